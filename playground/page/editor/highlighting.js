// Colours from the server's semantic tokens, for the text that is in sight.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { toOffset, toPosition } from "./positions.js";

const FIELDS = 5;

const recolour = StateEffect.define();

/** Until the server answers, the old colours move with the text. */
export const highlighting = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((it) => it.is(recolour))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export async function highlight(view, connection) {
  const { doc } = view.state;
  const shown = view.visibleRanges.map(({ from, to }) => ({ start: toPosition(doc, from), end: toPosition(doc, to) }));
  const answers = await Promise.all(shown.map((range) => connection.highlights(range)));
  if (view.state.doc !== doc) return;
  view.dispatch({ effects: recolour.of(Decoration.set(answers.flatMap((answer) => marks(doc, answer)), true)) });
}

function marks(doc, { data, legend }) {
  const looks = legend.tokenTypes.map((type) => Decoration.mark({ class: `as-${type}` }));
  const found = [];
  for (let at = 0, line = 0, character = 0; at < data.length; at += FIELDS) {
    const [lines, characters, length, type] = data.slice(at, at + FIELDS);
    line += lines;
    character = lines === 0 ? character + characters : characters;
    const [from, to] = [character, character + length].map((column) => toOffset(doc, { line, character: column }));
    if (from < to) found.push(looks[type].range(from, to));
  }
  return found;
}
