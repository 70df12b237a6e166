// From options in camelCase to the library's, which checks them.

import { isObject, shown } from "./graph.js";

const OTHER_NAMES = new Map([["start", "init_file"]]);

/** @param {unknown} value @returns {boolean} */
const isPlain = (value) => typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

/** Parts the options into those that steer the call, and the library's by its names. Null is as no value. @param {any} options */
export function parted(options = {}) {
  if (!isObject(options) || Array.isArray(options)) throw new TypeError(`the options must be an object, and are ${shown(options)}`);
  const { signal, onProgress, worker, ...others } = /** @type {any} */ (options);
  if (signal != null && typeof signal.throwIfAborted !== "function") throw new TypeError("`signal` must be an AbortSignal");
  if (onProgress != null && typeof onProgress !== "function") throw new TypeError("`onProgress` must be a function");
  /** @type {Map<string, any>} */
  const named = new Map();
  for (const [key, value] of Object.entries(others)) {
    if (value != null) named.set(OTHER_NAMES.get(key) ?? key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), value);
  }
  if (typeof named.get("edge_lengths") === "boolean" && !named.get("edge_lengths")) named.delete("edge_lengths");
  if (named.get("edge_lengths") === true) named.set("edge_lengths", "");
  if (Array.isArray(named.get("group_by"))) named.set("group_by", named.get("group_by").join(","));
  if (named.has("around")) named.set("around", [named.get("around")].flat().map(String));
  return { control: /** @type {import("./types.js").Control} */ ({ signal, onProgress, worker }), named };
}

/** Removes an option that is handed over in another way. @param {Map<string, any>} named @param {string} name */
export function taken(named, name) {
  const value = named.get(name);
  named.delete(name);
  return value;
}

/** @param {string} name */
export const inCamelCase = (name) => name.replace(/_([a-z])/g, (_, letter) => letter.toUpperCase());

/** What remains, for the header of a call. @param {Map<string, any>} named @param {string[]} refused @param {string} reason */
export function plain(named, refused, reason) {
  for (const [name, value] of named) {
    if (refused.includes(name)) throw new TypeError(`\`${inCamelCase(name)}\` ${reason}`);
    if (![value].flat().every(isPlain)) throw new TypeError(`\`${inCamelCase(name)}\` cannot be ${shown(value)}`);
  }
  return [...named];
}

/** Throws what the library has refused. @param {import("./engine.js").Outcome} outcome */
export function checked(outcome) {
  const { failure } = outcome.records;
  if (failure) throw new (failure.isOfType ? TypeError : Error)(failure.message);
  return outcome;
}
