// Dragging vertices. An outline follows the pointer, and they move when it is let go.

import { showRope } from "./rope.js";

/** The outline shows at most so many vertices, and so many edges. */
const MOST_OUTLINED = 300;

export class Drag {
  /**
   * A vertex that is one of many selected ones takes the others along.
   * @param {import("./camera.js").Camera} camera
   * @param {import("./state.js").State} state
   * @param {number} vertex
   * @param {number[]} from
   */
  constructor(camera, state, vertex, from) {
    const { selected } = state;
    const isOneOfMany = selected && !["vertex", "path"].includes(selected.question.kind) && selected.vertices.includes(vertex);
    this.camera = camera;
    this.state = state;
    this.vertices = isOneOfMany ? selected.vertices : Uint32Array.of(vertex);
    this.from = from;
    this.shift = [0, 0];
  }

  /** @param {number[]} point */
  extend(point) {
    const { graph, shown } = this.state;
    const view = this.camera.view();
    const [dx, dy] = (this.shift = [point[0] - this.from[0], point[1] - this.from[1]]);
    const moved = (/** @type {number} */ v) => `M${view.x(v) + dx},${view.y(v) + dy}`;
    const dots = Array.from(this.vertices.subarray(0, MOST_OUTLINED), (v) => `${moved(v)}m-5,0a5,5 0 1 0 10,0a5,5 0 1 0 -10,0`);
    const [first] = this.vertices;
    const neighbours = this.vertices.length > 1 ? [] : Array.from(graph.incident.of(first).subarray(0, MOST_OUTLINED), (edge) => graph.otherEnd(edge, first));
    showRope([...dots, ...neighbours.filter((v) => shown[v] && v !== first).map((v) => `${moved(first)}L${view.x(v)},${view.y(v)}`)].join(""));
  }

  cancel() {
    showRope("");
  }

  finish() {
    const { graph } = this.state;
    const shift = this.camera.plane.inSpace(this.shift.map((pixels) => pixels / this.camera.scale));
    const moves = new Map(graph.moves);
    for (const v of this.vertices) moves.set(v, graph.axes.map((axis, k) => axis[v] + shift[k]));
    this.cancel();
    this.state.place(moves);
  }
}
