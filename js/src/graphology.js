// batchlayout/graphology: a layout function with `assign`, as graphology's own have.

import { layout as layoutAsync, layoutSync, load } from "./index.js";
import { atOnce, builtIn, inSlices, isDue } from "./platform.js";
import { scaling } from "./scale.js";

// graphology's layouts are synchronous, and a browser can load a module only by waiting.
if (!builtIn("node:fs")) await load();

/**
 * As much of graphology's graph as is used.
 * @typedef {object} Graph
 * @property {string} type
 * @property {() => Iterable<{node: string, attributes: any}>} nodeEntries
 * @property {() => Iterable<{edge: string, attributes: any, source: string, target: string, sourceAttributes: any, targetAttributes: any, undirected: boolean}>} edgeEntries
 * @property {(updater: (node: string, attributes: any) => any, hints?: {attributes?: any[]}) => void} updateEachNodeAttributes
 */
/** @typedef {import("./types.js").LayoutOptions & {getEdgeWeight?: string | null | ((edge: string, attributes: any, ...others: any[]) => number)}} Options */
/** @typedef {Record<string, {x: number, y: number, z?: number}>} Mapping */

/** sigma takes a node's `size` for its radius in the graph's units, and this one where it has none. */
const USUAL_SIZE = 10;
/** The typical edge, in the mean size. */
const DISTANCE = 10;

/** @param {Graph} graph @param {Options} options */
function* callFor(graph, { getEdgeWeight, ...options }) {
  if (typeof graph?.nodeEntries !== "function") throw new TypeError("the graph must be a graphology instance");
  const [nodes, edges] = [/** @type {any[]} */ ([]), /** @type {any[]} */ ([])];
  for (const { node, attributes } of graph.nodeEntries()) {
    const { x, y, z, size, fixed } = attributes;
    if (isDue(nodes.push({ radius: size, ...attributes, id: node, ...(fixed && { fx: x, fy: y, fz: z }) }))) yield;
  }
  for (const { edge, attributes, source, target, sourceAttributes, targetAttributes, undirected } of graph.edgeEntries()) {
    const own = { ...attributes, source, target };
    if (typeof getEdgeWeight === "function") own.weight = getEdgeWeight(edge, attributes, source, target, sourceAttributes, targetAttributes, undirected);
    else if (getEdgeWeight) own.weight = attributes[getEdgeWeight] ?? 1;
    if (isDue(edges.push(own))) yield;
  }
  const meanSize = nodes.reduce((sum, { size }) => sum + (Number.isFinite(size) && size > 0 ? size : USUAL_SIZE), 0) / nodes.length;
  const scale = yield* scaling(nodes, getEdgeWeight ? { weights: true, ...options } : options, DISTANCE * meanSize);
  return { copy: { nodes, edges, directed: graph.type === "directed" }, ...scale };
}

/** @param {import("./types.js").Layout} result @returns {Generator<void, Mapping>} */
function* mapping({ ids, positions, dimensions }) {
  /** @type {Mapping} */
  const all = {};
  for (const [v, id] of ids.entries()) {
    const [x, y, z] = positions.subarray(v * dimensions, (v + 1) * dimensions);
    // An assignment would take the key "__proto__" for the prototype.
    Object.defineProperty(all, id, { value: dimensions === 3 ? { x, y, z } : { x, y }, enumerable: true, writable: true, configurable: true });
    if (isDue(v)) yield;
  }
  return all;
}

/** @param {Graph} graph @param {Mapping} points */
function put(graph, points) {
  const update = (/** @type {string} */ node, /** @type {object} */ attributes) => Object.assign(attributes, Object.hasOwn(points, node) ? points[node] : {});
  graph.updateEachNodeAttributes(update, { attributes: ["x", "y", "z"] });
}

/** Each node's position by its key. Nodes that have `x` and `y` start there, and `fixed` holds them. @param {Graph} graph @param {Options} [options] */
export function layout(graph, options = {}) {
  const call = atOnce(callFor(graph, options));
  return atOnce(mapping(call.scaled(layoutSync(call.copy, call.options))));
}

/** Writes the positions to the nodes' attributes. @param {Graph} graph @param {Options} [options] */
export function assign(graph, options) {
  put(graph, layout(graph, options));
}

/** As `layout`, in a worker. @param {Graph} graph @param {Options} [options] */
export async function layoutInWorker(graph, options = {}) {
  const call = await inSlices(callFor(graph, options), options.signal);
  return inSlices(mapping(call.scaled(await layoutAsync(call.copy, call.options))));
}

/** As `assign`, in a worker. @param {Graph} graph @param {Options} [options] */
export async function assignInWorker(graph, options) {
  put(graph, await layoutInWorker(graph, options));
}

layout.assign = assign;
export default layout;
