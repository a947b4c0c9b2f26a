// A list of parts of a tree. Only the rows in sight are elements, so it may be of any length.

import { element } from "../dom.js";
import { lastWhere } from "../tree.js";

const ROW_HEIGHT = 24;
/** Browsers refuse much taller elements. A longer list scrolls faster than its bar. */
const TALLEST = 8_000_000;

export class PartList {
  /** The parts that have a row, in order. */
  parts = [];
  selected = -1;
  #box;
  #space = element("div", { role: "presentation" });
  #window = element("div", { className: "window", role: "presentation" });
  #options;

  /** `rows` makes the elements of some parts. `onChoose` hears what the user selects. */
  constructor(box, options) {
    this.#box = box;
    this.#options = options;
    box.append(this.#window, this.#space);
    box.addEventListener("scroll", () => this.draw());
    box.addEventListener("keydown", (event) => this.#onKey(event));
    box.addEventListener("click", (event) => {
      const row = event.target.closest(".row");
      if (row) this.choose(Number(row.dataset.part));
    });
    new ResizeObserver(() => this.draw()).observe(box);
  }

  setParts(parts) {
    this.parts = parts;
    this.#space.style.height = `${Math.min(parts.length * ROW_HEIGHT, TALLEST)}px`;
    this.draw();
  }

  /** Selects a part, or none for -1, and scrolls to it. */
  select(part) {
    this.selected = part;
    const [top, height] = [this.#rowOf(part) * ROW_HEIGHT, this.#box.clientHeight];
    const above = top - this.#box.scrollTop * this.#speed;
    if (part >= 0 && (above < 0 || above > height - ROW_HEIGHT)) this.#box.scrollTop = (top - height / 2) / this.#speed;
    this.draw();
  }

  choose(part) {
    this.select(part);
    this.#options.onChoose(part);
  }

  draw() {
    const top = this.#box.scrollTop * this.#speed;
    const first = Math.floor(top / ROW_HEIGHT);
    const parts = this.parts.slice(first, first + Math.ceil(this.#box.clientHeight / ROW_HEIGHT) + 1);
    const rows = this.#options.rows(parts);
    this.#box.removeAttribute("aria-activedescendant");
    rows.forEach((row, index) => {
      const isSelected = parts[index] === this.selected;
      Object.assign(row, { id: `${this.#box.id}-${parts[index]}`, ariaSelected: String(isSelected) });
      row.dataset.part = parts[index];
      row.classList.add("row");
      row.style.cssText += `top: ${(first + index) * ROW_HEIGHT - top}px; height: ${ROW_HEIGHT}px`;
      if (isSelected) this.#box.setAttribute("aria-activedescendant", row.id);
    });
    this.#window.replaceChildren(...rows);
  }

  get #speed() {
    const [whole, height] = [this.parts.length * ROW_HEIGHT, this.#box.clientHeight];
    return whole > TALLEST ? (whole - height) / (TALLEST - height) : 1;
  }

  #rowOf(part) {
    return lastWhere(this.parts.length, (row) => this.parts[row] <= part);
  }

  #onKey(event) {
    const page = Math.floor(this.#box.clientHeight / ROW_HEIGHT);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[event.key];
    if (this.parts.length === 0 || (step === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (event.key === "Enter") return this.#options.onEnter();
    const row = (this.selected < 0 ? -1 : this.#rowOf(this.selected)) + step;
    this.choose(this.parts[Math.max(0, Math.min(row, this.parts.length - 1))]);
  }
}
