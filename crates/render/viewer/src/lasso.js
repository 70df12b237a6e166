// A line drawn around vertices, which selects them.

import { element } from "./dom.js";

/** The corners that are kept, so that they fit in an address. */
const MOST_CORNERS = 60;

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
    this.points = [];
    element("lasso", HTMLElement).ariaPressed = String(isOn);
    element("graph", HTMLElement).style.cursor = isOn ? "crosshair" : "";
    this.draw();
  }

  /** @param {number[]} point */
  extend(point) {
    this.points.push(point);
    this.draw();
  }

  draw() {
    element("rope", SVGElement).firstElementChild?.setAttribute("points", this.points.join(" "));
  }

  close() {
    const stride = Math.ceil(this.points.length / MOST_CORNERS);
    if (this.points.length >= 3) this.select(this.points.filter((_, i) => i % stride === 0));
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
    // To a tenth of a pixel, so that an address gives the same vertices back.
    const digits = Math.min(Math.max(Math.ceil(Math.log10(view.scale)) + 1, 0), 8);
    const corners = points.map((point) => view.toLayout(point).map((c) => Number(c.toFixed(digits))));
    this.state.ask({ kind: "lasso", corners, turn: [this.camera.yaw, this.camera.pitch] });
  }
}
