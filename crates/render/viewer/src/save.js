// Files to take away.

import { valueIn } from "./graph.js";
import { photograph } from "./photograph.js";

/**
 * @param {Blob} blob
 * @param {string} ending
 */
function download(blob, ending) {
  const link = document.createElement("a");
  link.download = `${document.title.replace(/\.[^.]*$/, "") || "graph"}${ending}`;
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/**
 * A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe. A plain number is no formula.
 * @param {string} text
 */
function csvCell(text) {
  const isFormula = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) && !/^[+-]?\d*\.?\d+(e[+-]?\d+)?$/i.test(text);
  const guarded = isFormula ? `'${text}` : text;
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/**
 * @param {import("./graph.js").Graph} graph
 * @param {Uint32Array} vertices
 */
export function saveCsv(graph, vertices) {
  const { columns, labels } = graph.data;
  const has = (/** @type {string} */ name) => columns.some((column) => column.name === name);
  /** @type {[string, (vertex: number) => string][]} */
  const fields = [[has("id") ? "vertex_id" : "id", (v) => graph.id(v)]];
  if (labels && !has("label")) fields.push(["label", (v) => graph.label(v)]);
  if (!has("degree")) fields.push(["degree", (v) => String(graph.degrees[v])]);
  for (const column of columns) fields.push([column.name, (v) => valueIn(column, v)]);
  const line = (/** @type {string[]} */ cells) => `${cells.map(csvCell).join(",")}\r\n`;
  const rows = Array.from(vertices, (v) => line(fields.map(([, value]) => value(v))));
  // Excel takes the text for UTF-8 only after a byte-order mark.
  download(new Blob(["\ufeff", line(fields.map(([name]) => name)), rows.join("")], { type: "text/csv" }), ".selection.csv");
}

/**
 * A layout file, in the units of the layout.
 * @param {import("./graph.js").Graph} graph
 * @param {Iterable<number>} vertices
 */
export function positionsFile(graph, vertices) {
  const [[left, top, unit], [xs, ys, zs]] = [graph.data.origin, graph.axes];
  const node = (/** @type {number} */ v) => JSON.stringify({ id: graph.id(v), x: left + unit * xs[v], y: top - unit * ys[v], z: zs && unit * zs[v] });
  return `{"nodes": [\n${Array.from(vertices, node).join(",\n")}\n], "edges": []}\n`;
}

/**
 * @param {import("./graph.js").Graph} graph
 * @param {Iterable<number>} vertices
 * @param {string} kind
 */
export function savePositions(graph, vertices, kind) {
  download(new Blob([positionsFile(graph, vertices)], { type: "application/json" }), `.${kind}.json`);
}

/**
 * At twice the screen's resolution.
 * @param {import("./display.js").Display} display
 */
export async function savePng(display) {
  (await photograph(display, 2 * devicePixelRatio)).toBlob((blob) => blob && download(blob, ".png"));
}
