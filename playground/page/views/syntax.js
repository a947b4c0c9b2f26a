// The syntax tree, whose nodes fold.

import { element, place } from "../dom.js";
import { labels } from "./labels.js";
import { PartList } from "./list.js";

const INDENT = 14;
/** The width that indentation leaves for a row's words. */
const ROOM = 220;

export class SyntaxView {
  #box;
  #list;
  #tree = null;
  #folded = new Set();

  constructor(box, actions) {
    this.#box = box;
    this.#list = new PartList(box, { ...actions, rows: (parts) => this.#rows(parts) });
    box.addEventListener("keydown", (event) => this.#onKey(event));
  }

  show(tree) {
    this.#tree = tree;
    this.#folded.clear();
    this.#layOut();
  }

  select(part) {
    const before = this.#folded.size;
    for (let node = this.#tree.parent(part); node >= 0; node = this.#tree.parent(node)) this.#folded.delete(node);
    if (this.#folded.size < before) this.#layOut();
    this.#list.select(part);
  }

  #layOut() {
    const [tree, parts] = [this.#tree, []];
    for (let part = 0, hiddenBelow = Infinity; part < (tree?.size ?? 0); part++) {
      if (tree.depth(part) > hiddenBelow) continue;
      parts.push(part);
      hiddenBelow = this.#folded.has(part) ? tree.depth(part) : Infinity;
    }
    this.#list.setParts(parts);
  }

  #toggle(part) {
    if (!this.#folded.delete(part)) this.#folded.add(part);
    this.#layOut();
  }

  #onKey(event) {
    const [tree, part] = [this.#tree, this.#list.selected];
    const opens = { ArrowRight: true, ArrowLeft: false }[event.key];
    if (opens === undefined || event.altKey || !tree || part < 0) return;
    event.preventDefault();
    if (tree.hasChildren(part) && this.#folded.has(part) === opens) this.#toggle(part);
    else if (opens ? tree.hasChildren(part) : part > 0) this.#list.choose(opens ? part + 1 : tree.parent(part));
  }

  /** In a deep tree, the levels that all rows in sight share are not indented, and the rest may be narrower. */
  #rows(parts) {
    const depths = parts.map((part) => this.#tree.depth(part));
    const [least, most, width] = [Math.min(...depths), Math.max(...depths), Math.max(this.#box.clientWidth - ROOM, INDENT)];
    const hidden = Math.max(0, Math.min(least, most - Math.floor(width / INDENT)));
    const step = Math.min(INDENT, width / (most - hidden));
    return parts.map((part, index) => this.#row(part, depths[index] - hidden, step));
  }

  #row(part, levels, step) {
    const tree = this.#tree;
    const range = `${place(tree.doc, tree.from(part))}–${place(tree.doc, tree.to(part))}`;
    const arrow = element("span", { className: "arrow" });
    const guides = element("span", { className: "guides", style: `width: ${levels * step}px; --step: ${step}px` });
    const row = element(
      "div",
      { role: "treeitem", ariaLevel: String(tree.depth(part) + 1) },
      guides,
      arrow,
      ...labels(tree, part),
      element("span", { className: "range" }, range),
    );
    if (tree.hasChildren(part)) {
      row.ariaExpanded = String(!this.#folded.has(part));
      arrow.onclick = () => this.#toggle(part);
    }
    return row;
  }
}
