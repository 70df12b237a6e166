// Chooses among the modules, and between each one's two builds, and compiles that once.

import { builtIn } from "./platform.js";

/** A module whose one function, `f(a, b, c)`, gives the first lane of `f32x4.relaxed_madd` of its arguments. */
const PROBE = new Uint8Array([
  ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...[1, 8, 1, 0x60, 3, 0x7d, 0x7d, 0x7d, 1, 0x7d],
  ...[3, 2, 1, 0],
  ...[7, 5, 1, 1, 0x66, 0, 0],
  ...[10, 22, 1, 20, 0, 0x20, 0, 0xfd, 0x13, 0x20, 1, 0xfd, 0x13, 0x20, 2, 0xfd, 0x13, 0xfd, 0x85, 2, 0xfd, 0x1f, 0, 0x0b],
]);

/** Whether the relaxed multiply-add exists, and rounds once. Only then does it give the bits that every other machine gives. */
export function fuses() {
  if (!WebAssembly.validate(PROBE)) return false;
  const multiplyAdd = /** @type {Function} */ (new WebAssembly.Instance(new WebAssembly.Module(PROBE)).exports.f);
  return multiplyAdd(1 + 2 ** -13, 1 - 2 ** -13, -1) === -(2 ** -26);
}

/** @param {URL} url */
async function compile(url) {
  const files = url.protocol === "file:" && builtIn("node:fs");
  if (files) return WebAssembly.compile(files.readFileSync(url));
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

export class Builds {
  /** @type {WebAssembly.Module | undefined} */
  #module;
  /** @type {Promise<WebAssembly.Module> | undefined} */
  #loading;
  #choose;

  /** @param {() => URL} relaxed @param {() => URL} exact */
  constructor(relaxed, exact) {
    this.#choose = () => (fuses() ? relaxed() : exact());
  }

  get isLoaded() {
    return Boolean(this.#module);
  }

  async load() {
    const loaded = async (/** @type {URL} */ url) => {
      try {
        return (this.#module = await compile(url));
      } catch (cause) {
        this.#loading = undefined;
        throw new Error(`batchlayout cannot load ${url}: ${/** @type {Error} */ (cause).message}`, { cause });
      }
    };
    return this.#module ?? (this.#loading ??= loaded(this.#choose()));
  }

  loadSync() {
    const files = builtIn("node:fs");
    if (!this.#module && !files) throw new Error("in a browser, `await load()` must come before a synchronous call");
    return (this.#module ??= new WebAssembly.Module(files.readFileSync(this.#choose())));
  }
}

/** Flat layouts by forces, which most pages want and nothing more. */
const forces = new Builds(
  () => new URL("./forces-relaxed.wasm", import.meta.url),
  () => new URL("./forces-exact.wasm", import.meta.url),
);
/** All that needs no files. */
export const geometry = new Builds(
  () => new URL("./geometry-relaxed.wasm", import.meta.url),
  () => new URL("./geometry-exact.wasm", import.meta.url),
);

const OF_FORCES = "seed iterations time_limit theta spring_length stability resolution weights weight_column edge_lengths threads simd".split(" ");

/** Tells whether flat forces are all that a call needs. @param {string} task @param {[string, any][]} options @param {{isDirected: boolean, groups: unknown[]}} graph */
export function isFlat(task, options, graph) {
  const isHeld = (/** @type {[string, any]} */ [name, value]) =>
    OF_FORCES.includes(name) ||
    (name === "method" && ["multilevel", "stress", "clusters"].includes(value)) ||
    (name === "dimensions" && value === 2) ||
    (name === "group_by" && ["auto", "none", "community"].includes(value));
  const mayBeLayered = graph.isDirected && !options.some(([name]) => name === "method");
  return ["layout", "communities"].includes(task) && !graph.groups.length && !mayBeLayered && options.every(isHeld);
}

/** Chooses the smaller module for a flat call, unless the larger one is there already. @param {import("./engine.js").Call} call */
export const buildsFor = (call) => (/** @type {any} */ (call.header).isFlat && !geometry.isLoaded ? forces : geometry);
