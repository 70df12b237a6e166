// From layout positions to CSS pixels: a turn, a zoom and a shift.

import { Plane } from "./plane.js";

const ZOOMS = [0.01, 20000];
/** In CSS pixels: the least size of text that a view of cards must have, and the room that is kept around a vertex in view. */
const READABLE = 13;
const ROOM = 40;
/** In 3D, what is farthest keeps this share of its opacity. */
const FOG = 0.22;

/** What a camera sees at one moment. It never changes, so a slow frame can keep it. */
export class View {
  /**
   * @param {Camera} camera
   * @param {number} density Device pixels in a CSS pixel.
   */
  constructor(camera, density) {
    this.plane = camera.plane;
    this.width = camera.width;
    this.height = camera.height;
    this.zoom = camera.zoom;
    this.scale = camera.scale;
    this.density = density;
    /** Where the layout's origin lies. */
    this.left = camera.width / 2 - camera.x * this.scale;
    this.top = camera.height / 2 - camera.y * this.scale;
    /** The depth that it turns about. */
    this.depth = this.plane.zs?.[camera.pivot] ?? 0;
  }

  /**
   * 1 in 2D. In 3D it falls from the front to the back, over about the view's own width.
   * @param {number} vertex
   */
  clarity(vertex) {
    const { zs } = this.plane;
    return zs ? Math.min(Math.max(0.75 + (1.6 * this.scale * (zs[vertex] - this.depth)) / Math.min(this.width, this.height), FOG), 1) : 1;
  }

  /** @param {number} vertex */
  holds(vertex, margin = 0) {
    return this.x(vertex) >= margin && this.x(vertex) <= this.width - margin && this.y(vertex) >= margin && this.y(vertex) <= this.height - margin;
  }

  /** @param {number} vertex */
  x(vertex) {
    return this.left + this.scale * this.plane.xs[vertex];
  }

  /** @param {number} vertex */
  y(vertex) {
    return this.top + this.scale * this.plane.ys[vertex];
  }

  /**
   * Points of the view, as x and y in turn, in the layout's units.
   * @param {number[]} coordinates
   */
  toLayout(coordinates) {
    return coordinates.map((coordinate, i) => (coordinate - (i % 2 ? this.top : this.left)) / this.scale);
  }

  /** @param {View} other */
  equals(other) {
    const keys = /** @type {const} */ (["plane", "width", "height", "scale", "density", "left", "top", "depth"]);
    return keys.every((key) => this[key] === other[key]);
  }
}

export class Camera {
  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.isSolid = graph.axes.length === 3;
    this.width = 1;
    this.height = 1;
    /** How many times larger than when fitted the graph is. */
    this.zoom = 1;
    /** The point of the layout that lies in the middle. */
    this.x = 0;
    this.y = 0;
    this.yaw = 0;
    this.pitch = 0;
    /** The vertex that a 3D layout turns about, or -1 for the origin. */
    this.pivot = -1;
    this.lastPlane = new Plane(graph, 0, 0);
  }

  get pose() {
    return [this.x, this.y, this.zoom, this.yaw, this.pitch, this.pivot];
  }

  set pose(pose) {
    [this.x, this.y, this.zoom, this.yaw, this.pitch, this.pivot] = pose;
  }

  get plane() {
    const isTurned = this.isSolid && (this.lastPlane.yaw !== this.yaw || this.lastPlane.pitch !== this.pitch);
    if (isTurned || this.lastPlane.axes !== this.graph.axes) this.lastPlane = new Plane(this.graph, this.yaw, this.pitch);
    return this.lastPlane;
  }

  get scale() {
    const [width, height] = this.graph.data.size;
    return this.zoom * Math.min(this.width / width, this.height / height);
  }

  view(density = devicePixelRatio) {
    return new View(this, density);
  }

  fit() {
    this.zoom = 1;
    this.x = this.y = this.yaw = this.pitch = 0;
    this.pivot = -1;
  }

  /**
   * Keeps the point (x, y) of the view in place.
   * @param {number} factor
   */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const before = this.scale;
    this.zoom = Math.min(Math.max(this.zoom * factor, ZOOMS[0]), ZOOMS[1]);
    this.x += (x - this.width / 2) * (1 / before - 1 / this.scale);
    this.y += (y - this.height / 2) * (1 / before - 1 / this.scale);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   * @param {boolean} turn Whether to turn rather than shift.
   */
  move(dx, dy, turn) {
    if (turn) {
      const before = this.plane;
      this.yaw += dx / 200;
      this.pitch += dy / 200;
      if (this.pivot < 0) return;
      this.x += this.plane.xs[this.pivot] - before.xs[this.pivot];
      this.y += this.plane.ys[this.pivot] - before.ys[this.pivot];
    } else {
      this.x -= dx / this.scale;
      this.y -= dy / this.scale;
    }
  }

  /**
   * Shows a share of the vertices, about the vertex `centre` or else about their middle.
   * @param {ArrayLike<number>} vertices
   * @param {number} share
   */
  show(vertices, share, centre = -1) {
    if (vertices.length === 0) return;
    const reaches = [this.plane.xs, this.plane.ys].map((axis) => {
      const sorted = Float32Array.from(vertices, (vertex) => axis[vertex]).sort();
      const spare = Math.floor(((1 - share) * sorted.length) / 2);
      const [low, high] = [sorted[spare], sorted[sorted.length - 1 - spare]];
      const middle = centre >= 0 ? axis[centre] : (low + high) / 2;
      return { middle, reach: Math.max(high - middle, middle - low) };
    });
    [this.x, this.y] = reaches.map(({ middle }) => middle);
    const wanted = 0.38 * Math.min(this.width / reaches[0].reach, this.height / reaches[1].reach);
    // Closer than this, a view would hold nothing else.
    const closest = Math.max(Math.sqrt(this.graph.count) / 4, 1);
    this.zoom = Math.min(Math.max((this.zoom * wanted) / this.scale, 0.6), closest);
    const { marks, fontSize } = this.graph.data;
    if (marks.cards && centre >= 0) this.zoomBy(Math.max(READABLE / (fontSize * this.scale), 1));
  }

  /**
   * Shifts the view as little as brings a vertex into it.
   * @param {number} vertex
   */
  reveal(vertex) {
    const view = this.view();
    const beyond = (/** @type {number} */ at, /** @type {number} */ side) => at - Math.min(Math.max(at, ROOM), side - ROOM);
    if (!view.holds(vertex)) this.move(-beyond(view.x(vertex), this.width), -beyond(view.y(vertex), this.height), false);
  }

  /** @param {number[]} area Left, top, right and bottom, in the layout's units. */
  frame([left, top, right, bottom]) {
    [this.x, this.y] = [(left + right) / 2, (top + bottom) / 2];
    this.zoomBy((0.85 * Math.min(this.width / (right - left), this.height / (bottom - top))) / this.scale);
  }
}
