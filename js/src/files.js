// batchlayout/files: the command's work on a file's bytes. Its module is fetched by the first call.

import { drawn, onFile } from "./reading.js";

/** @typedef {import("./types.js").InputFile} InputFile */
/** @typedef {import("./types.js").FileOptions} FileOptions */

/**
 * Reads a graph in any format, lays it out unless a `layout` is given, and makes each `output`.
 * @param {InputFile} file @param {import("./types.js").DrawOptions} [options]
 */
export function draw(file, options) {
  return drawn(file, options);
}

/**
 * Counts, and how the file was understood.
 * @param {InputFile} file @param {FileOptions} [options]
 * @returns {Promise<import("./types.js").Info & {notes: import("./types.js").Note[]}>}
 */
export async function info(file, options) {
  const { records } = await onFile("info", file, options);
  return { ...records.answer, notes: records.notes };
}

/** @param {InputFile} file @param {FileOptions & {resolution?: number}} [options] @returns {Promise<import("./types.js").Communities>} */
export async function communities(file, options) {
  const { records, arrays } = await onFile("communities", file, options);
  return { ...records.answer, groups: new Uint32Array(arrays.groups), notes: records.notes };
}

/**
 * @param {InputFile} file @param {InputFile} layout @param {FileOptions & import("./types.js").MetricOptions} [options]
 * @returns {Promise<import("./types.js").Metrics>}
 */
export async function metrics(file, layout, options) {
  return (await onFile("metrics", file, { ...options, layout })).records.answer;
}
