// The graph: who a vertex is, and who its neighbours are.

import { Buckets } from "./buckets.js";
import { EDGE, NO_VALUE, followSteps } from "./unpack.js";

/** @typedef {import("./unpack.js").Column} Column */
/** @typedef {Map<number, number[]>} Moves Where each vertex lies that has been dragged. */

/**
 * @param {Column} column
 * @param {number} row
 */
export function valueIn(column, row) {
  return column.codes[row] === NO_VALUE ? "" : column.values[column.codes[row]];
}

/**
 * The name and value of each attribute that the row has.
 * @param {Column[]} columns
 * @param {number} row
 */
export function attributesOf(columns, row) {
  return columns.map((column) => [column.name, valueIn(column, row)]).filter(([, value]) => value !== "");
}

export class Graph {
  /** @param {import("./unpack.js").Data} data */
  constructor(data) {
    this.data = data;
    this.axes = data.axes.map((bits) => new Float32Array(bits.buffer));
    this.count = this.axes[0].length;
    this.ranked = followSteps(data.ranked);
    this.ranks = new Uint32Array(this.count);
    this.ranked.forEach((vertex, rank) => (this.ranks[vertex] = rank));
    const sources = followSteps(data.edges.sources);
    const targets = followSteps(data.edges.targets, sources);
    this.sources = sources;
    this.targets = targets;
    this.isDirected = data.edges.flags.some((flags) => flags & EDGE.directed);
    /** Each vertex's edges. A loop is there once. */
    this.incident = new Buckets(this.count, (add) => {
      for (let edge = 0; edge < sources.length; edge++) {
        add(sources[edge], edge);
        if (targets[edge] !== sources[edge]) add(targets[edge], edge);
      }
    });
    this.degrees = this.countNeighbours();
    /** The edges as the layout counts them: without loops, and once for two ends. */
    this.pairCount = this.degrees.reduce((sum, degree) => sum + degree, 0) / 2;
    this.home = this.axes;
    /** @type {Moves} */
    this.moves = new Map();
  }

  /**
   * The axes are new arrays, so a frame that is being drawn keeps its own.
   * @param {Moves} moves
   */
  place(moves) {
    this.moves = moves;
    this.axes = this.home.map((axis) => axis.slice());
    for (const [vertex, point] of moves) this.axes.forEach((axis, k) => (axis[vertex] = point[k]));
  }

  /**
   * Each other vertex that is shown, with the edges that lead to it.
   * @param {number} vertex
   * @param {Uint8Array} shown
   */
  neighbours(vertex, shown) {
    /** @type {Map<number, number[]>} */
    const found = new Map();
    for (const edge of this.incident.of(vertex)) {
      const other = this.otherEnd(edge, vertex);
      if (other !== vertex && shown[other] && !found.get(other)?.push(edge)) found.set(other, [edge]);
    }
    return found;
  }

  /** @param {string} name */
  coding(name) {
    return this.data.codings.find((coding) => coding.name === name) ?? this.data.codings[0];
  }

  /** @param {string} name Of a coding or a measure. */
  titleOf(name) {
    return name === "default" ? (this.data.codings[0].key?.title.replace(/ \(largest .*/, "") ?? name) : name.replace(/^attribute:/, "");
  }

  /** @param {string} name A coding's. */
  classNames(name) {
    return this.coding(name).names ?? this.data.columns.find((column) => `attribute:${column.name}` === name)?.values ?? [];
  }

  /**
   * Null unless the picture has given it one.
   * @param {number} code
   */
  groupName(code) {
    return this.data.groupNames[code] ?? null;
  }

  /** As in the picture, a degree counts other vertices, each once. */
  countNeighbours() {
    const { starts, items } = this.incident;
    const degrees = new Uint32Array(this.count);
    const lastSeenFrom = new Int32Array(this.count).fill(-1);
    for (let vertex = 0; vertex < this.count; vertex++) {
      lastSeenFrom[vertex] = vertex;
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        const other = this.otherEnd(items[i], vertex);
        if (lastSeenFrom[other] !== vertex) degrees[vertex]++;
        lastSeenFrom[other] = vertex;
      }
    }
    return degrees;
  }

  /** @param {number} vertex */
  id(vertex) {
    return typeof this.data.ids === "number" ? String(this.data.ids + vertex) : this.data.ids[vertex];
  }

  /**
   * The vertex with this id, or -1.
   * @param {string} id
   */
  find(id) {
    if (typeof this.data.ids !== "number") return this.data.ids.indexOf(id);
    const vertex = Number(id) - this.data.ids;
    return Number.isInteger(vertex) && vertex >= 0 && vertex < this.count && this.id(vertex) === id ? vertex : -1;
  }

  /** @param {number} vertex */
  label(vertex) {
    return this.data.labels?.[vertex] || this.id(vertex);
  }

  /**
   * @param {number} edge
   * @param {number} vertex
   */
  otherEnd(edge, vertex) {
    return this.sources[edge] === vertex ? this.targets[edge] : this.sources[edge];
  }

  /**
   * @param {number} edge
   * @param {number} vertex One of its ends.
   * @returns {"in" | "out" | "both"}
   */
  way(edge, vertex) {
    if (!(this.data.edges.flags[edge] & EDGE.directed)) return "both";
    return this.sources[edge] === vertex ? "out" : "in";
  }

  /** The names of what can be sized or filtered by. */
  measures() {
    return ["degree", ...this.data.columns.filter((column) => column.isNumeric).map((column) => `attribute:${column.name}`)];
  }

  /**
   * Each vertex's value, NaN where it has none.
   * @param {string} name
   * @returns {Float64Array}
   */
  measure(name) {
    const column = this.data.columns.find((column) => `attribute:${column.name}` === name);
    if (!column) return new Float64Array(this.degrees);
    const numbers = column.numbers ?? column.values.map(Number);
    return new Float64Array(column.codes).map((code) => numbers[code] ?? NaN);
  }

  /**
   * The vertices of the highest degree.
   * @param {number} most
   * @param {Uint8Array} [shown]
   */
  hubs(most, shown) {
    /** @type {number[]} */
    const hubs = [];
    for (let vertex = 0; vertex < this.count; vertex++) {
      if (shown?.[vertex] === 0 || (hubs.length === most && this.degrees[vertex] <= this.degrees[hubs[most - 1]])) continue;
      hubs.push(vertex);
      hubs.sort((a, b) => this.degrees[b] - this.degrees[a]);
      hubs.length = Math.min(hubs.length, most);
    }
    return hubs;
  }
}

/**
 * The least and the greatest value that is not NaN.
 * @param {Iterable<number>} values
 */
export function rangeOf(values) {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}
