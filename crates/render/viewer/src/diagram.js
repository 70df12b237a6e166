// What the picture has worked out, drawn as it is: cards, the groups' boxes, and edges along their routes with their labels.

import { css } from "./looks.js";

/**
 * @typedef {object} Item A shape or a line of text. Lengths are in tenths of the picture's pixels.
 * @property {string} [path] As in SVG.
 * @property {Path2D} [traced] The same, once it has been drawn.
 * @property {number[]} [dash]
 * @property {string} [text]
 * @property {[number, number]} at The middle of a text's baseline.
 * @property {number} size
 * @property {number} width Of a shape's stroke, or of a text.
 * @property {string | null} fill
 * @property {string | null} stroke Around a text, its halo.
 */

/**
 * @typedef {object} Diagram
 * @property {[Item[], Item[]]} boxes The groups' boxes, and their names.
 * @property {{line: Item[], label: Item[], liesOnCards: boolean}[]} edges
 */

/**
 * @typedef {object} Overview
 * @property {Item[]} strands They stand for the bundled edges.
 * @property {{name: string, colour: string, centre: number[], bounds: number[], share: number}[]} regions Largest first, with the root of its size over that of the first.
 * @property {Uint32Array} highlighted
 * @property {number} fading The opacity of all that is not highlighted.
 * @property {boolean} isAMap Whether the backdrop shows regions, and not ranks.
 */

export const FONTS = '"DejaVu Sans", Verdana, sans-serif';
/** In CSS pixels. Smaller text is left out, and no line is thinner. */
const LEAST_TEXT = 3.5;
const THINNEST = 0.6;
/** The width of a halo, in ems. */
const HALO = 0.26;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Item[]} items
 * @param {number[]} place Where their origin lies, and the CSS pixels in one of the picture's.
 * @param {{fill?: string, stroke?: string, text?: string}} colours In place of their own.
 */
export function drawItems(context, items, [x, y, scale], colours = {}) {
  if (items.length === 0) return;
  const tenth = scale / 10;
  context.save();
  context.transform(tenth, 0, 0, tenth, x, y);
  Object.assign(context, { textAlign: "center", textBaseline: "alphabetic", lineJoin: "round" });
  for (const item of items) {
    context.setLineDash(item.dash ?? []);
    if (item.text === undefined) {
      item.traced ??= new Path2D(item.path);
      Object.assign(context, { fillStyle: colours.fill ?? item.fill, strokeStyle: colours.stroke ?? item.stroke });
      context.lineWidth = Math.max(item.width, THINNEST / tenth);
      if (item.fill) context.fill(item.traced);
      if (item.stroke) context.stroke(item.traced);
    } else if (item.size * tenth >= LEAST_TEXT) {
      Object.assign(context, { font: `${item.size}px ${FONTS}`, fillStyle: colours.text ?? item.fill, strokeStyle: item.stroke });
      context.lineWidth = HALO * item.size;
      if (item.stroke) context.strokeText(item.text, ...item.at, item.width);
      context.fillText(item.text, ...item.at, item.width);
    }
  }
  context.restore();
}

/** @param {import("./camera.js").View} view */
export const wholePicture = (view) => [view.left, view.top, view.scale];

/** Nearer than this, single edges say more than bundles and tints. */
const MOST_ZOOM = 3;

/**
 * Whether the picture's regions and bundles are still true of what is shown.
 * @param {Pick<import("./strokes.js").Layer, "view" | "sizes">} layer
 */
export function isOverview({ view, sizes: { looks } }) {
  return looks.isDefault && looks.isWhole && looks.graph.moves.size === 0 && view.zoom <= MOST_ZOOM;
}

/**
 * The backdrop and the boxes, or with `part` 1 the names of ranks and boxes.
 * @param {Pick<import("./strokes.js").Layer, "context" | "view" | "sizes">} layer
 * @param {0 | 1} part
 */
export function drawBoxes({ context, view, sizes }, part) {
  const { backdrop, overview } = sizes.looks.graph.data;
  if (!overview.isAMap || isOverview({ view, sizes })) drawItems(context, backdrop[part], wholePicture(view));
  drawItems(context, sizes.looks.diagram?.boxes[part] ?? [], wholePicture(view));
}

/**
 * A route is true only while its ends are where the picture had them.
 * @param {import("./graph.js").Graph} graph
 * @param {number} edge
 */
export const keepsRoute = ({ moves, sources, targets }, edge) => !moves.has(sources[edge]) && !moves.has(targets[edge]);

/**
 * The lines that lie under the vertices, or else those that lie on them and all labels.
 * @param {import("./strokes.js").Layer} layer
 * @param {Diagram} diagram
 * @param {boolean} isOnTop
 */
export function drawRoutes({ context, view, sizes, edges, highlight }, diagram, isOnTop) {
  const { looks } = sizes;
  for (const edge of edges) {
    const { line, label, liesOnCards } = diagram.edges[edge];
    const own = highlight ? highlight(edge) : looks.keepsEdgeShades ? null : looks.edgeColour(edge);
    if (liesOnCards === isOnTop && keepsRoute(looks.graph, edge)) drawItems(context, line, wholePicture(view), own ? { fill: css(own), stroke: css(own) } : {});
    if (isOnTop && looks.graph.data.showsLabels) drawItems(context, label, placeOfLabel(looks.graph, view, edge, label));
  }
}

/**
 * Where an end has been dragged, the label goes to the middle of the straight edge.
 * @param {import("./graph.js").Graph} graph
 * @param {import("./camera.js").View} view
 * @param {number} edge
 * @param {Item[]} label
 */
function placeOfLabel(graph, view, edge, label) {
  const at = label.find((item) => item.text !== undefined)?.at;
  if (!at || keepsRoute(graph, edge)) return wholePicture(view);
  const [u, v] = [graph.sources[edge], graph.targets[edge]];
  return [(view.x(u) + view.x(v)) / 2 - (view.scale * at[0]) / 10, (view.y(u) + view.y(v)) / 2 - (view.scale * at[1]) / 10, view.scale];
}
