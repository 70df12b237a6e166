// What the adapters for screens share. There, y runs downwards, and lengths are pixels.

import { layout } from "./index.js";
import { inSlices, isDue } from "./platform.js";
import { scaling } from "./scale.js";

/** @typedef {import("./types.js").Node} Node */

const flipped = (/** @type {unknown} */ y) => (typeof y === "number" ? -y : y);

/**
 * Lays nodes out whose points are the screen's.
 * @param {Node[]} nodes Copies, which it may change. @param {Omit<import("./types.js").NodesAndEdges, "nodes">} others
 * @param {import("./types.js").LayoutOptions} given @param {number} distance
 */
export async function onScreen(nodes, others, given, distance) {
  const flip = function* () {
    for (const [v, node] of nodes.entries()) {
      Object.assign(node, { y: flipped(node.y), fy: flipped(node.fy) });
      if (isDue(v)) yield;
    }
  };
  await inSlices(flip(), given.signal);
  const { options, scaled } = await inSlices(scaling(nodes, given, distance), given.signal);
  const result = scaled(await layout({ ...others, nodes }, options));
  // A subtraction gives no negative zero.
  return { ...result, positions: result.positions.map((coordinate, i) => (i % result.dimensions === 1 ? 0 - coordinate : coordinate)) };
}

/** The middle of the positions' box. @param {{positions: Float64Array, dimensions: number}} result */
export function middle({ positions, dimensions }) {
  return [0, 1].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < positions.length; i += dimensions) [low, high] = [Math.min(low, positions[i]), Math.max(high, positions[i])];
    return low <= high ? (low + high) / 2 : 0;
  });
}
