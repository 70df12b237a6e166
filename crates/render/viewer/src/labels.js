// Names: of the selection, of regions, and of the most important vertices in view, where they cover no other name and no large mark.

import { FONTS } from "./diagram.js";
import { css } from "./looks.js";
import { Taken } from "./taken.js";
import { dotOf } from "./targets.js";

/** @typedef {import("./targets.js").Target} Target */

/** In characters: of any name, and of a selected vertex's. */
const LONGEST = [40, 80];
/** As in the other pictures, so that a label leaves no blank patch in a dense core. */
const HALO_OPACITY = 0.85;
/** Up to this many vertices, all are labelled that have room. */
const ALL_LABELLED = 1000;
/** In a larger graph there is a label for each this many square pixels, at most. */
const AREA_PER_LABEL = 14000;
const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]];
/** The least radius of a dot that has a name. */
const NAMED_DOT = 2.5;
/** A region is named while it is at least this share as wide as its name, and at most so many times as large as the view. */
const NAMED_REGION = [0.55, 2.5];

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
 * @param {string} text
 * @param {number} most
 */
export function shortened(text, most) {
  const line = text.replace(/\s+/g, " ");
  return line.length > most ? `${[...line].slice(0, most).join("")}…` : line;
}

/** @type {(centre: number[], half: number[], gap?: number) => number[]} */
const areaAt = ([x, y], [across, down], gap = 0) => [x - across - gap, y - down, x + across + gap, y + down];

