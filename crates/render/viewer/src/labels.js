// Labels beside the most important vertices in view, where they cover no other label and no large mark.

import { FONTS } from "./diagram.js";
import { css } from "./looks.js";

/** The side of a cell of the map of taken places, in CSS pixels. */
const CELL = 3;
const LONGEST = 40;
/** As in the other pictures, so that a label leaves no blank patch in a dense core. */
const HALO_OPACITY = 0.85;
/** Up to this many vertices, all are labelled that have room. */
const ALL_LABELLED = 1000;
/** In a larger graph there is a label for each this many square pixels, at most. */
const AREA_PER_LABEL = 14000;
const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]];

class Taken {
  /** @param {import("./camera.js").View} view */
  constructor(view) {
    this.columns = Math.ceil(view.width / CELL);
    this.rows = Math.ceil(view.height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /**
   * Nothing outside the view is free.
   * @param {number[]} area Left, top, right and bottom.
   */
  isFree(area) {
    const [left, top, right, bottom] = area.map((side) => Math.round(side / CELL));
    if (left < 0 || top < 0 || right > this.columns || bottom > this.rows) return false;
    for (let row = top; row < bottom; row++) {
      if (this.cells.subarray(row * this.columns + left, row * this.columns + right).includes(1)) return false;
    }
    return true;
  }

  /** @param {number[]} area */
  take(area) {
    const [left, top, right, bottom] = area.map((side, i) => Math.min(Math.max(Math.round(side / CELL), 0), i % 2 ? this.rows : this.columns));
    for (let row = top; row < bottom; row++) this.cells.fill(1, row * this.columns + left, row * this.columns + right);
  }
}

/**
 * The vertices in view that may be labelled, most important first. The grid gives the leaders of each cell, so that a
 * crowd is not gone through.
 * @param {import("./looks.js").Sizes} sizes
 * @param {import("./camera.js").View} view
 */
export function labelCandidates(sizes, view) {
  const { graph, shown } = sizes.looks;
  const cellsInView = (view.width * view.height) / (view.plane.cell * view.scale) ** 2;
  const perCell = graph.count <= ALL_LABELLED ? Infinity : Math.ceil(2000 / cellsInView);
  /** @type {number[]} */
  const ranks = [];
  view.plane.within(view.toLayout([0, 0, view.width, view.height]), (v) => shown[v] && ranks.push(graph.ranks[v]), perCell);
  const leaders = Uint32Array.from(ranks).sort().subarray(0, 2 * ALL_LABELLED).map((rank) => graph.ranked[rank]);
  // A number says little about a vertex that cannot be made out.
  return graph.data.isNamed || graph.count <= ALL_LABELLED ? leaders : leaders.filter((v) => sizes.half(v) >= 3.5);
}

/**
 * @param {Pick<import("./strokes.js").Layer, "context" | "view" | "sizes">} layer
 * @param {Uint32Array} candidates
 */
export function drawLabels({ context, view, sizes }, candidates) {
  const { graph, cards } = sizes.looks;
  const { data } = graph;
  if (cards || !data.showsLabels) return;
  const isSmall = graph.count <= ALL_LABELLED;
  const size = isSmall ? Math.min(Math.max(data.fontSize * sizes.growth, 11), 18) : 12;
  const preferred = new Map(isSmall ? data.marks.sides.map(([vertex, ...side]) => [vertex, [side]]) : []);
  const taken = new Taken(view);
  const markArea = (/** @type {number} */ v) => [-1, 1].flatMap((sign) => [view.x(v) + sign * sizes.half(v), view.y(v) + sign * sizes.half(v, 1)]);
  for (const v of candidates.filter((v) => sizes.half(v) >= (isSmall ? 3 : 4.5))) taken.take(markArea(v));
  Object.assign(context, { font: `${size}px ${FONTS}`, textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
  context.strokeStyle = data.paper;
  context.fillStyle = css(data.text);
  let left = isSmall ? Infinity : (view.width * view.height) / AREA_PER_LABEL;
  for (const v of candidates) {
    const whole = graph.label(v).replace(/\s+/g, " ");
    const text = whole.length > LONGEST ? `${[...whole].slice(0, LONGEST).join("")}…` : whole;
    const half = [context.measureText(text).width / 2, 0.55 * size];
    const centreOn = (/** @type {number[]} */ side) =>
      [view.x(v), view.y(v)].map((at, k) => at + side[k] * (Math.max(sizes.half(v, k), 2.5) * (side[1 - k] ? 0.75 : 1) + half[k] + 3 - k));
    const areaAt = (/** @type {number[]} */ [x, y], gap = 0) => [x - half[0] - gap, y - half[1], x + half[0] + gap, y + half[1]];
    const centre = [...(preferred.get(v) ?? []), ...SIDES].map(centreOn).find((centre) => taken.isFree(areaAt(centre)));
    if (!centre) continue;
    taken.take(areaAt(centre, 4));
    context.beginPath();
    // Among specks, only a larger dot shows whose label it is.
    if (!isSmall && sizes.half(v) < 2.5) context.arc(view.x(v), view.y(v), 2.5, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
    context.globalAlpha = HALO_OPACITY;
    context.strokeText(text, centre[0], centre[1]);
    context.globalAlpha = 1;
    context.fillText(text, centre[0], centre[1]);
    if (--left <= 0) return;
  }
}
