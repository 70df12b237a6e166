// The vertices' places as seen from one direction, with a grid that finds those in a rectangle.

import { Buckets } from "./buckets.js";

/** The vertices in a cell, on average. */
const PER_CELL = 6;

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
    const [xs, ys, zs] = graph.axes;
    const [sinYaw, cosYaw, sinPitch, cosPitch] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
    this.xs = zs ? xs.map((x, v) => cosYaw * x + sinYaw * zs[v]) : xs;
    this.ys = zs ? ys.map((y, v) => cosPitch * y + sinPitch * (cosYaw * zs[v] - sinYaw * xs[v])) : ys;
    this.side = Math.ceil(Math.sqrt(graph.count / PER_CELL)) + 1;
    this.cell = Math.max(...graph.data.size) / this.side;
    /** @type {Buckets | undefined} */
    this.built = undefined;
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
   * The vertices inside a polygon, by the even-odd rule.
   * @param {number[][]} corners
   */
  inside(corners) {
    const [across, down] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    /** @type {number[]} */
    const found = [];
    this.within([Math.min(...across), Math.min(...down), Math.max(...across), Math.max(...down)], (v) => {
      let isInside = false;
      for (let i = 0, j = corners.length - 1; i < corners.length; j = i++) {
        if (down[i] > this.ys[v] === down[j] > this.ys[v]) continue;
        const crossing = across[i] + ((across[j] - across[i]) * (this.ys[v] - down[i])) / (down[j] - down[i]);
        if (this.xs[v] < crossing) isInside = !isInside;
      }
      if (isInside) found.push(v);
    });
    return found;
  }
}
