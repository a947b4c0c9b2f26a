// The railroad diagrams. A rule's box leads to its diagram.

import { byId, element } from "../dom.js";

export class DiagramView {
  #box = byId("diagrams");
  #menu = byId("rules");
  #titles = new Map();

  constructor() {
    this.#menu.onchange = () => this.#goTo(this.#menu.value);
    this.#box.onclick = (event) => this.#goTo(event.target.closest(".nonterminal")?.textContent.trim());
  }

  clear() {
    this.#box.replaceChildren();
    this.#menu.replaceChildren();
  }

  show(svg) {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    // The page has its own colours, for light and dark.
    picture.querySelectorAll("style").forEach((style) => style.remove());
    this.#titles = new Map([...picture.querySelectorAll("[data-role=title]")].map((title) => [title.textContent.trim(), title]));
    this.#menu.replaceChildren(...[...this.#titles.keys()].map((name) => element("option", {}, name)));
    this.#box.replaceChildren(picture);
    this.#box.scrollTo(0, 0);
  }

  #goTo(name) {
    const title = this.#titles.get(name);
    if (!title) return;
    this.#menu.value = name;
    this.#box.scrollTo(0, this.#box.scrollTop + title.getBoundingClientRect().top - this.#box.getBoundingClientRect().top);
  }
}
