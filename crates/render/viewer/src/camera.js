// From layout positions to CSS pixels: a turn, a zoom and a shift.

export class Camera {
  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.width = 1;
    this.height = 1;
    this.scale = 1;
    /** Where the layout's origin lies, from the middle of the view. */
    this.x = 0;
    this.y = 0;
    this.yaw = 0;
    this.pitch = 0;
  }

  get fittedScale() {
    const [width, height] = this.graph.packed.size;
    return Math.min(this.width / width, Math.max(this.height - 100, this.height / 2) / height);
  }

  /** How many times larger than when fitted the graph is. */
  get zoom() {
    return this.scale / this.fittedScale;
  }

  fit() {
    this.scale = this.fittedScale;
    this.x = this.y = this.yaw = this.pitch = 0;
  }

  /**
   * Keeps the point (x, y) of the view in place.
   * @param {number} factor
   */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const allowed = Math.min(Math.max(this.zoom * factor, 0.01), 20000) / this.zoom;
    this.scale *= allowed;
    this.x += (this.x + this.width / 2 - x) * (allowed - 1);
    this.y += (this.y + this.height / 2 - y) * (allowed - 1);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   * @param {boolean} turn Whether to turn rather than shift.
   */
  move(dx, dy, turn) {
    if (turn) {
      this.yaw += dx / 200;
      this.pitch += dy / 200;
    } else {
      this.x += dx;
      this.y += dy;
    }
  }

  /** The two rows that take (x, y, z, 1) to the view. */
  rows() {
    const [sy, cy, sp, cp] = [Math.sin(this.yaw), Math.cos(this.yaw), Math.sin(this.pitch), Math.cos(this.pitch)];
    const s = this.scale;
    return [
      [s * cy, 0, s * sy, this.x + this.width / 2],
      [-s * sp * sy, s * cp, s * sp * cy, this.y + this.height / 2],
    ];
  }

  /** @returns {(vertex: number, axis: number) => number} A vertex's place in the view as it is now. */
  projector() {
    const rows = this.rows();
    const p = this.graph.positions;
    return (v, axis) => rows[axis][0] * p[3 * v] + rows[axis][1] * p[3 * v + 1] + rows[axis][2] * p[3 * v + 2] + rows[axis][3];
  }

  /** @param {number} vertex */
  centreOn(vertex) {
    const at = this.projector();
    this.move(this.width / 2 - at(vertex, 0), this.height / 2 - at(vertex, 1), false);
  }

  /**
   * The vertex nearest to a point of the view, or -1 if none is within reach.
   * @param {number} x
   * @param {number} y
   */
  pick(x, y, reach = 14) {
    const at = this.projector();
    let [nearest, least] = [-1, reach * reach];
    for (let v = 0; v < this.graph.ids.length; v++) {
      const squared = (at(v, 0) - x) ** 2 + (at(v, 1) - y) ** 2;
      if (squared < least) [nearest, least] = [v, squared];
    }
    return nearest;
  }
}
