// All that the user has chosen, besides the camera. Whoever shows a part of it listens for that part.

import { answer } from "./selection.js";

/**
 * @typedef {object} Choices
 * @property {string} colour A coding's name.
 * @property {string} size `default`, `none` or a measure's name.
 * @property {number[]} isolated The classes that alone are shown; with none, all are.
 * @property {{measure: string, low: number, high: number} | null} filter
 * @property {boolean} showsEdges
 */

export class State extends EventTarget {
  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    super();
    this.graph = graph;
    /** @type {Choices} */
    this.defaults = { colour: "default", size: "default", isolated: [], filter: null, showsEdges: graph.data.showsEdges };
    this.choices = this.defaults;
    this.shown = new Uint8Array(graph.count).fill(1);
    this.shownCount = graph.count;
    /** @type {import("./selection.js").Selected | null} */
    this.selected = null;
    /** The vertex at which a path starts whose end is still to be chosen, or -1. */
    this.pathStart = -1;
  }

  get coding() {
    const { codings } = this.graph.data;
    return codings.find((coding) => coding.name === this.choices.colour) ?? codings[0];
  }

  /**
   * Sends `choices`, and then `selection`.
   * @param {Partial<Choices>} changes
   */
  choose(changes) {
    this.choices = { ...this.choices, ...changes };
    const { isolated, filter } = this.choices;
    const classes = isolated.length > 0 ? this.coding.classes : null;
    const values = filter && this.graph.measure(filter.measure);
    const isInRange = (/** @type {number} */ v) => !filter || !values || (values[v] >= filter.low && values[v] <= filter.high);
    this.shown = this.shown.map((_, v) => Number((!classes || isolated.includes(classes[v])) && isInRange(v)));
    this.shownCount = this.shown.reduce((sum, isShown) => sum + isShown, 0);
    this.dispatchEvent(new Event("choices"));
    this.ask(this.selected?.question ?? null);
  }

  /**
   * Sends `selection`.
   * @param {import("./selection.js").Question | null} question
   */
  ask(question, pathStart = -1) {
    this.selected = question && answer(this.graph, this.shown, question);
    this.pathStart = pathStart;
    this.dispatchEvent(new Event("selection"));
  }

  /**
   * Selects a vertex, or ends at it the path that has been started. -1 clears the selection.
   * @param {number} vertex
   */
  pick(vertex, from = this.pathStart) {
    if (vertex < 0) this.ask(null);
    else if (from >= 0 && from !== vertex) this.ask({ kind: "path", ends: [from, vertex] });
    else this.ask({ kind: "vertex", vertex, steps: 1 });
  }

  /** The selected vertex, or -1. */
  get focus() {
    return this.selected?.question.kind === "vertex" ? this.selected.question.vertex : -1;
  }
}
