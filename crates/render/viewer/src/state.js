// All that the user has chosen, besides the camera. Whoever shows a part of it listens for that part.

import { answer } from "./selection.js";

/**
 * @typedef {object} Choices
 * @property {string} colour A coding's name.
 * @property {string} size `default`, `none` or a measure's name.
 * @property {{by: string, codes: number[]}[]} only For some codings, the classes that alone are shown.
 * @property {{measure: string, low: number, high: number} | null} filter
 * @property {boolean} showsEdges
 */

/** @typedef {import("./selection.js").Question} Question @typedef {import("./graph.js").Moves} Moves */

export class State extends EventTarget {
  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    super();
    this.graph = graph;
    /** @type {Choices} */
    this.defaults = { colour: "default", size: "default", only: [], filter: null, showsEdges: graph.data.showsEdges };
    this.choices = this.defaults;
    this.shown = new Uint8Array(graph.count).fill(1);
    this.shownCount = graph.count;
    this.shownEdgeCount = graph.sources.length;
    /** @type {import("./selection.js").Selected | null} */
    this.selected = null;
    /** The vertex at which a path starts whose end is still to be chosen, or -1. */
    this.pathStart = -1;
  }

  get coding() {
    return this.graph.coding(this.choices.colour);
  }

  get isFiltered() {
    return this.choices.only.length > 0 || this.choices.filter !== null;
  }

  /**
   * Sends `choices`, and then `selection`.
   * @param {Partial<Choices>} changes
   */
  choose(changes, question = this.selected?.question ?? null) {
    const { graph } = this;
    this.choices = { ...this.choices, ...changes };
    const { only, filter } = this.choices;
    const shown = (this.shown = new Uint8Array(graph.count).fill(1));
    for (const { by, codes } of only) {
      const wanted = new Set(codes);
      graph.coding(by).classes?.forEach((code, v) => (shown[v] &= Number(wanted.has(code))));
    }
    if (filter) graph.measure(filter.measure).forEach((value, v) => (shown[v] &= Number(value >= filter.low && value <= filter.high)));
    this.shownCount = this.isFiltered ? shown.reduce((sum, isShown) => sum + isShown, 0) : graph.count;
    this.shownEdgeCount = this.isFiltered ? graph.sources.reduce((sum, v, edge) => sum + (shown[v] & shown[graph.targets[edge]]), 0) : graph.sources.length;
    this.dispatchEvent(new Event("choices"));
    this.ask(question, this.pathStart);
  }

  /** @param {string} by A coding's name. */
  chosenClasses(by) {
    return this.choices.only.find((own) => own.by === by)?.codes ?? [];
  }

  /**
   * With none, the coding filters no more.
   * @param {string} by
   * @param {number[]} codes
   */
  chooseClasses(by, codes) {
    this.choose({ only: [...this.choices.only.filter((own) => own.by !== by), ...(codes.length > 0 ? [{ by, codes }] : [])] });
  }

  /**
   * @param {string} by
   * @param {number} code
   */
  toggleClass(by, code) {
    const codes = this.chosenClasses(by);
    this.chooseClasses(by, codes.includes(code) ? codes.filter((other) => other !== code) : [...codes, code]);
  }

  showAll() {
    this.choose({ only: [], filter: null });
  }

  /**
   * Sends `selection`.
   * @param {Question | null} question
   */
  ask(question, pathStart = -1) {
    this.selected = question && answer(this.graph, this.shown, question);
    this.pathStart = question ? pathStart : -1;
    this.dispatchEvent(new Event("selection"));
  }

  /**
   * Selects a vertex, or ends at it the path that has been started.
   * @param {number} vertex
   */
  pick(vertex, from = this.pathStart) {
    if (from >= 0 && from !== vertex) this.ask({ kind: "path", ends: [from, vertex] });
    else this.ask({ kind: "vertex", vertex, steps: 1, way: "both" });
  }

  /**
   * Puts vertices elsewhere, and sends `moves` and `selection`.
   * @param {Moves} moves
   */
  place(moves) {
    const { selected } = this;
    this.graph.place(moves);
    this.dispatchEvent(new Event("moves"));
    // They may have left the lasso that has chosen them.
    this.ask(selected?.question.kind === "lasso" ? { kind: "vertices", vertices: selected.vertices } : (selected?.question ?? null));
  }

  /** The selected vertex, or -1. */
  get focus() {
    return this.selected?.question.kind === "vertex" ? this.selected.question.vertex : -1;
  }

  /** The vertices that the selection is about. */
  get chief() {
    const question = this.selected?.question;
    const all = question?.kind === "vertex" ? [question.vertex] : question?.kind === "path" ? question.ends : [];
    return all.filter((vertex) => this.shown[vertex]);
  }
}
