// Tabs, of which the arrow keys choose one.

import { byId } from "../dom.js";

export class Tabs {
  current;
  #tabs = [...byId("tabs").children];
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
    for (const tab of this.#tabs) {
      tab.onclick = () => this.open(tab.value);
      tab.onkeydown = (event) => {
        const shown = this.#tabs.filter((it) => !it.hidden);
        const at = shown.indexOf(tab);
        const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % shown.length, Home: 0, End: -1 }[event.key];
        if (index === undefined || event.altKey) return;
        event.preventDefault();
        shown.at(index).focus();
        this.open(shown.at(index).value);
      };
    }
  }

  open(name) {
    this.current = name;
    for (const tab of this.#tabs) {
      const isOpen = tab.value === name;
      Object.assign(tab, { ariaSelected: String(isOpen), tabIndex: isOpen ? 0 : -1 });
      byId(tab.getAttribute("aria-controls")).hidden = !isOpen;
    }
    this.#onChange();
  }
}
