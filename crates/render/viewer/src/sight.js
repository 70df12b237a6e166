// Which vertices and edges a view holds.

import { numbersWhere, thoseWhere } from "./buckets.js";
import { EDGE } from "./unpack.js";

/** @typedef {import("./camera.js").View} View */

const [LEFT, RIGHT, ABOVE, BELOW, FILTERED] = [1, 2, 4, 8, 16];
/** In CSS pixels. Curves and loops leave the straight line by about this much. */
const MARGIN = 40;

export class Sight {
  /**
   * @param {import("./looks.js").Sizes} sizes
   * @param {View} view
   */
  constructor(sizes, view) {
    const { graph, shown } = sizes.looks;
    // A route may stray any distance from the straight line, and a diagram is small.
    const margin = sizes.looks.diagram ? view.scale * Math.max(...graph.data.size) : Math.max(MARGIN, sizes.reach);
    const [left, top, right, bottom] = view.toLayout([-margin, -margin, view.width + margin, view.height + margin]);
    const { xs, ys } = view.plane;
    this.graph = graph;
    this.view = view;
    this.plane = view.plane;
    this.area = [left, top, right, bottom];
    /** For each vertex, why it cannot be seen; 0 if it can. */
    this.outside = new Uint8Array(graph.count);
    for (let v = 0; v < graph.count; v++) {
      const across = xs[v] < left ? LEFT : xs[v] > right ? RIGHT : 0;
      const down = ys[v] < top ? ABOVE : ys[v] > bottom ? BELOW : 0;
      this.outside[v] = across | down | (shown[v] ? 0 : FILTERED);
    }
  }

  /** Least important first, which is the order to draw them in. */
  vertices() {
    return thoseWhere(this.graph.ranked, (vertex) => this.outside[vertex] === 0).reverse();
  }

  edges() {
    return numbersWhere(this.graph.sources.length, (edge) => this.holds(edge));
  }

  /** @param {number} edge */
  holds(edge) {
    const u = this.graph.sources[edge];
    const v = this.graph.targets[edge];
    const [a, b] = [this.outside[u], this.outside[v]];
    if (a & b || (a | b) & FILTERED || this.graph.data.edges.flags[edge] & EDGE.hidden) return false;
    if (a === 0 || b === 0) return true;
    // The line meets the rectangle if it passes its middle more closely than its corners reach.
    const { xs, ys } = this.plane;
    const [left, top, right, bottom] = this.area;
    const dx = xs[v] - xs[u];
    const dy = ys[v] - ys[u];
    const offset = dx * (top + bottom - 2 * ys[u]) - dy * (left + right - 2 * xs[u]);
    return Math.abs(offset) <= Math.abs(dx) * (bottom - top) + Math.abs(dy) * (right - left);
  }

  /**
   * An edge that only passes through says little about what is in view, and is fainter. So is one at the back.
   * @param {number} edge
   */
  weight(edge) {
    const endsOutside = Number(this.outside[this.graph.sources[edge]] > 0) + Number(this.outside[this.graph.targets[edge]] > 0);
    const weight = endsOutside === 2 ? 0.12 : 1 - 0.4 * endsOutside;
    return this.plane.zs ? weight * this.view.clarity(this.graph.sources[edge]) * this.view.clarity(this.graph.targets[edge]) : weight;
  }
}
