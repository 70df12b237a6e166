// The list of all classes of one coding, to filter by.

import { counted, element, list, listRow, replaceKeepingFocus } from "./dom.js";
import { folded } from "./search.js";
import { NO_VALUE } from "./unpack.js";

export class ClassList {
  /** @param {import("./state.js").State} state */
  constructor(state) {
    this.state = state;
    /** The coding's name, or empty while the list is closed. */
    this.by = "";
    this.box = element("class-search", HTMLInputElement);
    this.box.addEventListener("input", () => this.fill());
    /** @type {[HTMLElement, number][]} */
    this.rows = [];
    state.addEventListener("choices", () => this.mark());
  }

  /** @param {string} by */
  open(by) {
    this.by = by;
    this.box.value = "";
    element("classes", HTMLElement).hidden = !by;
    if (by) this.fill();
  }

  fill() {
    const { state, by } = this;
    const [names, wanted] = [state.graph.classNames(by), folded(this.box.value.trim())];
    /** @type {Map<number, number>} */
    const sizes = new Map();
    for (const code of state.graph.coding(by).classes ?? []) sizes.set(code, (sizes.get(code) ?? 0) + 1);
    const nameOf = (/** @type {number} */ code) => (code === NO_VALUE ? "no value" : names[code]);
    const codes = [...(sizes.has(NO_VALUE) ? [NO_VALUE] : []), ...names.keys()].filter((code) => folded(nameOf(code)).includes(wanted));
    this.rows = [];
    const row = (/** @type {number} */ place) => {
      const made = listRow(null, nameOf(codes[place]), sizes.get(codes[place]) ?? 0, () => state.toggleClass(by, codes[place]));
      made.ariaPressed = String(state.chosenClasses(by).includes(codes[place]));
      this.rows.push([made, codes[place]]);
      return made;
    };
    replaceKeepingFocus(element("class-list", HTMLElement), [list(counted(codes.length, "class", "classes"), codes.length, row)]);
  }

  mark() {
    for (const [row, code] of this.rows) row.ariaPressed = String(this.state.chosenClasses(this.by).includes(code));
  }
}
