// Finding vertices by id, label or attribute. Each field is one long lower-case string, which `indexOf` scans quickly.

import { Buckets } from "./buckets.js";
import { NO_VALUE } from "./unpack.js";

/** Of one field's values that contain the text, only this many are ranked. */
const MOST_VALUES = 300;
const SEPARATOR = "\0";

/**
 * @typedef {object} Match
 * @property {number} vertex
 * @property {string} reason The attribute and its value, unless the id or the label matched.
 */

class Field {
  /**
   * @param {string[]} values
   * @param {(place: number) => ArrayLike<number> & Iterable<number>} holders The vertices with a value, most important first.
   * @param {(place: number) => string} reason
   */
  constructor(values, holders, reason) {
    const lowered = values.map((value) => value.toLowerCase());
    this.text = SEPARATOR + lowered.join(SEPARATOR) + SEPARATOR;
    /** Where the separator before each value stands, and the last one. */
    this.starts = new Uint32Array(values.length + 1);
    lowered.forEach((value, place) => (this.starts[place + 1] = this.starts[place] + value.length + 1));
    this.holders = holders;
    this.reason = reason;
  }

  /**
   * The places of values in which `wanted` starts.
   * @param {string} wanted
   */
  places(wanted) {
    const found = [];
    for (let at = this.text.indexOf(wanted); at >= 0 && found.length < MOST_VALUES; ) {
      let low = 0;
      for (let high = this.starts.length - 1; high - low > 1; ) {
        const middle = (low + high) >> 1;
        if (this.starts[middle] <= at) low = middle;
        else high = middle;
      }
      found.push(low);
      at = this.text.indexOf(wanted, this.starts[low + 1]);
    }
    return found;
  }
}

export class Search {
  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    const ofVertices = (/** @type {(vertex: number) => string} */ text) =>
      new Field(Array.from(graph.ranked, text), (rank) => [graph.ranked[rank]], () => "");
    this.fields = [ofVertices((vertex) => graph.id(vertex))];
    if (graph.data.labels) this.fields.push(ofVertices((vertex) => graph.label(vertex)));
    for (const { name, values, codes } of graph.data.columns) {
      const holders = new Buckets(values.length, (add) => graph.ranked.forEach((v) => codes[v] !== NO_VALUE && add(codes[v], v)));
      this.fields.push(new Field(values, (place) => holders.of(place), (place) => `${name}: ${values[place]}`));
    }
  }

  /**
   * Whole ids and labels come first, then parts of them, and then the same for attributes; each by importance.
   * @param {string} text
   * @param {number} most
   * @returns {Match[]}
   */
  find(text, most) {
    const wanted = text.trim().toLowerCase().replaceAll(SEPARATOR, "");
    if (wanted === "") return [];
    const found = [];
    for (const field of this.fields) {
      const parts = field.places(wanted);
      const isWhole = (/** @type {number} */ place) => field.starts[place + 1] - field.starts[place] === wanted.length + 1;
      const wholes = parts.length < MOST_VALUES ? [] : field.places(SEPARATOR + wanted + SEPARATOR);
      for (const place of [...wholes, ...parts]) {
        const reason = field.reason(place);
        const order = 2 * Number(reason !== "") + Number(!isWhole(place));
        const holders = field.holders(place);
        for (let i = 0; i < Math.min(holders.length, most); i++) found.push({ vertex: holders[i], reason, order });
      }
    }
    found.sort((a, b) => a.order - b.order || this.graph.ranks[a.vertex] - this.graph.ranks[b.vertex]);
    const seen = new Set();
    return found.filter(({ vertex }) => !seen.has(vertex) && seen.add(vertex)).slice(0, most);
  }
}
