// The choices of colour, size, filter and edges.

import { element } from "./dom.js";
import { rangeOf } from "./graph.js";

/**
 * @param {string} id
 * @param {string[]} names
 */
function menu(id, names) {
  const select = element(id, HTMLSelectElement);
  select.append(...names.map((name) => new Option(name.replace(/^attribute:/, ""), name)));
  return select;
}

/** @param {import("./state.js").State} state */
export function listenToControls(state) {
  const { graph } = state;
  const colour = menu("colour", graph.data.codings.map((coding) => coding.name));
  const size = menu("size", ["default", "none", ...graph.measures()]);
  const filter = menu("filter", ["none", ...graph.measures()]);
  const [low, high, edges] = ["low", "high", "edges"].map((id) => element(id, HTMLInputElement));
  colour.addEventListener("change", () => state.choose({ colour: colour.value, isolated: [] }));
  size.addEventListener("change", () => state.choose({ size: size.value }));
  edges.addEventListener("change", () => state.choose({ showsEdges: edges.checked }));
  filter.addEventListener("change", () => {
    const [low, high] = rangeOf(graph.measure(filter.value));
    state.choose({ filter: filter.value === "none" ? null : { measure: filter.value, low, high } });
  });
  const bound = (/** @type {HTMLInputElement} */ input, /** @type {number} */ open) => (input.value === "" ? open : input.valueAsNumber);
  for (const input of [low, high]) {
    input.addEventListener("input", () => state.choose({ filter: { measure: filter.value, low: bound(low, -Infinity), high: bound(high, Infinity) } }));
  }

  const show = () => {
    const { choices } = state;
    colour.value = state.coding.name;
    size.value = choices.size;
    filter.value = choices.filter?.measure ?? "none";
    edges.checked = choices.showsEdges;
    element("range", HTMLElement).hidden = !choices.filter;
    [low, high].forEach((input, i) => {
      const value = i ? choices.filter?.high : choices.filter?.low;
      // What is being typed must not be rewritten.
      if (bound(input, i ? Infinity : -Infinity) !== value) input.value = Number.isFinite(value) ? String(value) : "";
    });
  };
  state.addEventListener("choices", show);
  show();
}
