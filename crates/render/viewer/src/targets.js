// What a click or a hover is aimed at: what is drawn on top at that point, or else what is nearest.

/** @typedef {import("./camera.js").View} View */

/**
 * @typedef {object} Target A name or an enlarged dot, in the pixels of the view that it was drawn for.
 * @property {"name" | "dot" | "region"} kind
 * @property {number} number Of the vertex or the region.
 * @property {number[]} area Left, top, right and bottom.
 */

/** In CSS pixels: a dot that is smaller cannot be made out, and one that is missed by less is meant. */
const LEAST_SEEN = 2.5;
const SLACK = 5;

/**
 * How far outside it a point lies; at most 0 within.
 * @param {Target} target
 * @param {number[]} point
 */
function gapTo({ kind, area: [left, top, right, bottom] }, [x, y]) {
  const isDisc = kind === "dot" && Math.abs(right - left - (bottom - top)) < 0.01;
  if (isDisc) return Math.hypot(x - (left + right) / 2, y - (top + bottom) / 2) - (right - left) / 2;
  return Math.max(left - x, x - right, top - y, y - bottom);
}

/**
 * @param {import("./looks.js").Sizes} sizes
 * @param {View} view
 * @param {number} vertex
 * @returns {Target}
 */
export function dotOf(sizes, view, vertex, least = 0) {
  const [x, y, across, down] = [view.x(vertex), view.y(vertex), Math.max(sizes.half(vertex), least), Math.max(sizes.half(vertex, 1), least)];
  return { kind: "dot", number: vertex, area: [x - across, y - down, x + across, y + down] };
}

/**
 * `isHit` says whether the point lies on it.
 * @param {Target[]} drawn Over the graph, from the bottom up.
 * @param {import("./looks.js").Sizes} sizes Of the graph below them.
 * @param {View} view
 * @param {number[]} point
 * @returns {(Target & {isHit: boolean}) | null}
 */
export function targetAt(drawn, sizes, view, point, reach = 10) {
  const { graph, shown } = sizes.looks;
  /** @type {Target | null} */
  let best = null;
  let least = Math.max(SLACK, reach / 2);
  for (const target of drawn) {
    const gap = Math.max(gapTo(target, point), 0);
    if (gap <= least) [best, least] = [target, gap];
  }
  if (best && least === 0) return { ...best, isHit: true };

  const [[x, y], around] = [point, Math.max(reach, sizes.reach)];
  let [covering, nearest, nearestGap] = [-1, -1, reach];
  view.plane.within(view.toLayout([x - around, y - around, x + around, y + around]), (v) => {
    if (!shown[v]) return;
    const apart = Math.hypot(view.x(v) - x, view.y(v) - y);
    if (apart < nearestGap) [nearest, nearestGap] = [v, apart];
    // The most important is drawn last.
    const isAbove = covering < 0 || graph.ranks[v] < graph.ranks[covering];
    if (isAbove && sizes.half(v) >= LEAST_SEEN && gapTo(dotOf(sizes, view, v), point) <= 0) covering = v;
  });
  // What is dimmed gives way to a dot that stands out, but not to a name that is only near.
  if (best && (covering < 0 || best.kind === "dot")) return { ...best, isHit: false };
  if (covering >= 0) return { ...dotOf(sizes, view, covering), isHit: true };
  return nearest >= 0 ? { ...dotOf(sizes, view, nearest), isHit: false } : null;
}
