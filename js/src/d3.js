// batchlayout/d3: in place of a force simulation that is run to its end.

import { listed, numbered } from "./graph.js";
import { inSlices, isDue } from "./platform.js";
import { middle, onScreen } from "./screen.js";

/**
 * @template N
 * @typedef {import("./types.js").LayoutOptions & {id?: (node: N, index: number, nodes: N[]) => import("./types.js").Id, distance?: number, center?: [number, number]}} Options
 */

/**
 * Gives each node `index`, `x` and `y`, and each link its nodes as `source` and `target`, as d3-force does. Nodes that have `x` and `y` start there,
 * and `fx` and `fy` hold them. Otherwise the edges are about `distance` long, and the middle is `center`.
 * @template {object} N @param {N[]} nodes @param {{source: unknown, target: unknown}[]} [links] @param {Options<N>} [options]
 * @returns {Promise<(N & {index: number, x: number, y: number})[]>}
 */
export async function layout(nodes, links = [], { id, distance = 30, center = [0, 0], ...options } = {}) {
  const [all, edges] = [listed(nodes, "`nodes`"), listed(links, "`links`")];
  const { copies, ends, ownEdges, find } = await inSlices(copied(all, edges, id), options.signal);
  const result = await onScreen(copies, { edges: ownEdges }, options, distance);
  const shift = result.isAnchored ? [0, 0] : middle(result).map((own, axis) => center[axis] - own);
  const assign = function* () {
    for (const [i, own] of result.ids.entries()) {
      const index = /** @type {number} */ (find(own));
      const [node, [x, y, z]] = [all[index], result.positions.subarray(i * result.dimensions, (i + 1) * result.dimensions)];
      Object.assign(node, { index, x: node.fx ?? x + shift[0], y: node.fy ?? y + shift[1], vx: 0, vy: 0 }, z === undefined ? {} : { z });
      if (isDue(i)) yield;
    }
    for (const [index, link] of edges.entries()) {
      Object.assign(link, { index, source: all[ends[2 * index]], target: all[ends[2 * index + 1]] });
      if (isDue(index)) yield;
    }
  };
  await inSlices(assign());
  return all;
}

export default layout;

/** @param {any[]} nodes @param {any[]} links @param {Options<any>["id"]} id */
function* copied(nodes, links, id) {
  const [copies, ownEdges, copyOf] = [/** @type {any[]} */ ([]), /** @type {any[]} */ ([]), new Map()];
  for (const [v, node] of nodes.entries()) {
    // In d3's hierarchies, `parent` is a node's neighbour and `height` counts its descendants' levels.
    const ofHierarchy = typeof node?.parent === "object" && "depth" in node ? { parent: null, height: undefined } : {};
    copies.push({ ...node, ...ofHierarchy, id: id ? id(node, v, nodes) : node?.id });
    copyOf.set(node, copies[v]);
    if (isDue(v)) yield;
  }
  for (const [i, link] of links.entries()) {
    ownEdges.push({ ...link, source: copyOf.get(link?.source) ?? link?.source, target: copyOf.get(link?.target) ?? link?.target });
    if (isDue(i)) yield;
  }
  const graph = yield* numbered({ nodes: copies, links: ownEdges });
  return { copies, ownEdges, ends: graph.ends, find: (/** @type {unknown} */ own) => graph.find(own) };
}
