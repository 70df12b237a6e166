// What the legend says, for the page and for a saved picture alike.

import { counted } from "./dom.js";
import { rangeOf } from "./graph.js";
import { NEUTRAL, NO_VALUE } from "./unpack.js";

/**
 * @typedef {object} Entry A text, and what stands before it.
 * @property {string} text
 * @property {number[]} [colour]
 * @property {number[][]} [scale]
 * @property {number} [sized] The vertex whose size it shows.
 * @property {number} [code] The class that it stands for.
 */

/**
 * @param {import("./unpack.js").Key} key
 * @param {number[][]} palette
 * @returns {Entry[]}
 */
function ofColours({ title, ends, entries }, palette) {
  const classes = entries.map(([text, shade, code]) => ({ text, colour: palette[shade], code: ends ? undefined : code }));
  return ends ? [{ text: `${title}: ${ends[0]}` }, { text: ends[1], scale: palette.slice(0, NEUTRAL) }, ...classes] : [{ text: `${title}:` }, ...classes];
}

/**
 * @param {import("./looks.js").Looks} looks
 * @param {string} choice
 * @returns {Entry[]}
 */
function ofSizes(looks, choice) {
  const { graph } = looks;
  const { key, isByDegree } = graph.data.marks;
  if (looks.cards) return [];
  if (looks.hasOwnMarks && key) return [{ text: `size shows ${key.title}:` }, ...key.ends.map(([text, sized]) => ({ text, sized }))];
  const showsDegree = looks.hasOwnMarks ? isByDegree : looks.shares.some((share) => share > 0);
  if (!looks.isByChoice && !showsDegree) return [];
  const name = looks.isByChoice ? choice : "degree";
  const values = graph.measure(name);
  const [low, high] = rangeOf(values);
  if (!(low < high)) return [];
  const ends = [low, high].map((value) => ({ text: String(value), sized: values.indexOf(value) }));
  const lacking = values.findIndex(Number.isNaN);
  return [{ text: `size shows ${graph.titleOf(name)}:` }, ...ends, ...(lacking < 0 ? [] : [{ text: "no value", sized: lacking }])];
}

/**
 * The first row is that of the vertices' colours, and may be empty.
 * @param {import("./state.js").State} state
 * @param {import("./looks.js").Looks} looks
 * @returns {Entry[][]}
 */
export function keyRows({ graph, coding, choices }, looks) {
  const { edges, codings } = graph.data;
  const ofEdges = edges.colourKey ? ofColours(edges.colourKey, codings[0].palette).map((entry) => ({ ...entry, code: undefined })) : [];
  const ofWidths = edges.widthKey ? [{ text: `width shows ${edges.widthKey.title}: ${edges.widthKey.ends.join(" to ")}` }] : [];
  return [coding.key ? ofColours(coding.key, coding.palette) : [], ofSizes(looks, choices.size), ofEdges, ofWidths];
}

/**
 * Each filter in words, and how to drop it.
 * @param {import("./state.js").State} state
 */
export function activeFilters(state) {
  const { graph, choices } = state;
  const all = choices.only.map(({ by, codes }) => {
    const names = graph.classNames(by);
    const listed = codes.slice(0, 3).map((code) => (code === NO_VALUE ? "no value" : names[code])).join(", ");
    return { text: `${graph.titleOf(by)}: ${listed}${codes.length > 3 ? ` and ${counted(codes.length - 3)} more` : ""}`, drop: () => state.chooseClasses(by, []) };
  });
  if (!choices.filter) return all;
  const { measure, low, high } = choices.filter;
  const bounds = `${Number.isFinite(low) ? ` from ${low}` : ""}${Number.isFinite(high) ? ` to ${high}` : ""}`;
  return [...all, { text: `${graph.titleOf(measure)}${bounds || " of any value"}`, drop: () => state.choose({ filter: null }) }];
}
