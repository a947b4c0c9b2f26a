// Diagnostics and their fixes: in the text, and in a list under it.

import { setDiagnostics } from "@codemirror/lint";
import { byId, count, element, place, prose } from "../dom.js";
import { toOffsets } from "./positions.js";

const MOST_SHOWN = 200;
const SEVERITY_WARNING = 2;

export class Problems {
  #view;
  #doc;
  #problems = [];

  constructor(view) {
    this.#view = view;
  }

  show({ doc, diagnostics, actions }) {
    const key = ({ range, message }) => JSON.stringify([range, message]);
    const fixes = new Map(actions.map((action) => [key(action.diagnostics[0]), action]));
    this.#doc = doc;
    this.#problems = diagnostics
      .slice(0, MOST_SHOWN)
      .map((diagnostic) => toProblem(doc, diagnostic, fixes.get(key(diagnostic))))
      .sort((a, b) => a.from - b.from);

    const warnings = diagnostics.filter((it) => it.severity === SEVERITY_WARNING).length;
    const errors = diagnostics.length - warnings;
    const counts = [errors && count(errors, "error"), warnings && count(warnings, "warning")].filter(Boolean);
    if (diagnostics.length > MOST_SHOWN) counts.push(`of which ${MOST_SHOWN} are shown`);
    this.#draw(errors ? "error" : warnings ? "warning" : "fine", counts.join(", ") || "No problems");
  }

  /** Shows only a message. */
  say(mood, message) {
    this.#problems = [];
    this.#draw(mood, message);
  }

  /** Applies the fix that is nearest to the cursor. */
  fixNearest() {
    const cursor = this.#view.state.selection.main.head;
    const distance = ({ from, to }) => Math.max(0, from - cursor, cursor - to);
    const [nearest] = this.#problems.filter((it) => it.fix).sort((a, b) => distance(a) - distance(b));
    if (nearest) this.#apply(nearest.fix);
    return true;
  }

  #apply({ changes }) {
    // The edits fit only the text that they were made for.
    if (this.#view.state.doc !== this.#doc) return;
    const edit = this.#view.state.changes(changes);
    const selection = { anchor: edit.mapPos(changes.at(-1).to, 1) };
    this.#view.dispatch({ changes: edit, selection, scrollIntoView: true, userEvent: "fix" });
    this.#view.focus();
  }

  #select({ from, to }) {
    if (this.#view.state.doc !== this.#doc) return;
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  #draw(mood, summary) {
    Object.assign(byId("summary"), { className: mood, textContent: summary });
    byId("problems").replaceChildren(...this.#problems.map((problem) => this.#row(problem)));
    const marks = this.#problems.map((problem) => ({
      ...problem,
      renderMessage: () => element("span", {}, ...prose(problem.message)),
      actions: problem.fix ? [{ name: problem.fix.title.replaceAll("`", ""), apply: () => this.#apply(problem.fix) }] : [],
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  #row(problem) {
    const link = (target) =>
      element("button", { className: "place", title: "Go there", onclick: () => this.#select(target) }, place(this.#doc, target.from));
    const related = problem.related.map((it) => element("p", { className: "related" }, link(it), " ", ...prose(it.message)));
    const { fix } = problem;
    return element(
      "li",
      { className: problem.severity },
      link(problem),
      element("div", {}, element("p", { className: "message" }, ...prose(problem.message)), ...related),
      fix && element("button", { className: "fix", onclick: () => this.#apply(fix) }, ...prose(fix.title)),
    );
  }
}

function toProblem(doc, { range, severity, message, relatedInformation = [] }, action) {
  const edits = Object.values(action?.edit.changes ?? {}).flat();
  return {
    ...toOffsets(doc, range),
    severity: severity === SEVERITY_WARNING ? "warning" : "error",
    message,
    related: relatedInformation.map((it) => ({ ...toOffsets(doc, it.location.range), message: it.message })),
    fix: action && { title: action.title, changes: edits.map((it) => ({ ...toOffsets(doc, it.range), insert: it.newText })) },
  };
}
