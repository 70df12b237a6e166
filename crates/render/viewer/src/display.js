// When frames are drawn. While the view moves, the last whole frame is shifted and scaled, which costs the same for any
// graph. At rest a whole frame replaces it. Nothing is drawn while nothing changes.

import { Looks, Sizes } from "./looks.js";
import { targetAt } from "./targets.js";

/** @typedef {{image: HTMLCanvasElement, view: import("./camera.js").View, looks: Looks, targets?: import("./targets.js").Target[]}} Frame */

/** A view that has not moved for this many milliseconds is at rest. */
const REST = 150;
/** A whole frame that took less than this many milliseconds can be drawn for every move. */
const QUICK = 20;

/** Sends `frame` after each whole one. The canvas is `aria-busy` until it shows one. */
export class Display extends EventTarget {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./painter.js").Painter} painter
   * @param {import("./camera.js").Camera} camera
   * @param {import("./state.js").State} state
   */
  constructor(canvas, painter, camera, state) {
    super();
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.painter = painter;
    this.camera = camera;
    this.state = state;
    this.looks = new Looks(state);
    /** @type {{painted?: Frame, finished?: Frame, overview?: Frame}} */
    this.frames = {};
    /** Counts the changes, so that a frame knows when it is out of date. */
    this.version = 0;
    this.timer = 0;
    this.isMoveDue = false;
    this.lastCost = Infinity;
    /** @type {Promise<unknown>} */
    this.queue = Promise.resolve();
    state.addEventListener("choices", () => (this.looks = new Looks(state)));
    state.addEventListener("selection", () => this.refineIn(0));
  }

  /** Call it after the camera has changed. */
  moved() {
    const isQuick = this.lastCost < QUICK;
    this.refineIn(isQuick || !this.frames.finished ? 0 : REST);
    if (this.isMoveDue) return;
    this.isMoveDue = true;
    requestAnimationFrame(() => {
      this.isMoveDue = false;
      this.present();
    });
  }

  /** @param {number} delay */
  refineIn(delay) {
    const version = ++this.version;
    this.canvas.ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.inTurn(() => this.refine(() => version !== this.version)), delay);
  }

  /**
   * @template T
   * @param {() => Promise<T>} job
   */
  inTurn(job) {
    const result = this.queue.then(job);
    this.queue = result.catch(reportError);
    return result;
  }

  /** @param {() => boolean} isStale */
  async refine(isStale) {
    if (isStale()) return;
    const { looks, frames } = this;
    const view = this.camera.view();
    const started = performance.now();
    const isNew = frames.painted?.looks !== looks || !frames.painted.view.equals(view);
    const painted = isNew || !frames.painted ? { image: await this.painter.graph(looks, view, isStale), view, looks } : frames.painted;
    if (isStale()) return;
    frames.painted = painted;
    if (view.zoom === 1 && this.camera.x === 0 && this.camera.y === 0) frames.overview = painted;
    const finished = await this.painter.finish(painted.image, looks, view, this.state, isStale);
    if (isStale()) return;
    frames.finished = { ...finished, view, looks };
    this.present();
    if (isNew) this.lastCost = performance.now() - started;
    this.canvas.ariaBusy = "false";
    this.dispatchEvent(new Event("frame"));
  }

  /** Shows the last whole frame where it lies in today's view, and the whole graph's around it. */
  present() {
    const { canvas, context, looks } = this;
    const { finished, overview } = this.frames;
    const view = this.camera.view();
    const [width, height] = [view.width, view.height].map((side) => Math.max(Math.round(side * view.density), 1));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(width / view.width, 0, 0, height / view.height, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    if (!finished) return;
    const isTurned = finished.view.plane.yaw !== view.plane.yaw || finished.view.plane.pitch !== view.plane.pitch;
    if (isTurned) return this.painter.sketch(context, looks, view, this.state.chief);
    const hasBackdrop = overview?.looks === looks && overview.view.plane === view.plane && !finished.view.equals(view);
    for (const frame of hasBackdrop ? [overview, finished] : [finished]) {
      const factor = view.scale / frame.view.scale;
      const [left, top] = [view.left - factor * frame.view.left, view.top - factor * frame.view.top];
      context.globalAlpha = frame !== finished && this.state.selected ? 0.22 : 1;
      context.clearRect(left, top, factor * frame.view.width, factor * frame.view.height);
      context.drawImage(frame.image, left, top, factor * frame.view.width, factor * frame.view.height);
    }
  }

  /**
   * What the screen shows at a point, even while that is an earlier frame.
   * @param {number[]} point
   * @param {number} [reach]
   */
  targetAt(point, reach) {
    const [view, { finished }] = [this.camera.view(), this.frames];
    if (finished?.view.plane !== view.plane) return targetAt([], new Sizes(this.looks, view), view, point, reach);
    const [x, y] = view.toLayout(point);
    const { left, top, scale } = finished.view;
    return targetAt(finished.targets ?? [], new Sizes(finished.looks, finished.view), finished.view, [left + scale * x, top + scale * y], reach);
  }

  /**
   * The view, with this many device pixels in a CSS pixel.
   * @param {number} density
   */
  paintAnew(density) {
    const { looks, painter } = this;
    const view = this.camera.view(density);
    const never = () => false;
    return this.inTurn(async () => (await painter.finish(await painter.graph(looks, view, never), looks, view, this.state, never)).image);
  }
}