/** Writes the names of one frame, the most important first, and lists what it has drawn as `targets`. */
export class Labels {
  /** @param {Pick<import("./strokes.js").Layer, "context" | "view" | "sizes">} layer */
  constructor({ context, view, sizes }) {
    this.context = context;
    this.view = view;
    this.sizes = sizes;
    this.graph = sizes.looks.graph;
    /** By names and large marks, and by names and their dots. */
    this.taken = new Taken(view);
    this.written = new Taken(view);
    /** @type {Target[]} */
    this.targets = [];
    /** @type {Set<number>} */
    this.named = new Set();
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 3, strokeStyle: this.graph.data.paper });
  }

  /**
   * Sets the font, and gives half of the text's width and height.
   * @param {string} text
   * @param {number} size
   */
  measure(text, size, weight = "") {
    this.context.font = `${weight} ${size}px ${FONTS}`;
    return [Math.min(this.context.measureText(text).width, this.view.width - 16) / 2, 0.55 * size];
  }

  /**
   * @param {Target} target
   * @param {string} text
   * @param {string} colour
   */
  write(target, text, colour, hasHalo = true) {
    const { context } = this;
    const [left, top, right, bottom] = target.area;
    const place = /** @type {const} */ ([text, (left + right) / 2, (top + bottom) / 2, right - left]);
    for (const map of [this.taken, this.written]) map.take([left - 4, top, right + 4, bottom]);
    this.targets.push(target);
    Object.assign(context, { fillStyle: colour, globalAlpha: HALO_OPACITY });
    if (hasHalo) context.strokeText(...place);
    context.globalAlpha = 1;
    context.fillText(...place);
  }

  /**
   * @param {number} v
   * @param {number[]} half
   * @param {number[]} side
   */
  beside(v, half, side, gap = 3) {
    const { view, sizes } = this;
    return [view.x(v), view.y(v)].map((at, k) => at + side[k] * (Math.max(sizes.half(v, k), NAMED_DOT) * (side[1 - k] ? 0.75 : 1) + half[k] + gap - k));
  }

  /**
   * On a plate, and in any case, unless a card shows the name.
   * @param {number[]} vertices
   */
  ofChief(vertices) {
    const { context, view, sizes, graph } = this;
    for (const v of vertices) for (const map of [this.taken, this.written]) map.take(dotOf(sizes, view, v, 6).area);
    for (const v of sizes.looks.cards ? [] : vertices.filter((v) => view.holds(v))) {
      const text = shortened(graph.label(v), LONGEST[1]);
      const half = this.measure(text, 13, "bold");
      const plate = [half[0] + 5, half[1] + 4];
      const inView = (/** @type {number[]} */ centre) => centre.map((at, k) => Math.min(Math.max(at, plate[k] + 2), [view.width, view.height][k] - plate[k] - 2));
      const places = [...SIDES].reverse().map((side) => inView(this.beside(v, plate, side, 9)));
      const centre = places.find((place) => this.written.isFree(areaAt(place, plate))) ?? places[0];
      const area = areaAt(centre, plate);
      context.fillStyle = css(graph.data.text);
      context.beginPath();
      context.roundRect(area[0], area[1], 2 * plate[0], 2 * plate[1], 5);
      context.fill();
      for (const map of [this.taken, this.written]) map.take(area);
      this.targets.push({ kind: "name", number: v, area });
      this.write({ kind: "name", number: v, area: areaAt(centre, half) }, text, graph.data.paper, false);
      this.named.add(v);
    }
  }

  /** The larger come first, so the smaller get their names as there is room. */
  ofRegions() {
    const { view } = this;
    const { regions } = this.graph.data.overview;
    for (const [number, { name, colour, centre, bounds, share }] of regions.entries()) {
      const half = this.measure(name, Math.min(13 + 8 * share * Math.sqrt(view.zoom), 22, view.width / 26));
      const [width, height] = [0, 1].map((k) => view.scale * (bounds[k + 2] - bounds[k]));
      const hasRoom = width >= NAMED_REGION[0] * 2 * half[0] || (regions.length <= 36 && view.width > 700);
      if (!hasRoom || Math.min(width / view.width, height / view.height) > NAMED_REGION[1]) continue;
      const [x, y] = [view.left + view.scale * centre[0], view.top + view.scale * centre[1]];
      const top = view.top + view.scale * bounds[1];
      const places = height > 8 * half[1] ? [(top + y) / 2, y, y + height / 4] : [top - half[1], top + height + half[1], y];
      const area = places.map((place) => areaAt([x, place], half)).find((own) => this.taken.isFree(own));
      if (area) this.write({ kind: "region", number, area }, name, colour);
    }
  }

  /**
   * @param {Uint32Array} candidates
   * @param {number} [radius] That of their dots, if those are drawn already. Then all that have room are named.
   */
  ofVertices(candidates, radius) {
    const { view, sizes, graph, taken } = this;
    const { data } = graph;
    if (sizes.looks.cards || !data.showsLabels) return;
    const isSmall = graph.count <= ALL_LABELLED;
    const size = isSmall ? Math.min(Math.max(data.fontSize * sizes.growth, 11), 18) : 12;
    const preferred = new Map(isSmall ? data.marks.sides.map(([vertex, ...side]) => [vertex, [side]]) : []);
    for (const v of candidates.filter((v) => sizes.half(v) >= (isSmall ? 3 : 4.5))) taken.take(dotOf(sizes, view, v).area);
    let left = isSmall || radius ? Infinity : (view.width * view.height) / AREA_PER_LABEL;
    for (const v of candidates) {
      const dot = dotOf(sizes, view, v, NAMED_DOT);
      // A name must not point at a dot that lies under another name.
      if (this.named.has(v) || !(isSmall || radius || this.written.isFree(dot.area))) continue;
      const text = shortened(graph.label(v), LONGEST[0]);
      const half = this.measure(text, size);
      const areas = [...(preferred.get(v) ?? []), ...SIDES].map((side) => areaAt(this.beside(v, half, side, 3 + (radius ?? 0)), half));
      const area = areas.find((own) => taken.isFree(own));
      if (!area) continue;
      this.named.add(v);
      this.write({ kind: "name", number: v, area }, text, css(data.text));
      // Among specks, only a larger dot shows whose label it is.
      if (!isSmall && !radius && sizes.half(v) < 4.5) this.drawDot(dot);
      if (--left <= 0) return;
    }
  }

  /** @param {Target} dot */
  drawDot(dot, colour = this.sizes.looks.colour(dot.number)) {
    const { context } = this;
    const [left, top, right, bottom] = dot.area;
    context.save();
    Object.assign(context, { fillStyle: css(colour), strokeStyle: css(this.graph.data.text), lineWidth: 1.2 });
    context.beginPath();
    context.arc((left + right) / 2, (top + bottom) / 2, (right - left) / 2, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    context.restore();
    for (const map of [this.taken, this.written]) map.take(dot.area);
    this.targets.push(dot);
  }
}
