// A line drawn around vertices, which selects them. What is shaded and what is selected have the same corners.

import { element } from "./dom.js";
import { showRope } from "./rope.js";

/** In CSS pixels. Nearer points would only make the address longer. */
const LEAST_STEP = 4;

export class Lasso {
  /**
   * @param {import("./camera.js").Camera} camera
   * @param {import("./state.js").State} state
   */
  constructor(camera, state) {
    this.camera = camera;
    this.state = state;
    this.isOn = false;
    /** @type {number[][]} */
    this.points = [];
  }

  toggle(isOn = !this.isOn) {
    this.isOn = isOn;
    element("lasso", HTMLElement).ariaPressed = String(isOn);
    element("graph", HTMLElement).style.cursor = isOn ? "crosshair" : "";
    this.cancel();
  }

  cancel() {
    this.points = [];
    showRope("");
  }

  /** @param {number[]} point */
  extend(point) {
    const last = this.points.at(-1);
    if (last && Math.hypot(point[0] - last[0], point[1] - last[1]) < LEAST_STEP) return;
    this.points.push(point);
    showRope(`M${this.points.join(" ")}Z`);
  }

  finish() {
    if (this.points.length >= 3) this.select(this.points);
    this.toggle(false);
  }

  /** What a keyboard can do in its place. */
  selectView() {
    const { width, height } = this.camera;
    this.select([[0, 0], [width, 0], [width, height], [0, height]]);
  }

  /** @param {number[][]} points */
  select(points) {
    const view = this.camera.view();
    // To a hundredth of a pixel, so that an address gives the same vertices back.
    const digits = Math.min(Math.max(Math.ceil(Math.log10(view.scale)) + 2, 0), 9);
    const corners = points.map((point) => view.toLayout(point).map((c) => Number(c.toFixed(digits))));
    this.state.ask({ kind: "lasso", corners, turn: [this.camera.yaw, this.camera.pitch] });
  }
}
