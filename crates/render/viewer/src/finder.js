// The search box and its list of matches.

import { counted, element, list, listRow, make } from "./dom.js";
import { Search } from "./search.js";

/**
 * Returns a function that builds the index, which is best called while the user does nothing.
 * @param {import("./state.js").State} state
 * @param {(vertex: number) => void} chosen
 */
export function listenToSearch(state, chosen) {
  const { graph } = state;
  const box = element("search", HTMLInputElement);
  const matches = element("matches", HTMLElement);
  /** @type {Search | undefined} */
  let search;
  const prepare = () => (search ??= new Search(graph));
  const choose = (/** @type {number} */ vertex) => {
    matches.replaceChildren();
    element("graph", HTMLElement).focus();
    chosen(vertex);
  };
  box.addEventListener("input", () => {
    const { count, hiddenCount, isComplete, match } = prepare().find(box.value, state.shown);
    const row = (/** @type {number} */ place) => {
      const { vertex, reason } = match(place);
      const id = graph.id(vertex) === graph.label(vertex) ? "" : graph.id(vertex);
      return listRow(null, graph.label(vertex), reason || id, () => choose(vertex));
    };
    const found = count > 0 ? list(`${isComplete ? "" : "Over "}${counted(count, "match", "matches")}`, count, row) : "No match";
    const hidden = hiddenCount > 0 ? [make("p", [`The filter hides ${counted(hiddenCount, "match", "matches")}.`])] : [];
    matches.replaceChildren(...(box.value.trim() ? [...hidden, found] : []));
  });
  box.addEventListener("focus", () => box.select());
  element("finder", HTMLElement).addEventListener("keydown", (event) => {
    const stops = [box, ...matches.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
    else if (event.key === "Enter" && event.target === box) stops[1]?.click();
    else if (event.key === "Escape" && matches.hasChildNodes()) matches.replaceChildren();
    else return;
    event.preventDefault();
  });
  element("graph", HTMLElement).addEventListener("pointerdown", () => matches.replaceChildren());
  return prepare;
}
