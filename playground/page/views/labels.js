// How a part of a tree reads in a row.

import { element, excerpt } from "../dom.js";

/** Its name, its text unless the name says it, and its flaw. */
export function labels(tree, part) {
  const [name, flaw] = [tree.name(part), tree.flaw(part)];
  const spelling = /^`(.+)`$/s.exec(name)?.[1];
  const text = tree.isLeaf(part) ? excerpt(tree.doc, tree.from(part), tree.to(part)) : "";
  const look = spelling ? "spelling" : tree.isLeaf(part) ? "class" : "rule";
  return [
    element("span", { className: `name ${look}` }, spelling ?? name),
    text !== spelling && element("span", { className: "text" }, text),
    flaw && element("span", { className: `flaw ${flaw}` }, flaw),
  ];
}
