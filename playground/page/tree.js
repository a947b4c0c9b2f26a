// A syntax tree, as the table that the module gives. A part is its index in source order.

const FIELDS = 4;

export class Tree {
  #parts;
  #kinds;
  #parents;
  #shift;

  constructor({ parts, kinds }, doc) {
    this.#parts = parts;
    this.#kinds = kinds;
    // The server leaves out a byte-order mark.
    this.#shift = doc.length - parts[3];
    this.doc = doc;
    this.size = parts.length / FIELDS;
    this.#parents = new Int32Array(this.size);
    const open = [-1];
    for (let part = 0; part < this.size; part++) {
      this.#parents[part] = open[this.depth(part)];
      open[this.depth(part) + 1] = part;
    }
  }

  /** One of `node`, `skipped`, `token`, `missing`, `comment` and `invalid`. */
  role(part) {
    return this.#kinds[this.#parts[part * FIELDS]][0];
  }

  name(part) {
    return this.#kinds[this.#parts[part * FIELDS]][1];
  }

  depth(part) {
    return this.#parts[part * FIELDS + 1];
  }

  from(part) {
    return this.#parts[part * FIELDS + 2] + this.#shift;
  }

  to(part) {
    return this.#parts[part * FIELDS + 3] + this.#shift;
  }

  /** -1 for the root. */
  parent(part) {
    return this.#parents[part];
  }

  hasChildren(part) {
    return this.#parents[part + 1] === part;
  }

  isLeaf(part) {
    return this.role(part) !== "node" && this.role(part) !== "skipped";
  }

  /** `missing`, `skipped` or `invalid`, for what is not as the grammar wants it. */
  flaw(part) {
    const role = this.role(part);
    if (role === "missing" || role === "invalid" || role === "skipped") return role;
    return role === "token" && this.role(this.parent(part)) === "skipped" ? "skipped" : null;
  }

  /** The innermost part that holds a selection. A cursor at the edge of a token is in it. */
  partAt({ from, to }) {
    let part = lastWhere(this.size, (it) => this.from(it) <= from);
    while (part > 0 && this.from(part) === this.to(part) && this.from(part) === from) part--;
    while (part > 0 && this.to(part) < to) part = this.parent(part);
    return part;
  }
}

/** The last index below `length` that passes a test which all before it pass too; else 0. */
export function lastWhere(length, test) {
  let [low, high] = [0, length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle;
    else high = middle;
  }
  return low;
}
