// Answers the page that has made this viewer, and shows it in a frame. No other page is told anything.

import { positionsFile } from "./save.js";

/** @param {import("./state.js").State} state */
export function listenToMaker(state) {
  if (location.protocol !== "blob:" || window === window.parent) return;
  const { graph } = state;
  const ids = (/** @type {Iterable<number>} */ vertices) => Array.from(vertices, (v) => graph.id(v));
  /** @type {Record<string, (wanted: Set<string> | null) => unknown>} */
  const answers = {
    shown: () => ids(graph.ranked.filter((v) => state.shown[v])),
    selected: () => ids(state.selected?.vertices ?? []),
    moved: () => ids(graph.moves.keys()),
    positions: (wanted) => positionsFile(graph, [...state.shown.keys()].filter((v) => wanted?.has(graph.id(v)) ?? true)),
  };
  window.addEventListener("message", ({ source, data, ports }) => {
    if (source === window.parent) ports[0].postMessage(answers[data.question](data.ids && new Set(data.ids)));
  });
  const tell = (/** @type {string} */ event) => {
    const counts = { shown: state.shownCount, selected: state.selected?.vertices.length ?? 0, moved: graph.moves.size };
    window.parent.postMessage({ event, counts }, "*");
  };
  state.addEventListener("selection", () => tell("change"));
  window.addEventListener("pointerdown", () => tell("press"));
  window.addEventListener("dragenter", ({ dataTransfer }) => dataTransfer?.types.includes("Files") && tell("drag"));
  tell("change");
}
