// The leaves of the tree, in a row each.

import { element, place } from "../dom.js";
import { labels } from "./labels.js";
import { PartList } from "./list.js";

export class TokenView {
  #list;
  #tree = null;

  constructor(box, actions) {
    this.#list = new PartList(box, { ...actions, rows: (parts) => parts.map((part) => this.#row(part)) });
  }

  show(tree) {
    this.#tree = tree;
    const leaves = [];
    for (let part = 0; part < (tree?.size ?? 0); part++) if (tree.isLeaf(part)) leaves.push(part);
    this.#list.setParts(leaves);
  }

  /** For a node, selects the first token of the selection in the editor. */
  select(part, { from, to }) {
    const tree = this.#tree;
    while (part < tree.size && !(tree.isLeaf(part) && tree.to(part) >= from)) part++;
    this.#list.select(part < tree.size && tree.from(part) <= to ? part : -1);
  }

  #row(part) {
    const tree = this.#tree;
    const start = element("span", { className: "start" }, place(tree.doc, tree.from(part)));
    return element("div", { role: "option" }, start, ...labels(tree, part));
  }
}
