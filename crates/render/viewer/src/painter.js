// A whole frame: the graph, and over it the selection and the labels. Few things are drawn one by one, and many as ink.

import { thoseWhere } from "./buckets.js";
import { drawBoxes, drawItems, drawRoutes, isOverview, keepsRoute, wholePicture } from "./diagram.js";
import { BATCH, Ink } from "./ink.js";
import { Labels, labelCandidates } from "./labels.js";
import { Sizes, css } from "./looks.js";
import { drawMarks, traceMark } from "./marks.js";
import { Sight } from "./sight.js";
import { drawStrokes, edgeOpacity } from "./strokes.js";
import { dotOf } from "./targets.js";
import { EDGE } from "./unpack.js";

/** @typedef {import("./strokes.js").Layer} Layer */
/** @typedef {import("./camera.js").View} View */
/** @typedef {import("./looks.js").Looks} Looks */

const MOST_STROKES = 6000;
const MOST_MARKS = 5000;
/** The edges, and the vertices, of a view that turns. */
const SKETCHED = 2000;
/** Okabe and Ito's vermilion and blue, for a selection's edges: the second for those that lead in. */
const LIT = [[213, 94, 0], [0, 134, 208]];
/** The radius of a highlighted vertex, where they are few. */
const HIGHLIGHTED = 5.5;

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
  /** @param {Ink | null} ink Null only for a graph that needs none. */
  constructor(ink) {
    this.ink = ink;
  }

  /** @param {import("./graph.js").Graph} graph */
  static needsInk(graph) {
    return graph.sources.length > MOST_STROKES || graph.count > MOST_MARKS;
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
      layer.edges = thoseWhere(edges, (edge) => !(flags[edge] & EDGE.bundled));
    }
    await this.layer(layer, isStale);
    drawBoxes(layer, 1);
    return context.canvas;
  }

  /**
   * A few of the edges and vertices in view, with names, for a view that turns.
   * @param {CanvasRenderingContext2D} context
   * @param {Looks} looks
   * @param {View} view
   * @param {number[]} chief
   */
  sketch(context, looks, view, chief) {
    const { graph } = looks;
    const sizes = new Sizes(looks, view, 1);
    const sight = new Sight(sizes, view);
    const some = (/** @type {Uint32Array} */ all) => all.filter((_, i) => i % Math.ceil(all.length / SKETCHED) === 0);
    const inView = thoseWhere(graph.ranked, (v) => !sight.outside[v]);
    const ofSome = Uint32Array.from(Array.from(some(inView), (v) => [...graph.incident.of(v).subarray(-4)]).flat());
    const edges = looks.showsEdges ? (graph.sources.length <= SKETCHED ? sight.edges() : some(ofSome).filter((edge) => sight.holds(edge))) : new Uint32Array();
    const layer = { context, view, sizes, sight, edges, vertices: some(inView).reverse(), highlight: null };
    drawStrokes(layer);
    drawMarks(layer);
    this.ring(layer, chief);
    const labels = new Labels(layer);
    labels.ofChief(chief);
    labels.ofVertices(inView.subarray(0, 300).filter((v) => graph.data.isNamed || sizes.half(v) >= 3.5));
  }

  /**
   * @param {Pick<Layer, "context" | "view" | "sizes">} layer
   * @param {Iterable<number>} vertices
   */
  ring(layer, vertices) {
    for (const vertex of vertices) {
      traceMark(layer, vertex, 2.5);
      Object.assign(layer.context, { strokeStyle: css(layer.sizes.looks.graph.data.text), lineWidth: 2 });
      layer.context.stroke();
    }
  }

  /**
   * The painted graph, dimmed under any selection, with the names; and what of that can be clicked.
   * @param {HTMLCanvasElement} painted
   * @param {Looks} looks
   * @param {View} view
   * @param {import("./state.js").State} state
   * @param {() => boolean} isStale
   */
  async finish(painted, looks, view, { selected, chief }, isStale) {
    const context = blankFor(view);
    context.globalAlpha = selected ? 0.22 : looks.graph.data.overview.fading;
    context.drawImage(painted, 0, 0, view.width, view.height);
    context.globalAlpha = 1;
    const targets = selected ? await this.selection(context, looks, view, selected, chief, isStale) : this.names(context, looks, view);
    return { image: context.canvas, targets };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Looks} looks
   * @param {View} view
   */
  names(context, looks, view) {
    const sizes = new Sizes(looks, view);
    const labels = new Labels({ context, view, sizes });
    const { highlighted: all } = looks.graph.data.overview;
    const highlighted = looks.cards ? new Uint32Array() : all.filter((v) => looks.shown[v] && view.holds(v)).subarray(0, MOST_MARKS);
    const radius = Math.max(HIGHLIGHTED * Math.min(Math.sqrt(100 / highlighted.length), 1), 2.5);
    for (const v of highlighted) labels.drawDot(dotOf(sizes, view, v, radius), looks.coding.classes ? undefined : LIT[0]);
    labels.ofVertices(highlighted.subarray(0, 300), radius);
    if (looks.isDefault && looks.isWhole) labels.ofRegions();
    if (all.length === 0 || view.zoom > 2) labels.ofVertices(labelCandidates(sizes, view));
    return labels.targets;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Looks} looks
   * @param {View} view
   * @param {import("./selection.js").Selected} selected
   * @param {number[]} chief
   * @param {() => boolean} isStale
   */
  async selection(context, looks, view, selected, chief, isStale) {
    const { graph } = looks;
    const { question } = selected;
    const sizes = new Sizes(looks, view, selected.vertices.length > 1500 ? 1 : 2.5);
    const sight = new Sight(sizes, view);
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
    this.ring(layer, chief);
    const labels = new Labels(layer);
    labels.ofChief(chief);
    labels.ofVertices(inOrder.subarray(0, 2000));
    return [...Array.from(layer.vertices.subarray(-MOST_MARKS), (v) => dotOf(sizes, view, v)), ...labels.targets];
  }

  /**
   * @param {Layer} layer
   * @param {() => boolean} isStale
   */
  async layer(layer, isStale) {
    const { context, view, sizes } = layer;
    const isInked = layer.edges.length > MOST_STROKES;
    const isCrowd = layer.vertices.length > MOST_MARKS && !sizes.looks.cards;
    const marks = isCrowd ? thoseWhere(layer.vertices, (v) => sizes.half(v) >= 2).slice(-MOST_MARKS) : layer.vertices;
    const diagram = isInked ? null : sizes.looks.diagram;
    if (diagram) drawRoutes(layer, diagram, false);
    if (!isInked) drawStrokes(diagram ? { ...layer, edges: layer.edges.filter((edge) => !keepsRoute(sizes.looks.graph, edge)) } : layer);
    if (this.ink && (isInked || isCrowd)) {
      // A graphics card may drop a context at any time.
      if (this.ink.gl.isContextLost()) this.ink = Ink.open() ?? this.ink;
      this.ink.begin(view);
      if (isInked) await this.inkEdges(this.ink, layer, isStale);
      if (isCrowd) await this.inkDots(this.ink, layer, isStale);
      if (isStale()) return;
      context.drawImage(this.ink.canvas, 0, 0, view.width, view.height);
    }
    drawMarks({ ...layer, vertices: marks });
    if (diagram) drawRoutes(layer, diagram, true);
  }

  /**
   * @param {Ink} ink
   * @param {Layer} layer
   * @param {() => boolean} isStale
   */
  async inkEdges(ink, { view, sizes, sight, edges, highlight }, isStale) {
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
   * @param {Ink} ink
   * @param {Layer} layer
   * @param {() => boolean} isStale
   */
  async inkDots(ink, { view, sizes, vertices }, isStale) {
    const drawn = thoseWhere(vertices, (v) => sizes.half(v) > 0);
    for (let first = 0; first < drawn.length && !isStale(); first += BATCH) {
      for (const v of drawn.subarray(first, first + BATCH)) {
        const radius = sizes.half(v);
        ink.add(view.x(v), view.y(v), radius * view.density, sizes.looks.colour(v), view.clarity(v) * (radius > 1 ? 1 : sizes.opacity));
      }
      await ink.flush("dots");
    }
  }
}
