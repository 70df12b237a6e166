// The package's entry point. Each function is a task of the library's pipeline.

import { communitiesOf, layoutOf, prepared } from "./call.js";
import { execute } from "./engine.js";
import { buildsFor, fuses, geometry } from "./modules.js";
import { checked, parted } from "./options.js";
import { atOnce, inSlices } from "./platform.js";
import { perform } from "./workers.js";

/** @typedef {import("./types.js").Id} Id */
/** @typedef {import("./types.js").Node} Node */
/** @typedef {import("./types.js").Edge} Edge */
/** @typedef {import("./types.js").Graph} Graph */
/** @typedef {import("./types.js").Points} Points */
/** @typedef {import("./types.js").Layout} Layout */
/** @typedef {import("./types.js").LayoutOptions} LayoutOptions */
/** @typedef {import("./types.js").SpacingOptions} SpacingOptions */

/** @param {import("./call.js").Task} task @param {Graph} graph @param {unknown} options @param {Record<string, unknown>} [fixed] */
async function run(task, graph, options, fixed = {}) {
  const { control, named } = parted(options);
  for (const [name, value] of Object.entries(fixed)) if (value != null && !named.has(name)) named.set(name, value);
  const ready = await inSlices(prepared(task, graph, named), control.signal);
  return /** @type {const} */ ([ready, await perform(buildsFor(ready.call), ready.call, control)]);
}

/** Fetches and compiles the module. Only a synchronous call in a browser needs this first. Resolves to the instructions in use. */
export async function load() {
  await geometry.load();
  return fuses() ? "relaxed-simd" : "simd128";
}

/** Lays a graph out, in a worker. @param {Graph} graph @param {LayoutOptions} [options] @returns {Promise<Layout>} */
export async function layout(graph, options) {
  return inSlices(layoutOf(...(await run("layout", graph, options))));
}

/** The same on the calling thread. @param {Graph} graph @param {LayoutOptions} [options] @returns {Layout} */
export function layoutSync(graph, options) {
  const { control, named } = parted(options);
  control.signal?.throwIfAborted();
  const ready = atOnce(prepared("layout", graph, named));
  return atOnce(layoutOf(ready, execute(buildsFor(ready.call).loadSync(), ready.call, control.onProgress)));
}

/** Finds Leiden communities. @param {Graph} graph @param {import("./types.js").CommunityOptions} [options] */
export async function communities(graph, options) {
  return communitiesOf(...(await run("communities", graph, options)));
}

/**
 * Moves the vertices apart until none overlaps. Without `positions`, the nodes' `x` and `y` are taken.
 * @param {Graph} graph @param {Points | null} [positions] @param {SpacingOptions} [options] @returns {Promise<Layout>}
 */
export async function removeOverlaps(graph, positions, options) {
  return inSlices(layoutOf(...(await run("render", graph, options, { layout: positions, no_overlap: true }))));
}

/**
 * Leads the edges around the vertices, which move only if they overlap. With `edges: "bundled"`, it gathers them instead.
 * @param {Graph} graph @param {Points | null} [positions] @param {SpacingOptions} [options] @returns {Promise<Layout>}
 */
export async function route(graph, positions, options) {
  return inSlices(layoutOf(...(await run("render", graph, options, { layout: positions, edges: "routed" }))));
}

/**
 * Scores a layout.
 * @param {Graph} graph @param {Points | null} [positions] @param {import("./types.js").MetricOptions} [options]
 * @returns {Promise<import("./types.js").Metrics>}
 */
export async function metrics(graph, positions, options) {
  const [, outcome] = await run("metrics", graph, options, { layout: positions });
  return checked(outcome).records.answer;
}
