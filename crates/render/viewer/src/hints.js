// The tooltip, the line of status, and the prompt for a path's end.

import { counted, element } from "./dom.js";

/**
 * -1 hides it.
 * @param {import("./graph.js").Graph} graph
 * @param {number} vertex
 * @param {number[]} point
 */
export function showTooltip(graph, vertex, [x, y] = [0, 0]) {
  const tooltip = element("tooltip", HTMLElement);
  tooltip.hidden = vertex < 0;
  if (vertex < 0) return;
  const label = graph.label(vertex) === graph.id(vertex) ? [] : [graph.label(vertex)];
  tooltip.textContent = [...label, `id ${graph.id(vertex)}`, `degree ${graph.degrees[vertex]}`].join("\n");
  const { clientWidth, clientHeight } = element("graph", HTMLElement);
  tooltip.style.left = `${Math.max(Math.min(x + 14, clientWidth - tooltip.offsetWidth), 0)}px`;
  tooltip.style.top = `${y + 14 + tooltip.offsetHeight > clientHeight ? y - 14 - tooltip.offsetHeight : y + 14}px`;
}

/**
 * @param {import("./state.js").State} state
 * @param {import("./camera.js").Camera} camera
 */
export function showStatus({ graph, focus, shown, shownCount, shownEdgeCount, isFiltered, pathStart }, camera) {
  const pairs = graph.pairCount === graph.sources.length ? "" : ` (${counted(graph.pairCount, "linked pair")})`;
  const parts = [
    focus >= 0
      ? `${graph.label(focus).slice(0, 80)}: ${counted(graph.degrees[focus], "neighbour")}${isFiltered ? `, ${counted(graph.neighbours(focus, shown).size)} of them shown` : ""}`
      : `${counted(graph.count, "vertex", "vertices")}, ${counted(graph.sources.length, "edge")}${pairs}`,
    isFiltered ? `${counted(shownCount)} shown, with ${counted(shownEdgeCount, "edge")}` : "",
    `zoom ${camera.zoom.toFixed(1)}×`,
    camera.isSolid ? "drag turns, Shift-drag pans" : "",
  ];
  element("prompt", HTMLElement).hidden = pathStart < 0;
  element("status", HTMLElement).textContent = parts.filter(Boolean).join(" · ");
}
