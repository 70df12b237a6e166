// The vertices' places as seen from one direction, with a grid that finds those in a rectangle.

import { Buckets } from "./buckets.js";
import { rangeOf } from "./graph.js";

/** The vertices in a cell, on average. */
const PER_CELL = 6;
const BANDS = 64;

export class Plane {
  /**
   * @param {import("./graph.js").Graph} graph
   * @param {number} yaw
   * @param {number} pitch
   */
  constructor(graph, yaw, pitch) {
    this.graph = graph;
    this.yaw = yaw;
    this.pitch = pitch;
    this.axes = graph.axes;
    const [xs, ys, zs] = graph.axes;
    const [sinYaw, cosYaw, sinPitch, cosPitch] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
    /** The directions that lead right, down, and towards the eye. */
    this.basis = [[cosYaw, 0, sinYaw], [-sinPitch * sinYaw, cosPitch, sinPitch * cosYaw], [-cosPitch * sinYaw, -sinPitch, cosPitch * cosYaw]];
    const turned = zs && this.basis.map(([a, b, c]) => xs.map((x, v) => a * x + b * ys[v] + c * zs[v]));
    this.xs = turned?.[0] ?? xs;
    this.ys = turned?.[1] ?? ys;
    /** @type {Float32Array | undefined} */
    this.zs = turned?.[2];
    this.side = Math.ceil(Math.sqrt(graph.count / PER_CELL)) + 1;
    this.cell = Math.max(...graph.data.size) / this.side;
    /** @type {Buckets | undefined} */
    this.built = undefined;
  }

  /** @param {number[]} shift Right and down. */
  inSpace([dx, dy]) {
    return this.zs ? this.basis[0].map((right, k) => dx * right + dy * this.basis[1][k]) : [dx, dy];
  }

  /** In each cell, the most important come first. It is built on first use, as a turning view needs none. */
  get cells() {
    return (this.built ??= new Buckets(this.side * this.side, (add) => {
      for (const v of this.graph.ranked) add(this.line(this.ys[v]) * this.side + this.line(this.xs[v]), v);
    }));
  }

  /**
   * The row or column of a coordinate. The outermost hold all that lies beyond them.
   * @param {number} coordinate
   */
  line(coordinate) {
    return Math.min(Math.max(Math.floor(coordinate / this.cell + this.side / 2), 0), this.side - 1);
  }

  /**
   * Visits the vertices in a rectangle. From each cell it takes only the first `most` for which `visit` returns true.
   * @param {number[]} area Left, top, right and bottom.
   * @param {(vertex: number) => unknown} visit
   */
  within([left, top, right, bottom], visit, most = Infinity) {
    const { xs, ys, side } = this;
    const { starts, items } = this.cells;
    for (let row = this.line(top); row <= this.line(bottom); row++) {
      for (let cell = row * side + this.line(left), last = row * side + this.line(right); cell <= last; cell++) {
        for (let i = starts[cell], taken = 0; i < starts[cell + 1] && taken < most; i++) {
          const v = items[i];
          if (xs[v] >= left && xs[v] <= right && ys[v] >= top && ys[v] <= bottom && visit(v)) taken++;
        }
      }
    }
  }

  /**
   * The vertices inside a polygon, by the nonzero rule, as SVG shades it.
   * @param {number[][]} corners
   */
  inside(corners) {
    const [across, down] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const [left, right, top, bottom] = [...rangeOf(across), ...rangeOf(down)];
    // Each vertex meets only the sides that reach its band.
    const band = (/** @type {number} */ y) => Math.min(Math.floor((BANDS * (y - top)) / (bottom - top)) || 0, BANDS - 1);
    const next = (/** @type {number} */ i) => (i + 1) % corners.length;
    const sides = new Buckets(BANDS, (add) => {
      for (const [i, y] of down.entries()) for (let own = band(Math.min(y, down[next(i)])); own <= band(Math.max(y, down[next(i)])); own++) add(own, i);
    });
    /** @type {number[]} */
    const found = [];
    this.within([left, top, right, bottom], (v) => {
      const [x, y] = [this.xs[v], this.ys[v]];
      let winding = 0;
      for (const i of sides.of(band(y))) {
        const j = next(i);
        if (down[i] > y !== down[j] > y && x < across[i] + ((across[j] - across[i]) * (y - down[i])) / (down[j] - down[i])) winding += down[j] > down[i] ? 1 : -1;
      }
      if (winding !== 0) found.push(v);
    });
    return found;
  }
}
