// Edges one by one, as the picture draws them: from rim to rim, with arrowheads, curves and loops.

import { css } from "./looks.js";
import { EDGE, FORM } from "./unpack.js";

/**
 * @typedef {object} Layer Something to draw in a view.
 * @property {CanvasRenderingContext2D} context
 * @property {import("./camera.js").View} view
 * @property {import("./looks.js").Sizes} sizes
 * @property {import("./sight.js").Sight} sight
 * @property {Uint32Array} edges
 * @property {Uint32Array} vertices
 * @property {((edge: number) => number[]) | null} highlight The edges' colours, in place of their own.
 */

/** @typedef {number[][]} Curve The four points of a cubic Bézier curve. */

/** In CSS pixels. */
const HEADS = { least: 4, usual: 9 };

/** @type {(a: number[], b: number[], share: number) => number[]} */
const between = (a, b, share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
/** @type {(a: number[], b: number[]) => number} */
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * De Casteljau's steps, each with a parameter of its own.
 * @param {Curve} curve
 * @param {number} r
 */
function blossom(curve, r, s = r, t = r) {
  const [a, b, c] = [0, 1, 2].map((i) => between(curve[i], curve[i + 1], r));
  return between(between(a, b, s), between(b, c, s), t);
}

/**
 * Where `isInside` ends, on the way from one parameter to the other.
 * @param {Curve} curve
 * @param {number[]} way
 * @param {(point: number[]) => boolean} isInside
 */
function exit(curve, [inside, outside], isInside) {
  const steps = Math.log2(4 * (apart(curve[0], curve[1]) + apart(curve[1], curve[3])) + 2);
  for (let step = 0; step < steps; step++) {
    const middle = (inside + outside) / 2;
    if (isInside(blossom(curve, middle))) inside = middle;
    else outside = middle;
  }
  return outside;
}

/**
 * @param {Layer} layer
 * @param {number} edge
 * @returns {Curve}
 */
function course({ view, sizes }, edge) {
  const { sources, targets, data } = sizes.looks.graph;
  const [from, to] = [sources[edge], targets[edge]].map((v) => [view.x(v), view.y(v)]);
  const number = data.edges.lanes[edge] & 0xffff;
  const count = data.edges.lanes[edge] >>> 16;
  if (sources[edge] === targets[edge]) {
    const rim = sizes.half(sources[edge], 1);
    const height = Math.min(Math.max(2.6 * rim, 5), 26) * (1 + number * Math.min(1.5 / count, 0.45));
    return [from, ...[-1.3, 1.3].map((side) => [from[0] + side * height, from[1] - (rim + height) / 0.75]), to];
  }
  const length = apart(from, to) || 1;
  const spacing = Math.min(Math.max(0.16 * length, 8), 28, (0.8 * length) / count);
  const bulge = ((4 / 3) * Math.sign(targets[edge] - sources[edge]) * spacing * (number - (count - 1) / 2)) / length;
  const handles = [1 / 3, 2 / 3].map((share) => between(from, to, share));
  return [from, ...handles.map(([x, y]) => [x + bulge * (from[1] - to[1]), y + bulge * (to[0] - from[0])]), to];
}

/**
 * Whether a vertex's mark covers a point.
 * @param {Layer} layer
 * @param {number} vertex
 * @returns {(point: number[]) => boolean}
 */
function coveredBy({ view, sizes }, vertex) {
  const form = sizes.looks.hasOwnMarks ? sizes.looks.graph.data.marks.forms[vertex] : FORM.disc;
  return (point) => {
    const x = Math.abs(point[0] - view.x(vertex)) / (sizes.half(vertex) + 1);
    const y = Math.abs(point[1] - view.y(vertex)) / (sizes.half(vertex, 1) + 1);
    if (form === FORM.disc || form === FORM.ellipse) return x * x + y * y < 1;
    return (form === FORM.diamond ? x + y : Math.max(x, y)) < 1;
  };
}

/**
 * @param {Layer} layer
 * @param {number} edge
 * @param {number} headLength
 */
function drawStroke(layer, edge, headLength) {
  const { context } = layer;
  const { sources, targets, data } = layer.sizes.looks.graph;
  const ends = [sources[edge], targets[edge]];
  const curve = course(layer, edge);
  const stops = [0, 1];
  for (const end of [0, 1].filter((end) => data.edges.flags[edge] & (end ? EDGE.head : EDGE.tail))) {
    const rim = exit(curve, [end, 0.5], coveredBy(layer, ends[end]));
    const tip = blossom(curve, rim);
    const length = Math.min(headLength + 2 * context.lineWidth, apart(tip, blossom(curve, 0.5)));
    if (length < HEADS.least) continue;
    stops[end] = exit(curve, [rim, 0.5], (point) => apart(point, tip) < length);
    const base = blossom(curve, stops[end]);
    context.beginPath();
    context.moveTo(tip[0], tip[1]);
    for (const side of [-0.38, 0.38]) context.lineTo(base[0] + side * (tip[1] - base[1]), base[1] + side * (base[0] - tip[0]));
    context.fill();
  }
  const [from, to] = stops;
  const [a, b, c, d] = [blossom(curve, from), blossom(curve, from, from, to), blossom(curve, from, to, to), blossom(curve, to)];
  context.beginPath();
  context.moveTo(a[0], a[1]);
  if (ends[0] !== ends[1] && data.edges.lanes[edge] >>> 16 === 1) context.lineTo(d[0], d[1]);
  else context.bezierCurveTo(b[0], b[1], c[0], c[1], d[0], d[1]);
  context.stroke();
}

/**
 * Where an edge of middling strength has the opacity `usual`.
 * @param {number} strength
 * @param {number} usual
 */
export function edgeOpacity(strength, usual) {
  const weakest = (0.3 + 0.4 * usual) * usual;
  return strength === 0 ? usual : weakest + (strength / 255) * (Math.min(1.7 * usual, 0.95) - weakest);
}

/** @param {Layer} layer */
export function drawStrokes(layer) {
  const { context, view, sizes, sight, highlight } = layer;
  const { sources, targets, data } = sizes.looks.graph;
  const lengthOf = (/** @type {number} */ edge) => Math.hypot(view.x(sources[edge]) - view.x(targets[edge]), view.y(sources[edge]) - view.y(targets[edge]));
  const length = layer.edges.reduce((sum, edge) => sum + Math.min(lengthOf(edge), view.width / 2) * sight.weight(edge), 0);
  // The more of the view the edges would cover, the fainter each is.
  const opacity = Math.min((highlight ? 0.3 : 0.19) / Math.sqrt(length / (view.width * view.height)), highlight ? 1 : 0.85);
  const usualWidth = Math.min(Math.max(data.lineWidth * sizes.growth, highlight && layer.edges.length < 60 ? 2 : 1), 2.5);
  const headLength = Math.min(HEADS.usual * (sizes.looks.cards ? Math.min(1.6 * sizes.growth, 1) : 1), (0.2 * length) / layer.edges.length || Infinity);
  for (const edge of layer.edges.slice().sort((a, b) => data.edges.widths[a] - data.edges.widths[b])) {
    const width = (usualWidth * data.edges.widths[edge]) / 16;
    const flags = data.edges.flags[edge];
    context.strokeStyle = context.fillStyle = css(highlight ? highlight(edge) : sizes.looks.edgeColour(edge));
    context.globalAlpha = highlight ? opacity : edgeOpacity(data.edges.strengths[edge], data.edgeOpacity ?? opacity) * Math.sqrt(sight.weight(edge));
    context.lineWidth = width;
    // Dashes along a line that runs far outside the view would take long.
    const pattern = flags & EDGE.dashed ? [5, 3] : flags & EDGE.dotted ? [1, 2] : [];
    context.setLineDash(lengthOf(edge) < 1e4 ? pattern.map((part) => part * Math.max(width, 1)) : []);
    drawStroke(layer, edge, headLength);
  }
  context.globalAlpha = 1;
  context.setLineDash([]);
}
