// What a graph's nodes and edges say besides their ends: points, sizes, groups, weights and attributes.

import { isObject, isTyped, keyOf, listed, shown } from "./graph.js";
import { isDue } from "./platform.js";

/** @typedef {import("./graph.js").Numbered} Numbered @typedef {{coordinates: Float64Array, dimensions: number}} Placed */

/** @param {unknown} value @param {() => string} where @returns {number} */
function finite(value, where) {
  if (Number.isFinite(value)) return /** @type {number} */ (value);
  throw new TypeError(`${where()} must be a finite number, and is ${shown(value)}`);
}

const isAbsent = (/** @type {unknown} */ value) => value === undefined || value === null || Number.isNaN(value);

/** @param {Numbered} graph @param {Iterable<[number, unknown[]]>} points @param {number} dimensions @param {(v: number) => string} where */
function* gathered(graph, points, dimensions, where) {
  /** @type {Placed | undefined} */
  let placed;
  let seen = 0;
  for (const [v, point] of points) {
    if (isDue(seen++)) yield;
    if (isAbsent(point[0]) || isAbsent(point[1])) continue;
    placed ??= { coordinates: new Float64Array(graph.count * dimensions).fill(NaN), dimensions };
    for (let axis = 0; axis < dimensions; axis++) placed.coordinates[v * dimensions + axis] = finite(point[axis] ?? 0, () => where(v));
  }
  return placed;
}

/** `undefined` if no node has a point. @param {Numbered} graph @param {string[]} keys One for each dimension. */
export function pointsOfNodes(graph, keys) {
  const points = function* () {
    for (const [v, node] of graph.nodes.entries()) yield /** @type {[number, unknown[]]} */ ([v, keys.map((key) => node[key])]);
  };
  return gathered(graph, points(), keys.length, (v) => `each of ${keys.join(", ")} of nodes[${v}]`);
}

/** Ids that the graph lacks are passed over. @param {Numbered} graph @param {any} given @param {string} name @returns {Generator<void, Placed | undefined>} */
export function* pointsOfOption(graph, given, name) {
  if (!isObject(given)) throw new TypeError(`\`${name}\` must be a layout, an array of coordinates or points by id, and is ${shown(given)}`);
  const own = /** @type {any} */ (given);
  const isResult = isTyped(own.positions) && Array.isArray(own.ids);
  const isList = isTyped(own) || Array.isArray(own);
  const isFlat = isResult || (isList && !isObject(own[0]));
  const [list, ids] = isResult ? [own.positions, own.ids] : [own, null];
  const axes = (/** @type {any} */ point) => (isObject(point) && "x" in point ? ["x", "y", "z"].map((key) => /** @type {any} */ (point)[key]) : (point ?? []));
  /** @type {[unknown, any][]} */
  const entries = isFlat ? [] : isList || own instanceof Map ? [.../** @type {any} */ (own).entries()] : Object.entries(own);
  const count = ids?.length ?? graph.count;
  const dimensions = isFlat ? (count ? list.length / count : 2) : entries.some(([, point]) => !isAbsent(axes(point)[2])) ? 3 : 2;
  if ((dimensions !== 2 && dimensions !== 3) || (isList && !isFlat && entries.length !== count)) {
    throw new RangeError(`\`${name}\` has ${list.length} items, and needs a point of 2 or 3 numbers for each of the ${count} vertices`);
  }
  const points = function* () {
    for (let i = 0; i < (isFlat ? count : entries.length); i++) {
      const v = isList ? i : graph.find(ids ? ids[i] : entries[i][0]);
      const point = isFlat ? list.slice(i * dimensions, (i + 1) * dimensions) : axes(entries[i][1]);
      if (!isObject(point)) throw new TypeError(`a point in \`${name}\` must be [x, y] or {x, y}, and is ${shown(point)}`);
      if (v !== undefined) yield /** @type {[number, unknown[]]} */ ([v, point]);
    }
  };
  return yield* gathered(graph, points(), dimensions, (v) => `each coordinate of ${shown(graph.ids?.[v] ?? v)} in \`${name}\``);
}

/** @param {unknown} value */
const cell = (value) => (isAbsent(value) ? "" : value instanceof Date ? value.toISOString() : String(value));

