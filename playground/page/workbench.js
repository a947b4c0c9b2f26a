// Keeps the editor, the server and the views in step.

import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { Connection } from "./connection.js";
import { byId } from "./dom.js";
import { highlight } from "./editor/highlighting.js";
import { Problems } from "./editor/problems.js";
import { setup } from "./editor/setup.js";
import { unlessStopped } from "./engine.js";
import { DiagramView } from "./views/diagrams.js";
import { ResultView } from "./views/results.js";
import { SyntaxView } from "./views/syntax.js";
import { Tabs } from "./views/tabs.js";
import { TokenView } from "./views/tokens.js";

/** The milliseconds after a change in which another may come. */
const DELAY = 60;
const FROM_VIEW = "select.part";

export class Workbench {
  language;
  #view = new EditorView({ parent: byId("editor") });
  #problems = new Problems(this.#view);
  #tabs = new Tabs(() => this.#fillView());
  #diagrams = new DiagramView();
  #results = new ResultView((doc, range) => this.#select(doc, range));
  #lists;
  #server = new Compartment();
  #connection;
  #tree = null;
  #timer;
  #onChange;
  /** The connection that is at work on an analysis, and the one whose diagrams are shown. */
  #analysing;
  #drawn;

  constructor(onChange) {
    this.#onChange = onChange;
    const actions = { onChoose: (part) => this.#choose(part), onEnter: () => this.#view.focus() };
    this.#lists = { tree: new SyntaxView(byId("tree"), actions), tokens: new TokenView(byId("tokens"), actions) };
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** As an edit, which can be undone. */
  set text(insert) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert }, userEvent: "replace" });
  }

  open(language, text) {
    this.language = language;
    this.#connect();
    const extensions = [
      setup,
      this.#server.of(this.#connection.extension),
      keymap.of([{ key: "Mod-.", run: () => this.#problems.fixNearest() }]),
      EditorView.updateListener.of((update) => this.#onUpdate(update)),
    ];
    this.#view.setState(EditorState.create({ doc: text, extensions }));
    this.#problems.say("waiting", `Loading ${language.title}…`);
    this.#showTree(null);
    this.#diagrams.clear();
    this.#results.clear();
    byId("results-tab").hidden = !language.hasResults;
    const kept = this.#tabs.current === "results" ? undefined : this.#tabs.current;
    this.#tabs.open(language.hasResults ? "results" : (kept ?? "tree"));
    this.#refresh();
  }

  #connect() {
    this.#connection?.stop();
    this.#connection = new Connection(this.language, (reason) => this.#giveUp(reason));
  }

  #giveUp(reason) {
    this.#problems.say("error", `The parser was stopped: ${reason}. It starts again when the text changes.`);
    this.#showTree(null);
  }

  #onUpdate({ docChanged, selectionSet, viewportChanged, transactions }) {
    if (docChanged) {
      byId("workbench").ariaBusy = "true";
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#refresh(), DELAY);
      this.#onChange();
      return;
    }
    if (selectionSet && !transactions.some((it) => it.isUserEvent(FROM_VIEW))) this.#followCursor();
    if (viewportChanged && this.#isCurrent) this.#attempt((connection) => highlight(this.#view, connection));
  }

  #refresh() {
    if (this.#connection.isStopped) {
      this.#connect();
      this.#view.dispatch({ effects: this.#server.reconfigure(this.#connection.extension) });
    }
    if (this.language.hasResults) this.#results.run(this.language, this.#view.state.doc);
    if (this.#analysing !== this.#connection) this.#analyse();
  }

  /** One analysis runs at a time, so that changes do not queue up behind a slow one. */
  async #analyse() {
    const connection = (this.#analysing = this.#connection);
    byId("workbench").ariaBusy = "true";
    let doc;
    do {
      doc = this.#view.state.doc;
      await this.#attempt(async () => {
        const analysis = await connection.analyse(this.#view);
        if (!analysis) return;
        this.#problems.show(analysis);
        this.#showTree(analysis.tree);
        if (analysis.tree) await highlight(this.#view, connection);
      });
      if (connection !== this.#connection) return;
    } while (doc !== this.#view.state.doc && !connection.isStopped);
    this.#analysing = null;
    // What stopped the server may have been mended meanwhile.
    if (doc !== this.#view.state.doc) this.#refresh();
    else byId("workbench").ariaBusy = "false";
  }

  async #attempt(work) {
    const connection = this.#connection;
    try {
      await work(connection);
    } catch (error) {
      if (connection.isStopped) return;
      connection.stop();
      this.#giveUp(error.message);
    }
  }

  get #isCurrent() {
    return this.#tree?.doc === this.#view.state.doc;
  }

  #showTree(tree) {
    this.#tree = tree;
    this.#fillView();
  }

  #fillView() {
    this.#lists[this.#tabs.current]?.show(this.#tree);
    this.#followCursor();
    if (this.#tabs.current !== "grammar" || this.#drawn === this.#connection) return;
    this.#drawn = this.#connection;
    this.#connection.diagrams().then((svg) => this.#diagrams.show(svg), unlessStopped);
  }

  #followCursor() {
    const { main } = this.#view.state.selection;
    if (this.#isCurrent) this.#lists[this.#tabs.current]?.select(this.#tree.partAt(main), main);
  }

  #choose(part) {
    this.#select(this.#tree.doc, { from: this.#tree.from(part), to: this.#tree.to(part) });
  }

  #select(doc, { from, to }) {
    if (doc !== this.#view.state.doc) return;
    this.#view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true, userEvent: FROM_VIEW });
  }
}
