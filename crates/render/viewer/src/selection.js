// What the user has asked to see, and the vertices and edges that answer it.

import { numbersWhere } from "./buckets.js";
import { Plane } from "./plane.js";
import { leads, neighbourhood, shortestPath } from "./walks.js";

/**
 * @typedef {{kind: "vertex", vertex: number, steps: number, way: "both" | "out" | "in"}} Around
 * @typedef {Around
 *   | {kind: "vertices", vertices: Uint32Array}
 *   | {kind: "path", ends: number[]}
 *   | {kind: "group", code: number}
 *   | {kind: "lasso", corners: number[][], turn: number[]}} Question
 */

/**
 * @typedef {object} Selected
 * @property {Question} question
 * @property {Uint32Array} vertices A path's are in its order, and empty if there is none.
 * @property {Uint32Array} edges
 * @property {boolean} isAgainstArrows Whether a path exists only if directions are ignored.
 */

/**
 * @param {import("./graph.js").Graph} graph
 * @param {Uint8Array} shown
 * @param {Question} question
 * @returns {Selected}
 */
export function answer(graph, shown, question) {
  if (question.kind === "path") {
    const along = shortestPath(graph, shown, question.ends, true);
    const path = along ?? (graph.isDirected ? shortestPath(graph, shown, question.ends, false) : null);
    const [vertices, edges] = [path?.vertices, path?.edges].map((list) => Uint32Array.from(list ?? []));
    return { question, vertices, edges, isAgainstArrows: path !== along };
  }
  const vertices = Uint32Array.from(members(graph, shown, question));
  const isMember = new Uint8Array(graph.count);
  for (const vertex of vertices) isMember[vertex] = 1;
  const isAmong = (/** @type {number} */ edge) => isMember[graph.sources[edge]] && isMember[graph.targets[edge]];
  const isStar = question.kind === "vertex" && question.steps === 1;
  const isFollowed = (/** @type {number} */ edge) => isStar && isAmong(edge) && leads(graph, edge, question.vertex, question.way);
  const edges = isStar ? graph.incident.of(question.vertex).filter(isFollowed) : numbersWhere(graph.sources.length, isAmong);
  return { question, vertices, edges, isAgainstArrows: false };
}

/**
 * @param {import("./graph.js").Graph} graph
 * @param {Uint8Array} shown
 * @param {Exclude<Question, {kind: "path"}>} question
 */
function members(graph, shown, question) {
  if (question.kind === "vertex") return shown[question.vertex] ? neighbourhood(graph, shown, question) : [];
  if (question.kind === "vertices") return question.vertices.filter((vertex) => shown[vertex]);
  if (question.kind === "group") {
    const { codes } = graph.data.columns[graph.data.community];
    return graph.ranked.filter((vertex) => codes[vertex] === question.code && shown[vertex]);
  }
  const inside = new Plane(graph, question.turn[0], question.turn[1]).inside(question.corners);
  return inside.filter((vertex) => shown[vertex]).sort((a, b) => graph.ranks[a] - graph.ranks[b]);
}
