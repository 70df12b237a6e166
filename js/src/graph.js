// From a graph in any of its forms to numbered vertices and an array of ends.

import { isDue } from "./platform.js";

/** @typedef {import("./types.js").Id} Id */

/** As many as the library takes. */
const MOST_VERTICES = 2 ** 31 - 1;

/** @param {unknown} value */
export function shown(value) {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  return typeof value === "object" && value !== null ? (Array.isArray(value) ? "an array" : "an object") : String(value);
}

/** @param {any} value @returns {value is Record<any, any>} */
export const isObject = (value) => typeof value === "object" && value !== null;
/** @param {any} value @returns {value is Uint32Array | Float64Array} */
export const isTyped = (value) => ArrayBuffer.isView(value) && !(value instanceof DataView);

/** @param {unknown} id @param {() => string} where */
export function keyOf(id, where) {
  if (typeof id === "string" || typeof id === "bigint" || Number.isFinite(id)) return String(id);
  throw new TypeError(`${where()} is ${shown(id)}, and an id must be a string or a number`);
}

/** @param {any} list @param {string} name @returns {any[]} */
export function listed(list, name) {
  if (isObject(list) && Symbol.iterator in list) return Array.isArray(list) ? list : Array.from(/** @type {Iterable<any>} */ (list));
  throw new TypeError(`${name} must be an array, and is ${shown(list)}`);
}

export class Numbered {
  count = 0;
  /** Null where the vertices are only numbered. @type {Id[] | null} */
  ids = null;
  /** By the text of the id. @type {Map<string, number>} */
  numbers = new Map();
  /** As they were given, or none. @type {any[]} */
  nodes = [];
  /** @type {any[]} */
  edges = [];
  ends = new Uint32Array();
  /** The graph's other keys. @type {import("./types.js").NodesAndEdges} */
  own = {};

  /** @param {unknown} id @returns {number | undefined} */
  find(id) {
    if (this.ids) return this.numbers.get(String(id));
    return String(Number(id) >>> 0) === String(id) && Number(id) < this.count ? Number(id) : undefined;
  }
}

/** @param {any} graph @returns {Generator<void, Numbered>} */
export function* numbered(graph) {
  const isBare = isObject(graph) && Symbol.iterator in graph;
  if (!isBare && !(isObject(graph) && ["nodes", "edges", "links", "count"].some((key) => key in graph))) {
    throw new TypeError(`the graph must be an array of pairs, a typed array, or {nodes, edges}, and is ${shown(graph)}`);
  }
  const result = new Numbered();
  /** @type {import("./types.js").NodesAndEdges} */
  const own = (result.own = isBare ? { edges: /** @type {any} */ (graph) } : graph);
  if (own.edges && own.links) throw new TypeError("the graph has both `edges` and `links`");
  const [name, edges] = own.links ? ["links", own.links] : ["edges", own.edges ?? []];
  if (own.nodes !== undefined) yield* readNodes(result, listed(own.nodes, "`nodes`"));
  else if (own.count !== undefined) result.count = checkedCount(own.count);
  else if (!isTyped(edges)) result.ids = [];

  const isOpen = own.nodes === undefined && own.count === undefined;
  if (isTyped(edges)) yield* readEnds(result, edges, isOpen);
  else yield* readEdges(result, listed(edges, `\`${name}\``), name, isOpen);
  return result;
}

/** @param {any} count */
function checkedCount(count) {
  if (Number.isInteger(count) && count >= 0 && count <= MOST_VERTICES) return /** @type {number} */ (count);
  throw new RangeError(`\`count\` must be a whole number from 0 to ${MOST_VERTICES}, and is ${shown(count)}`);
}

/** @param {Numbered} graph @param {any[]} nodes */
function* readNodes(graph, nodes) {
  Object.assign(graph, { nodes, count: nodes.length });
  if (nodes.every((node) => isObject(node) && /** @type {any} */ (node).id === undefined)) return;
  graph.ids = [];
  for (const [v, node] of nodes.entries()) {
    const id = isObject(node) ? /** @type {any} */ (node).id : node;
    const key = keyOf(id, () => `the id of nodes[${v}]`);
    if (graph.numbers.has(key)) throw new Error(`nodes[${graph.numbers.get(key)}] and nodes[${v}] have the same id, ${shown(id)}`);
    graph.numbers.set(key, v);
    graph.ids.push(id);
    if (isDue(v)) yield;
  }
}

/** @param {Numbered} graph @param {Uint32Array | Float64Array} ends @param {boolean} isOpen Whether the ends say how many vertices there are. */
function* readEnds(graph, ends, isOpen) {
  if (ends.length % 2) throw new RangeError(`a typed array needs two ends for each edge, and has ${ends.length}`);
  const limit = isOpen ? MOST_VERTICES : graph.count;
  graph.ends = new Uint32Array(ends.length);
  for (let i = 0; i < ends.length; i++) {
    const end = Number(ends[i]);
    if (!Number.isInteger(end) || end < 0 || end >= limit) {
      throw new RangeError(`edge ${i >> 1} has the end ${end}, which is no whole number from 0 to ${limit - 1}`);
    }
    graph.ends[i] = end;
    graph.count = Math.max(graph.count, end + 1);
    if (isDue(i)) yield;
  }
}

/** @param {Numbered} graph @param {any[]} edges @param {string} name @param {boolean} isOpen Whether an end may be a new vertex. */
function* readEdges(graph, edges, name, isOpen) {
  Object.assign(graph, { edges, ends: new Uint32Array(2 * edges.length) });
  // As in d3, a number is an index, unless it could be an id.
  const takesIndices = !isOpen && !graph.ids?.some((id) => !Number.isNaN(Number(id)));
  /** @type {Map<object, number> | undefined} */
  let byIdentity;

  const number = (/** @type {any} */ end, /** @type {() => string} */ where) => {
    const id = isObject(end) ? /** @type {any} */ (end).id : end;
    let v;
    if (isObject(end) && id === undefined) v = (byIdentity ??= new Map(graph.nodes.map((node, i) => [node, i]))).get(end);
    else if (takesIndices && typeof id === "number") v = id >>> 0 === id && id < graph.count ? id : undefined;
    else v = graph.find(keyOf(id, where));
    if (v !== undefined) return v;
    if (!isOpen || !graph.ids) throw new Error(`${where()} is ${shown(id ?? end)}, which is none of the ${graph.count} nodes`);
    graph.numbers.set(keyOf(id, where), graph.count);
    graph.ids.push(id);
    return graph.count++;
  };
  for (const [i, edge] of edges.entries()) {
    if (!isObject(edge)) throw new TypeError(`${name}[${i}] must be a pair or {source, target}, and is ${shown(edge)}`);
    const own = /** @type {any} */ (edge);
    graph.ends[2 * i] = number(own.source ?? own[0], () => `the source of ${name}[${i}]`);
    graph.ends[2 * i + 1] = number(own.target ?? own[1], () => `the target of ${name}[${i}]`);
    if (isDue(i)) yield;
  }
}
