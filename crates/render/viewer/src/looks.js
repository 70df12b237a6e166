// The colour and size of each vertex and edge, for one set of choices.

import { rangeOf } from "./graph.js";
import { NEUTRAL, PLAIN } from "./unpack.js";

/** In CSS pixels. */
const LEAST_RADIUS = 0.6;
const CARD_FONT = 16;

/** @param {number[]} rgb */
export function css(rgb, opacity = 1) {
  return `rgb(${rgb.join(" ")} / ${opacity})`;
}

export class Looks {
  /** @param {import("./state.js").State} state */
  constructor(state) {
    const { graph, choices } = state;
    const { data } = graph;
    this.graph = graph;
    this.shown = state.shown;
    this.isWhole = state.shownCount === graph.count;
    this.coding = state.coding;
    this.showsEdges = choices.showsEdges;
    /** Whether the colours are those of the picture. */
    this.isDefault = this.coding === data.codings[0];
    this.keepsEdgeShades = this.isDefault || data.edges.haveOwnColours;
    this.edgePalette = this.keepsEdgeShades ? data.codings[0].palette : this.coding.palette;
    /** Whether the forms and sizes are those of the picture. */
    this.hasOwnMarks = choices.size === "default" && data.marks.isSized;
    this.cards = this.hasOwnMarks ? data.marks.cards : null;
    /** Its routes and boxes fit only the picture's own marks. */
    this.diagram = this.hasOwnMarks ? data.diagram : null;
    this.isByChoice = graph.measures().includes(choices.size);
    /** From 0 to about 1, for how much larger than the least each vertex is. */
    this.shares = this.isByChoice ? sharesOf(graph.measure(choices.size)) : hubShares(graph, choices.size === "default");
    this.showsAllDots = !this.isDefault || !choices.showsEdges || this.isByChoice || !this.isWhole;
    this.widest = data.marks.halves.map((halves) => halves.reduce((a, b) => Math.max(a, b), 0) / 4);
  }

  /** @param {number} vertex */
  colour(vertex) {
    return this.coding.palette[this.coding.shades[vertex]];
  }

  /** @param {number} edge */
  edgeColour(edge) {
    if (this.keepsEdgeShades) return this.edgePalette[this.graph.data.edges.shades[edge]];
    const a = this.coding.shades[this.graph.sources[edge]];
    const b = this.coding.shades[this.graph.targets[edge]];
    if (a < NEUTRAL && b < NEUTRAL) return this.edgePalette[(a + b) >> 1];
    return this.edgePalette[a === b && a !== PLAIN ? a : NEUTRAL];
  }
}

/** @param {Float64Array} values */
function sharesOf(values) {
  const [low, high] = rangeOf(values);
  return new Float32Array(values.map((value) => (value / 2 - low / 2) / (high / 2 - low / 2) || 0));
}

/**
 * Only in a graph that has hubs. The fifth largest sets the scale, so that one giant does not dwarf the rest.
 * @param {import("./graph.js").Graph} graph
 * @param {boolean} isWanted
 */
function hubShares(graph, isWanted) {
  const mean = (2 * graph.sources.length) / graph.count;
  const large = graph.degrees[graph.hubs(5).at(-1) ?? 0];
  if (!isWanted || !(large > Math.max(4 * mean, 15))) return new Float32Array(graph.count);
  return new Float32Array(graph.degrees).map((degree) => Math.min(Math.max(degree - mean, 0) / (large - mean), 2));
}

/** The marks' sizes in one view. They grow more slowly than the picture, so zooming in makes room; in a diagram, they grow with it. */
export class Sizes {
  /**
   * @param {Looks} looks
   * @param {import("./camera.js").View} view
   * @param {number} least The least radius, in CSS pixels.
   */
  constructor(looks, view, least = 0) {
    const { data, count } = looks.graph;
    const fitted = view.scale / view.zoom;
    this.looks = looks;
    this.halves = data.marks.halves;
    /** CSS pixels in one of the picture's. */
    this.growth = looks.cards
      ? Math.min(view.scale, Math.max(CARD_FONT / data.fontSize, fitted))
      : Math.min(fitted * Math.sqrt(view.zoom), Math.max(fitted, 1));
    if (looks.diagram) this.growth = view.scale;
    const spacing = view.scale * Math.sqrt((data.size[0] * data.size[1]) / count);
    this.base = Math.min((looks.coding.classes ? 0.1 : 0.065) * spacing, count > 1000 ? 3 : 6);
    this.least = Math.max(least, count <= 1000 ? 1.5 : LEAST_RADIUS);
    /** The radius of a hub, which grows as there is room. */
    this.largest = Math.min(3.6 + 0.22 * spacing, 13) + (looks.isByChoice ? 3 : 0);
    /** In a far view only true hubs are larger, as a little more for everyone would be a blur. */
    this.threshold = looks.isByChoice ? 0 : 0.12 / view.zoom;
    this.showsAll = looks.showsAllDots || this.base >= 1 || least > 0;
    /** Below 1 where dots are smaller than can be drawn, so that a crowd shows its density. */
    this.opacity = least > 0 ? 1 : Math.min(Math.max(2.5 * (this.base / LEAST_RADIUS) ** 2, looks.showsEdges ? 0.1 : 0.35), 1);
    this.reach = Math.max(looks.hasOwnMarks ? this.growth * Math.max(...looks.widest) : 1.5 * this.largest, this.least);
  }

  /**
   * Half of the width, or with `axis` 1 of the height; 0 for a vertex that its edges stand for.
   * @param {number} vertex
   */
  half(vertex, axis = 0) {
    if (this.looks.hasOwnMarks) return Math.max((this.halves[axis][vertex] / 4) * this.growth, this.least);
    const extra = Math.max(this.looks.shares[vertex] - this.threshold, 0);
    if (extra === 0 && !this.showsAll && this.halves[0][vertex] === 0) return 0;
    return Math.max(Math.sqrt(this.base * this.base + extra * this.largest * this.largest), this.least);
  }
}
