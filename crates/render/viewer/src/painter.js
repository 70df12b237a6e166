// A whole frame: the graph, and over it the selection and the labels. Few things are drawn one by one, and many as ink.

import { drawBoxes, drawItems, drawRoutes, isOverview, wholePicture } from "./diagram.js";
import { BATCH, Ink } from "./ink.js";
import { drawLabels, labelCandidates } from "./labels.js";
import { Sizes, css } from "./looks.js";
import { drawMarks, traceMark } from "./marks.js";
import { Sight } from "./sight.js";
import { drawStrokes, edgeOpacity } from "./strokes.js";
import { EDGE } from "./unpack.js";

/** @typedef {import("./strokes.js").Layer} Layer */
/** @typedef {import("./camera.js").View} View */
/** @typedef {import("./looks.js").Looks} Looks */

const MOST_STROKES = 6000;
const MOST_MARKS = 5000;
/** Okabe and Ito's vermilion and blue, for a selection's edges: the second for those that lead in. */
const LIT = [[213, 94, 0], [0, 134, 208]];

/**
 * A context on a new canvas, which takes CSS pixels.
 * @param {View} view
 */
export function blankFor(view) {
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(Math.round(view.width * view.density), 1);
  canvas.height = Math.max(Math.round(view.height * view.density), 1);
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(canvas.width / view.width, canvas.height / view.height);
  return context;
}

/** It paints one thing at a time. Once `isStale` says so, what it has painted is unfinished. */
export class Painter {
  /** @param {Ink} ink */
  constructor(ink) {
    this.ink = ink;
  }

  /**
   * @param {Looks} looks
   * @param {View} view
   * @param {() => boolean} isStale
   */
  async graph(looks, view, isStale) {
    const sizes = new Sizes(looks, view);
    const sight = new Sight(sizes, view);
    const context = blankFor(view);
    const edges = looks.showsEdges ? sight.edges() : new Uint32Array();
    const layer = { context, view, sizes, sight, edges, vertices: sight.vertices(), highlight: null };
    drawBoxes(layer, 0);
    const { overview, edges: { flags } } = looks.graph.data;
    if (overview.strands.length > 0 && looks.showsEdges && isOverview(layer)) {
      drawItems(context, overview.strands, wholePicture(view));
      layer.edges = edges.filter((edge) => !(flags[edge] & EDGE.bundled));
    }
    await this.layer(layer, isStale);
    drawBoxes(layer, 1);
    return context.canvas;
  }

  /**
   * A few of the edges and vertices, for a view that turns.
   * @param {CanvasRenderingContext2D} context
   * @param {Looks} looks
   * @param {View} view
   */
  sketch(context, looks, view) {
    const sizes = new Sizes(looks, view, 1);
    const sight = new Sight(sizes, view);
    const some = (/** @type {number} */ count) => Uint32Array.from({ length: Math.min(count, 2000) }, (_, i) => i * Math.max(count / 2000, 1));
    const edges = some(looks.graph.sources.length).filter((edge) => looks.showsEdges && sight.holds(edge));
    const layer = { context, view, sizes, sight, edges, vertices: some(looks.graph.count).filter((v) => !sight.outside[v]), highlight: null };
    drawStrokes(layer);
    drawMarks(layer);
  }

