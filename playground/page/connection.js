// The editor's link to a language server in a worker.

import { LSPClient, hoverTooltips, serverCompletion } from "@codemirror/lsp-client";
import { Engine, unlessStopped } from "./engine.js";
import { Tree } from "./tree.js";

const SECONDS = 10;
const REQUEST_CANCELLED = -32800;
const NEVER = 2 ** 31 - 1;

export class Connection {
  #engine;
  #client;
  #textDocument;
  #diagnostics = [];
  #listener;

  constructor(language, onFailure) {
    this.#textDocument = { uri: `playground:///text.${language.id}` };
    this.#engine = new Engine(language, { seconds: SECONDS, onEvent: (message) => this.#listener(message), onFailure });
    this.#client = new LSPClient({
      // The engine keeps the time, and knows when it is only loading.
      timeout: NEVER,
      extensions: [serverCompletion(), hoverTooltips()],
      notificationHandlers: {
        "textDocument/publishDiagnostics": (_, { diagnostics }) => Boolean((this.#diagnostics = diagnostics)),
      },
    });
    this.#client.connect({ send: (json) => this.#send(json), subscribe: (listener) => (this.#listener = listener), unsubscribe() {} });
    this.#client.initializing.catch(() => {});
    /** Makes an editor's text the server's file. */
    this.extension = this.#client.plugin(this.#textDocument.uri, language.id);
  }

  get isStopped() {
    return this.#engine.isStopped;
  }

  stop() {
    this.#engine.stop();
  }

  /** The tree, the diagnostics and the quick fixes of `doc`, or nothing if the editor has moved on from it. */
  async analyse(view) {
    await this.#client.initializing;
    const { doc } = view.state;
    this.#client.sync();
    // The client sends the change a moment later.
    await this.#client.initializing;
    const table = await this.#engine.call("settle", this.#textDocument.uri);
    const diagnostics = this.#diagnostics;
    if (view.state.doc !== doc) return null;
    const range = { start: { line: 0, character: 0 }, end: { line: doc.lines, character: 0 } };
    const actions = table && diagnostics.length > 0 ? await this.#request("codeAction", { range, context: { diagnostics: [] } }) : [];
    return view.state.doc === doc ? { doc, tree: table && new Tree(table, doc), diagnostics, actions } : null;
  }

  /** The semantic tokens of some lines of the text that was last analysed, and their legend. */
  async highlights(range) {
    const { data } = await this.#request("semanticTokens/range", { range });
    return { data, legend: this.#client.serverCapabilities.semanticTokensProvider.legend };
  }

  diagrams() {
    return this.#engine.call("diagrams");
  }

  #request(feature, params) {
    return this.#client.request(`textDocument/${feature}`, { textDocument: this.#textDocument, ...params });
  }

  #send(json) {
    // Half a surrogate pair is no Unicode. What replaces it is as long, so no position moves.
    const message = JSON.parse(json, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
    // The client would let HTML in Markdown into the page.
    if (message.method === "initialize") message.params.capabilities.textDocument.hover.contentFormat = ["plaintext"];
    this.#engine.call("receive", JSON.stringify(message)).catch((error) => {
      unlessStopped(error);
      const cancelled = { id: message.id, error: { code: REQUEST_CANCELLED, message: "the server has stopped" } };
      if ("id" in message) this.#listener(JSON.stringify(cancelled));
    });
  }
}
