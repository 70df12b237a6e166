// What the adapters for screens share. There, y runs downwards, and lengths are pixels.

import { layout } from "./index.js";
import { inSlices, isDue } from "./platform.js";

/** @typedef {import("./types.js").Node} Node */

const flipped = (/** @type {unknown} */ y) => (typeof y === "number" ? -y : y);

/**
 * Lays nodes out whose points are the screen's, with edges of about `distance` unless their start or their sizes give a scale.
 * @param {Node[]} nodes Copies, which it may change. @param {Omit<import("./types.js").NodesAndEdges, "nodes">} others
 * @param {import("./types.js").LayoutOptions} options @param {number} distance
 */
export async function onScreen(nodes, others, options, distance) {
  let [started, pinned] = [0, 0];
  const flip = function* () {
    for (const [v, node] of nodes.entries()) {
      Object.assign(node, { y: flipped(node.y), fy: flipped(node.fy) });
      started += Number(Number.isFinite(node.x) && options.start !== false);
      pinned += Number(Number.isFinite(node.fx) && Number.isFinite(node.fy));
      if (isDue(v)) yield;
    }
  };
  await inSlices(flip(), options.signal);
  // One point gives no scale.
  const springLength = options.springLength ?? (started < 2 && started + pinned > 0 ? distance : undefined);
  const result = await layout({ ...others, nodes }, { ...options, springLength });
  const isAnchored = started + pinned > 0 && result.method !== "layers";
  const hasScale = isAnchored || springLength || options.noOverlap || options.edges === "routed" || options.edgeLengths || result.method === "layers";
  const scale = hasScale ? 1 : distance;
  const { dimensions } = result;
  const positions = result.positions.map((coordinate, i) => (i % dimensions === 1 ? -scale : scale) * coordinate + 0);
  return { ...result, positions, isAnchored };
}

/** The middle of the positions' box. @param {{positions: Float64Array, dimensions: number}} result */
export function middle({ positions, dimensions }) {
  return [0, 1].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < positions.length; i += dimensions) [low, high] = [Math.min(low, positions[i]), Math.max(high, positions[i])];
    return low <= high ? (low + high) / 2 : 0;
  });
}
