// The results of a text. They have a worker of their own, so a long computation does not hold up the editor's server.

import { byId, count, element, excerpt, prose } from "../dom.js";
import { Engine, unlessStopped } from "../engine.js";

const SECONDS = 5;
/** The old results stay this many milliseconds, so that a quick run does not flicker. */
const PATIENCE = 200;

export class ResultView {
  #onChoose;
  #engine = null;
  #doc;
  #rows = [];
  #ticker;

  constructor(onChoose) {
    this.#onChoose = onChoose;
  }

  clear() {
    this.#engine?.stop();
    this.#rows = [];
    this.#finish("");
  }

  run(language, doc) {
    if (this.#engine?.isBusy) this.#engine.stop();
    if (this.#engine?.isStopped ?? true) {
      this.#engine = new Engine(language, {
        seconds: SECONDS,
        onEvent: (result) => this.#rows.push(this.#row(result)),
        onFailure: (reason) => this.#finish(`The computation was stopped: ${reason}.`, "error"),
      });
    }
    [this.#doc, this.#rows] = [doc, []];
    clearInterval(this.#ticker);
    this.#ticker = setInterval(() => this.#draw("Computing…"), PATIENCE);
    const ending = (more) => (more > 0 ? `And ${count(more, "more result")}.` : this.#rows.length > 0 ? "" : "There are no results.");
    this.#engine.call("evaluate", doc.toString()).then((more) => this.#finish(ending(more)), unlessStopped);
  }

  #finish(note, mood) {
    clearInterval(this.#ticker);
    this.#draw(note, mood);
  }

  #draw(note, mood = "") {
    const list = byId("results");
    if (list.firstChild !== this.#rows[0]) list.replaceChildren();
    list.append(...this.#rows.slice(list.childElementCount));
    const status = byId("results-note");
    if (status.textContent !== note) Object.assign(status, { textContent: note, className: mood });
  }

  #row({ kind, from, to, text }) {
    const doc = this.#doc;
    const onclick = () => this.#onChoose(doc, { from, to });
    const line = element("span", { className: "start" }, String(doc.lineAt(from).number));
    const source = element("button", { className: "source", title: "Select in the text", onclick }, line, excerpt(doc, from, to));
    return element("li", { className: kind }, source, element("p", {}, ...(kind === "value" ? [text] : prose(text))));
  }
}
