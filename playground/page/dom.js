// Making elements. Strings become text, never markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

/** A message, in which what stands between backticks is code. */
export function prose(message) {
  const pieces = message.split(/`(`|[^`\n]+)`/);
  return pieces.map((piece, index) => (index % 2 === 1 ? element("code", {}, piece) : piece));
}

export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** The line and the column, from 1. */
export function place(doc, offset) {
  const line = doc.lineAt(offset);
  return `${line.number}:${offset - line.from + 1}`;
}

/** The start of a stretch of text, on one line. */
export function excerpt(doc, from, to, longest = 80) {
  const text = doc.sliceString(from, Math.min(to, from + longest)).toWellFormed().replaceAll("\n", "↵").replaceAll("\t", "→");
  return to - from > longest ? `${text}…` : text;
}
