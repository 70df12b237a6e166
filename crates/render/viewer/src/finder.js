// The search box and its list of matches.

import { element, listRow } from "./dom.js";
import { Search } from "./search.js";

const MOST_MATCHES = 20;

/**
 * Returns a function that builds the index, which is best called while the user does nothing.
 * @param {import("./graph.js").Graph} graph
 * @param {(vertex: number) => void} chosen
 */
export function listenToSearch(graph, chosen) {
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
    const rows = prepare().find(box.value, MOST_MATCHES).map(({ vertex, reason }) => {
      const id = graph.id(vertex) === graph.label(vertex) ? "" : graph.id(vertex);
      return listRow(null, graph.label(vertex), reason || id, () => choose(vertex));
    });
    matches.replaceChildren(...(rows.length === 0 && box.value.trim() ? ["No match"] : rows));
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
