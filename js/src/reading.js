// A call on a file. batchlayout/files and the page share it.

import { positionsOf } from "./call.js";
import { isObject, shown } from "./graph.js";
import { Builds } from "./modules.js";
import { checked, inCamelCase, parted, plain, taken } from "./options.js";
import { perform } from "./workers.js";

const builds = new Builds(
  () => new URL("./files-relaxed.wasm", import.meta.url),
  () => new URL("./files-exact.wasm", import.meta.url),
);

const FILE_OPTIONS = ["graph", "layout", "attributes", "pin", "init_file"];
/** WebAssembly has no larger array. */
const MOST_BYTES = 2 ** 31 - 1;

export const loadFiles = () => builds.load();

/** @param {any} file @param {string} option @returns {Promise<{name: string, bytes: ArrayBufferView}>} */
async function content(file, option) {
  const name = String(file?.name ?? `the ${inCamelCase(option)}`);
  let bytes = isObject(file) && !(file instanceof Blob) && "bytes" in file ? file.bytes : file;
  if (typeof bytes === "string" && bytes !== file) bytes = new TextEncoder().encode(bytes);
  const size = bytes?.size ?? bytes?.byteLength;
  if (size > MOST_BYTES) throw new RangeError(`${name}: the file has ${Math.round(size / 2 ** 20)} MB, and WebAssembly can take 2048 MB`);
  if (bytes instanceof Blob) bytes = await bytes.arrayBuffer();
  if (bytes instanceof ArrayBuffer) bytes = new Uint8Array(bytes);
  if (ArrayBuffer.isView(bytes)) return { name, bytes };
  throw new TypeError(`\`${inCamelCase(option)}\` must be a File or {name, bytes}, and is ${shown(file)}`);
}

/** For the page, messages are the command's, and the ids are left out. @param {string} task @param {unknown} file @param {unknown} options */
export async function onFile(task, file, options, isForPage = false) {
  const { control, named } = parted(options);
  named.set("graph", file);
  /** @type {Record<string, ArrayBufferView>} */
  const arrays = {};
  const sources = [];
  for (const option of FILE_OPTIONS.filter((name) => named.has(name))) {
    const { name, bytes } = await content(taken(named, option), option);
    arrays[option] = bytes;
    sources.push({ option, file: name });
  }
  const header = { task, sources, isForPage, options: plain(named, ["report", "trace", "font"], "needs a file system, which the command has") };
  const subject = `${sources[0].file}, of ${arrays.graph.byteLength} bytes,`;
  return checked(await perform(builds, { header, arrays, subject }, control));
}

/** @param {unknown} file @param {import("./types.js").DrawOptions} [options] @returns {Promise<import("./types.js").Drawing>} */
export async function drawn(file, options, isForPage = false) {
  const outcome = await onFile("layout", file, options, isForPage);
  const files = [options?.output ?? []].flat().map((name, number) => [name, new Uint8Array(outcome.arrays[`output ${number}`])]);
  return { ...positionsOf(outcome), files: Object.fromEntries(files) };
}
