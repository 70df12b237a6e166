// The scale of a layout in a host's units.

import { isDue } from "./platform.js";

/** @typedef {import("./types.js").LayoutOptions} LayoutOptions */

/**
 * Edges become about `distance` long, unless the start, the pins or the sizes give a scale.
 * Returns the options for the call, and what makes the host's layout of its result.
 * @param {import("./types.js").Node[]} nodes @param {LayoutOptions} given @param {number} distance
 */
export function* scaling(nodes, given, distance) {
  let [started, pinned] = [0, 0];
  for (const [v, node] of nodes.entries()) {
    started += Number(Number.isFinite(node.x) && given.start !== false);
    pinned += Number(Number.isFinite(node.fx) && Number.isFinite(node.fy));
    if (isDue(v)) yield;
  }
  // One point gives no scale.
  const springLength = given.springLength ?? (started < 2 && started + pinned > 0 ? distance : undefined);
  const scaled = (/** @type {import("./types.js").Layout} */ result) => {
    const isLayered = result.method === "layers";
    const isAnchored = Boolean(started + pinned > 0 || given.start || given.pin) && !isLayered;
    const hasScale = isAnchored || isLayered || springLength || given.noOverlap || given.edges === "routed" || given.edgeLengths;
    return { ...result, positions: hasScale ? result.positions : result.positions.map((coordinate) => distance * coordinate), isAnchored };
  };
  return { options: { ...given, springLength }, scaled };
}
