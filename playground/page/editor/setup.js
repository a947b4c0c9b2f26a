// What the editor does for any language.

import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { findReferencesKeymap, formatKeymap, jumpToDefinitionKeymap, renameKeymap } from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { EditorView, drawSelection, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { highlighting } from "./highlighting.js";

export const setup = [
  lineNumbers(),
  lintGutter(),
  history(),
  drawSelection(),
  highlightSpecialChars(),
  bracketMatching(),
  highlighting,
  EditorView.contentAttributes.of({ "aria-label": "Source text" }),
  keymap.of([
    // Otherwise Tab moves on, so that the keyboard is never trapped here.
    { key: "Tab", run: acceptCompletion },
    { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...findReferencesKeymap,
    ...formatKeymap,
    ...jumpToDefinitionKeymap,
    ...renameKeymap,
  ]),
];
