// A call on a graph in memory: from its arguments to the module, and from the module's outcome to its result.

import { attributes, groups, pointsOfNodes, pointsOfOption, sizes, values } from "./columns.js";
import { numbered } from "./graph.js";
import { isFlat } from "./modules.js";
import { checked, plain, taken } from "./options.js";
import { isDue } from "./platform.js";

/** @typedef {import("./types.js").Id} Id @typedef {import("./graph.js").Numbered} Numbered */
/** @typedef {"layout" | "render" | "communities" | "metrics"} Task */
/** @typedef {{call: import("./engine.js").Call, graph: Numbered, groupIds: Map<string, Id>}} Prepared */

const FOR_FILES = ["graph", "output", "report", "trace", "attributes", "font", "highlight"];

/** @param {Task} task @param {unknown} given @param {Map<string, any>} named @returns {Generator<void, Prepared>} */
export function* prepared(task, given, named) {
  const graph = yield* numbered(given);
  const moves = task === "layout" || task === "render";
  /** @type {Record<string, ArrayBufferView>} */
  const arrays = { ends: graph.ends };
  const { placed, hasOwnStart } = yield* points(task, graph, named);
  for (const [option, { coordinates }] of placed) arrays[option] = coordinates;
  const ownSizes = moves ? yield* sizes(graph, taken(named, "sizes")) : [];
  const nesting = yield* groups(graph);
  arrays.groupOf = nesting.groupOf;
  if (named.get("weights") || named.has("weight_column") || named.has("edge_lengths")) {
    arrays.values = yield* values(graph, named.get("weight_column") || named.get("edge_lengths") || "weight");
  }
  const options = plain(named, FOR_FILES, "needs batchlayout/files");
  const words = options.flatMap(([, value]) => value).join("\n");
  const header = {
    task,
    options,
    hasOwnStart,
    sources: [...placed].map(([option, { dimensions }]) => ({ option, dimensions })),
    graph: {
      count: graph.count,
      ids: graph.ids && [...graph.numbers.keys()],
      isDirected: Boolean(graph.own.directed),
      attributes: [...(yield* attributes(graph.nodes, words)), ...ownSizes],
      edgeAttributes: (yield* attributes(graph.edges, words)).filter(([, cells]) => cells.length),
      groups: nesting.described,
    },
  };
  Object.assign(header, { isFlat: isFlat(task, options, header.graph) });
  const subject = `a graph of ${graph.count} vertices and ${graph.ends.length / 2} edges`;
  return { call: { header, arrays, subject, isSmall: graph.count + graph.ends.length < 2000 && !named.has("iterations") }, graph, groupIds: nesting.ids };
}

/** The positions, the start and the pins: each an option's, or else the nodes' own. @param {Task} task @param {Numbered} graph @param {Map<string, any>} named */
function* points(task, graph, named) {
  const isSolid = task === "layout" ? named.get("dimensions") === 3 : task === "metrics" && graph.nodes.some((node) => node.z);
  const axes = ["x", "y", "z"].slice(0, isSolid ? 3 : 2);
  /** @type {[option: string, name: string, keys: string[]][]} */
  const wanted = [];
  if (task === "layout") wanted.push(["init_file", "start", axes]);
  if (task === "render" || task === "metrics") wanted.push(["layout", "positions", axes]);
  if (task === "layout" || task === "render") wanted.push(["pin", "pin", axes.map((axis) => `f${axis}`)]);
  const hasOwnStart = !named.has("init_file");
  /** @type {Map<string, import("./columns.js").Placed>} */
  const placed = new Map();
  for (const [option, name, keys] of wanted) {
    const given = taken(named, option);
    const found = given === false ? undefined : yield* given === undefined ? pointsOfNodes(graph, keys) : pointsOfOption(graph, given, name);
    if (found) placed.set(option, found);
    else if (option === "layout" && graph.count) throw new TypeError("there are no positions: pass a layout, or give the nodes `x` and `y`");
    else if (option === "layout") placed.set(option, { coordinates: new Float64Array(), dimensions: 2 });
  }
  return { placed, hasOwnStart };
}

/** The module names the vertices only where they are not the given ones. @param {Prepared} prepared @param {string[] | null} texts @returns {Id[]} */
function idsOf({ graph, groupIds }, texts) {
  if (!texts) return graph.ids ?? Array.from({ length: graph.count }, (_, v) => v);
  return texts.map((text) => {
    const v = graph.find(text);
    return v === undefined ? (groupIds.get(text) ?? text) : (graph.ids?.[v] ?? v);
  });
}

/** @param {Prepared} prepared @param {import("./engine.js").Outcome} outcome @returns {Generator<void, import("./types.js").Layout>} */
export function* layoutOf(prepared, outcome) {
  const { records, arrays } = checked(outcome);
  const ids = idsOf(prepared, records.answer.ids);
  const [ends, points] = [new Uint32Array(arrays.routeEnds), new Float64Array(arrays.routePoints)];
  /** @type {import("./types.js").Route[]} */
  const routes = [];
  let at = 0;
  for (const [edge, length] of new Uint32Array(arrays.routeLengths).entries()) {
    const next = () => /** @type {[number, number]} */ ([points[at++], points[at++]]);
    routes.push({ source: ids[ends[2 * edge]], target: ids[ends[2 * edge + 1]], points: Array.from({ length }, next) });
    if (isDue(edge)) yield;
  }
  const box = (/** @type {[string, number[][]]} */ [id, [[left, bottom], [right, top]]]) => {
    return { id: prepared.groupIds.get(id) ?? id, x: (left + right) / 2, y: (bottom + top) / 2, width: right - left, height: top - bottom };
  };
  return { ...positionsOf(outcome), ids, routes, boxes: (records.boxes ?? []).map(box) };
}

/** What every drawing has. @param {import("./engine.js").Outcome} outcome */
export function positionsOf({ records, arrays }) {
  const groups = arrays.groups ? new Uint32Array(arrays.groups) : null;
  return { ...records.answer, positions: new Float64Array(arrays.positions), groups, trace: new Float64Array(arrays.trace), notes: records.notes };
}

/** @param {Prepared} prepared @param {import("./engine.js").Outcome} outcome @returns {import("./types.js").Communities} */
export function communitiesOf(prepared, outcome) {
  const { records, arrays } = checked(outcome);
  return { ...records.answer, ids: idsOf(prepared, records.answer.ids), groups: new Uint32Array(arrays.groups), notes: records.notes };
}