  /**
   * The painted graph, dimmed under any selection, with the labels.
   * @param {HTMLCanvasElement} painted
   * @param {Looks} looks
   * @param {View} view
   * @param {import("./selection.js").Selected | null} selected
   * @param {() => boolean} isStale
   */
  async finish(painted, looks, view, selected, isStale) {
    const context = blankFor(view);
    context.globalAlpha = selected ? 0.22 : looks.graph.data.overview.fading;
    context.drawImage(painted, 0, 0, view.width, view.height);
    context.globalAlpha = 1;
    const sizes = new Sizes(looks, view, selected ? (selected.vertices.length > 1500 ? 1 : 2.5) : 0);
    if (!selected) {
      if (looks.isWhole) drawItems(context, looks.graph.data.overview.highlighted, wholePicture(view));
      drawLabels({ context, view, sizes }, labelCandidates(sizes, view));
      return context.canvas;
    }
    const { graph } = looks;
    const { question } = selected;
    const sight = new Sight(sizes, view);
    const chief = question.kind === "vertex" ? [question.vertex] : question.kind === "path" ? question.ends : [];
    const others = selected.vertices.filter((v) => !sight.outside[v] && !chief.includes(v)).sort((a, b) => graph.ranks[a] - graph.ranks[b]);
    const inOrder = new Uint32Array(chief.length + others.length);
    inOrder.set(chief);
    inOrder.set(others, chief.length);
    const isStar = question.kind === "vertex" && question.steps === 1;
    const lit = (/** @type {number} */ edge) => LIT[Number(isStar && graph.way(edge, chief[0]) === "in")];
    const isLit = isStar || question.kind === "path";
    const edges = selected.edges.filter((edge) => (isLit || looks.showsEdges) && sight.holds(edge));
    const layer = { context, view, sizes, sight, edges, vertices: inOrder.slice().reverse(), highlight: isLit ? lit : null };
    await this.layer(layer, isStale);
    for (const vertex of chief) {
      traceMark(layer, vertex, 2.5);
      Object.assign(context, { strokeStyle: css(graph.data.text), lineWidth: 2 });
      context.stroke();
    }
    drawLabels(layer, inOrder.subarray(0, 2000));
    return context.canvas;
  }

  /**
   * @param {Layer} layer
   * @param {() => boolean} isStale
   */
  async layer(layer, isStale) {
    const { context, view, sizes } = layer;
    const isInked = layer.edges.length > MOST_STROKES;
    const isCrowd = layer.vertices.length > MOST_MARKS && !sizes.looks.cards;
    const marks = isCrowd ? layer.vertices.filter((v) => sizes.half(v) >= 2).slice(-MOST_MARKS) : layer.vertices;
    const diagram = isInked ? null : sizes.looks.diagram;
    if (diagram) drawRoutes(layer, diagram, false);
    else if (!isInked) drawStrokes(layer);
    if (isInked || isCrowd) {
      // A graphics card may drop a context at any time.
      if (this.ink.gl.isContextLost()) this.ink = Ink.open() ?? this.ink;
      this.ink.begin(view);
      if (isInked) await this.inkEdges(layer, isStale);
      if (isCrowd) await this.inkDots(layer, isStale);
      if (isStale()) return;
      context.drawImage(this.ink.canvas, 0, 0, view.width, view.height);
    }
    drawMarks({ ...layer, vertices: marks });
    if (diagram) drawRoutes(layer, diagram, true);
  }

  /**
   * @param {Layer} layer
   * @param {() => boolean} isStale
   */
  async inkEdges({ view, sizes, sight, edges, highlight }, isStale) {
    const { ink } = this;
    const { sources, targets, data } = sizes.looks.graph;
    for (let first = 0; first < edges.length && !isStale(); first += BATCH / 2) {
      for (const edge of edges.subarray(first, first + BATCH / 2)) {
        const colour = highlight ? highlight(edge) : sizes.looks.edgeColour(edge);
        const weight = (sight.weight(edge) * data.edges.widths[edge] * edgeOpacity(data.edges.strengths[edge], 0.5)) / 8;
        ink.add(view.x(sources[edge]), view.y(sources[edge]), weight, colour);
        ink.add(view.x(targets[edge]), view.y(targets[edge]), weight, colour);
      }
      await ink.flush("lines");
    }
    // The edges step back behind classes, and as the dots grow.
    const strength = (sizes.looks.coding.classes ? 0.8 : 1) - 0.28 * Math.min(Math.max(2 * sizes.base - 0.6, 0), 1);
    if (!isStale()) ink.tone(data.text, highlight ? 1 : strength);
  }

  /**
   * @param {Layer} layer
   * @param {() => boolean} isStale
   */
  async inkDots({ view, sizes, vertices }, isStale) {
    const drawn = vertices.filter((v) => sizes.half(v) > 0);
    for (let first = 0; first < drawn.length && !isStale(); first += BATCH) {
      for (const v of drawn.subarray(first, first + BATCH)) {
        const radius = sizes.half(v);
        this.ink.add(view.x(v), view.y(v), radius * view.density, sizes.looks.colour(v), radius > 1 ? 1 : sizes.opacity);
      }
      await this.ink.flush("dots");
    }
  }
}
