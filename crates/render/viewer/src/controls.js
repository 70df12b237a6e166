// The choices of colour, size, filter and edges.

import { ClassList } from "./classes.js";
import { element } from "./dom.js";
import { rangeOf } from "./graph.js";

/** In the menu of filters, this stands before a coding whose classes are to be chosen. */
const OF_CLASSES = "classes:";

/**
 * Returns a function that opens the list of a coding's classes.
 * @param {import("./state.js").State} state
 */
export function listenToControls(state) {
  const { graph } = state;
  const options = (/** @type {string[]} */ names) => names.map((name) => new Option(name.replace(/^attribute:/, ""), name));
  const [colour, size, filter] = ["colour", "size", "filter"].map((id) => element(id, HTMLSelectElement));
  const withClasses = graph.data.codings.filter(({ classes }) => classes).map(({ name }) => name);
  const isOwn = (/** @type {string} */ name) => name !== "default" || !withClasses.includes(`attribute:${graph.titleOf(name)}`);
  const ofClasses = withClasses.map((name) => Object.assign(new Option(`${graph.titleOf(name)}: classes`, OF_CLASSES + name), { hidden: !isOwn(name) }));
  colour.append(...options(graph.data.codings.map((coding) => coding.name)));
  size.append(...options(["default", "none", ...graph.measures()]));
  filter.append(...options(["none", ...graph.measures()]), ...ofClasses);
  const classList = new ClassList(state);
  const [low, high, edges] = ["low", "high", "edges"].map((id) => element(id, HTMLInputElement));
  colour.addEventListener("change", () => state.choose({ colour: colour.value }));
  size.addEventListener("change", () => state.choose({ size: size.value }));
  edges.addEventListener("change", () => state.choose({ showsEdges: edges.checked }));
  filter.addEventListener("change", () => {
    const measure = filter.value;
    classList.open(measure.startsWith(OF_CLASSES) ? measure.slice(OF_CLASSES.length) : "");
    if (classList.by) return show();
    if (measure === "none") return state.showAll();
    const [low, high] = rangeOf(graph.measure(measure));
    state.choose({ filter: { measure, low, high } });
  });
  const bound = (/** @type {HTMLInputElement} */ input, /** @type {number} */ open) => (input.value === "" ? open : input.valueAsNumber);
  for (const input of [low, high]) {
    input.addEventListener("input", () => state.choose({ filter: { measure: filter.value, low: bound(low, -Infinity), high: bound(high, Infinity) } }));
  }

  const show = () => {
    const { choices } = state;
    colour.value = state.coding.name;
    size.value = choices.size;
    filter.value = classList.by ? OF_CLASSES + classList.by : (choices.filter?.measure ?? "none");
    edges.checked = choices.showsEdges;
    element("range", HTMLElement).hidden = !choices.filter || Boolean(classList.by);
    [low, high].forEach((input, i) => {
      const value = i ? choices.filter?.high : choices.filter?.low;
      // What is being typed must not be rewritten.
      if (bound(input, i ? Infinity : -Infinity) !== value) input.value = Number.isFinite(value) ? String(value) : "";
    });
  };
  state.addEventListener("choices", show);
  show();
  return (/** @type {string} */ by) => {
    element("controls", HTMLDetailsElement).open = true;
    classList.open(by);
    show();
    classList.box.focus();
  };
}