/** @param {any[]} items @param {string} key */
function* column(items, key) {
  const cells = [];
  for (const item of items) if (isDue(cells.push(cell(Object.hasOwn(item, key) ? item[key] : undefined)))) yield;
  return cells;
}

/** Those of the first items have a name, for a message to list, and any that an option may name have cells too. @param {any[]} items @param {string} options */
export function* attributes(items, options) {
  /** @type {Set<string>} */
  const keys = new Set();
  for (const [i, item] of items.entries()) {
    if (isObject(item) && !Array.isArray(item)) for (const key in item) if (i < 10 || options.includes(key)) keys.add(key);
    if (isDue(i)) yield;
  }
  /** @type {[string, string[]][]} */
  const columns = [];
  for (const key of keys) if (!["id", "source", "target"].includes(key)) columns.push([key, options.includes(key) ? yield* column(items, key) : []]);
  return columns;
}

/** As the attributes that the library takes sizes from. @param {Numbered} graph @param {any} given @returns {Generator<void, [string, string[]][]>} */
export function* sizes(graph, given) {
  if (given === undefined) {
    /** @type {[string, string[]][]} */
    const columns = [];
    for (const [key, name] of [["width", "viz:width"], ["height", "viz:height"], ["radius", "viz:size"]]) {
      if (graph.nodes.some((node) => !isAbsent(node[key]))) columns.push([name, yield* column(graph.nodes, key)]);
    }
    return columns;
  }
  const all = typeof given === "number" ? Array(graph.count).fill(given) : listed(given, "`sizes`").flat();
  if (all.length === graph.count) return [["viz:size", all.map((size) => cell(finite(size, () => "each of `sizes`") / 2))]];
  if (all.length !== 2 * graph.count) throw new RangeError(`\`sizes\` has ${all.length} numbers, and needs 1 or 2 for each of the ${graph.count} vertices`);
  return ["viz:width", "viz:height"].map((name, side) => [name, all.filter((_, i) => i % 2 === side).map(cell)]);
}

/** An edge without one has 1. @param {Numbered} graph @param {string} key */
export function* values(graph, key) {
  const [given, count] = [graph.own.weights, graph.ends.length / 2];
  if (given && given.length !== count) throw new RangeError(`the graph has ${given.length} \`weights\` for ${count} edges`);
  const all = new Float64Array(count);
  let hasAny = count === 0;
  for (let i = 0; i < count; i++) {
    const value = given ? given[i] : (graph.edges[i]?.[key] ?? graph.edges[i]?.[2]);
    hasAny ||= value !== undefined;
    all[i] = finite(value ?? 1, () => `the ${key} of edge ${i}`);
    if (isDue(i)) yield;
  }
  if (!hasAny) throw new Error(`no edge has a ${shown(key)}`);
  return all;
}

/** Each group's id as it was given; what crates/wasm/src/graph.rs reads of them; and each vertex's group, or -1. @param {Numbered} graph */
export function* groups(graph) {
  /** @type {Map<string, {id: import("./types.js").Id, number: number, parent: number | null}>} */
  const known = new Map();
  const group = (/** @type {any} */ id, /** @type {() => string} */ where) => {
    const key = keyOf(id, where);
    const found = known.get(key) ?? { id, number: known.size, parent: null };
    known.set(key, found);
    return found;
  };
  const groupOf = new Int32Array(graph.nodes.length).fill(-1);
  for (const [v, node] of graph.nodes.entries()) {
    if (!isAbsent(node.parent)) groupOf[v] = group(node.parent, () => `the parent of nodes[${v}]`).number;
    if (isDue(v)) yield;
  }
  for (const [i, own] of listed(graph.own.groups ?? [], "`groups`").entries()) {
    const inner = group(own?.id, () => `the id of groups[${i}]`);
    if (!isAbsent(own.parent)) inner.parent = group(own.parent, () => `the parent of groups[${i}]`).number;
  }
  const described = [...known].map(([key, { parent }]) => {
    const vertex = graph.find(key);
    const outer = vertex === undefined || groupOf[vertex] < 0 ? parent : groupOf[vertex];
    return [key, outer, vertex ?? null];
  });
  return { ids: new Map([...known].map(([key, { id }]) => [key, id])), described, groupOf };
}
