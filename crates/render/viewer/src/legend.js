// The legend, whose classes can be clicked to show them alone, and the filters that are in force.

import { button, counted, element, make, replaceKeepingFocus, swatch } from "./dom.js";
import { activeFilters, keyRows } from "./keys.js";
import { Sizes, css } from "./looks.js";
import { NO_VALUE } from "./unpack.js";

/**
 * @param {import("./state.js").State} state
 * @param {import("./display.js").Display} display
 * @param {(by: string) => void} listClasses
 */
export function showLegend(state, display, listClasses) {
  const [legend, filters] = ["legend", "filters"].map((id) => element(id, HTMLElement));
  legend.hidden = !state.graph.data.showsLegend;
  /** @type {[HTMLElement, number][]} */
  let sized = [];

  const shown = (/** @type {import("./keys.js").Entry} */ { text, colour, scale, sized: vertex, code }) => {
    const mark = colour ? swatch(colour) : make("i", [], scale ? "scale" : "size");
    if (scale) mark.style.background = `linear-gradient(to right, ${scale.map((rgb) => css(rgb))})`;
    if (vertex !== undefined) sized.push([mark, vertex]);
    const label = colour || scale || vertex !== undefined ? [mark, text] : [text];
    if (code === undefined) return make("span", label);
    const made = button(label, () => state.toggleClass(state.coding.name, code));
    return Object.assign(made, { ariaPressed: String(state.chosenClasses(state.coding.name).includes(code)), title: `Show only ${text}` });
  };
  const resize = () => {
    const sizes = new Sizes(display.looks, display.camera.view());
    for (const [{ style }, vertex] of sized) style.width = style.height = `${Math.max(2 * sizes.half(vertex), 2)}px`;
  };
  const update = () => {
    const { name, key, classes } = state.coding;
    sized = [];
    const rows = keyRows(state, display.looks).map((entries) => make("div", entries.map(shown)));
    if (key && classes) {
      const count = state.graph.classNames(name).length;
      const isCut = key.entries.filter(([, , code]) => code !== NO_VALUE).length < count;
      const more = isCut ? [button([`All ${counted(count)}…`], () => listClasses(name))] : [];
      rows[0].firstChild?.after(...more);
      rows.splice(1, 0, make("div", [make("small", ["Click a class to show it alone."])]));
      rows[0].classList.toggle("isolating", state.chosenClasses(name).length > 0);
    }
    replaceKeepingFocus(legend, rows.filter((row) => row.hasChildNodes()));
    resize();
    const chips = activeFilters(state).map(({ text, drop }) => Object.assign(button([`${text} ×`], drop), { title: "Drop this filter" }));
    replaceKeepingFocus(filters, chips.length > 0 ? ["Only", ...chips, button(["Show all"], () => state.showAll())] : [], element("graph", HTMLElement));
  };
  state.addEventListener("choices", update);
  display.addEventListener("frame", resize);
  update();
}
