// The protocol's positions. As the editor does, they count UTF-16 units.

export function toOffset(doc, { line, character }) {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function toPosition(doc, offset) {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export const toOffsets = (doc, { start, end }) => ({ from: toOffset(doc, start), to: toOffset(doc, end) });
