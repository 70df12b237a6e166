// One run of the pipeline, as options for the package and as the command that does the same.

/**
 * @typedef {object} Job
 * @property {File} graph
 * @property {Partial<Record<"attributes" | "layout" | "pin" | "initFile", File>>} files
 * @property {Record<string, string | boolean>} options
 * @property {string[] | null} ids Those of the vertices to keep, unless all are.
 */

const PART = "part.txt";
/** The files that the page has made, and the user lacks. @type {WeakSet<File>} */
const made = new WeakSet();

/** @param {string} name @param {string} text */
export function madeFile(name, text) {
  const file = new File([text], name);
  made.add(file);
  return file;
}

/** It never has the name of an input. @param {Job} job @param {string} format */
export function outputName({ graph }, format) {
  return `${graph.name.replace(/(\.(gz|bz2|xz|zst|zip|tar))*$/i, "").replace(/\.[^.]*$/, "") || "graph"}.layout.${format}`;
}

/** @param {Job} job @param {string} output @returns {import("../src/types.js").DrawOptions} */
export function optionsOf({ files, options, ids }, output) {
  return { ...optionsFor(options, output), ...files, ...(ids && { around: ids, hops: 0 }), output };
}

/** The pipeline refuses a picture's options where there is no picture. @param {Job["options"]} options @param {string} output */
function optionsFor(options, output) {
  const isPicture = /\.(png|svg|pdf|html)$/.test(output);
  return Object.fromEntries(Object.entries(options).filter(([name]) => isPicture || !["colorBy", "labelBy", "title"].includes(name)));
}

/** For a POSIX shell. @param {string} word */
const quoted = (word) => (/^[\w./,=:+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
const pathOf = (/** @type {string} */ name) => quoted(name.startsWith("-") ? `./${name}` : name);

/** With the files that it needs besides the user's own. @param {Job} job @param {string} output */
export function commandOf({ graph, files, options, ids }, output) {
  const flag = (/** @type {string} */ name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const { layout, ...others } = files;
  const words = [
    ...(layout ? ["render", pathOf(graph.name), pathOf(layout.name)] : [pathOf(graph.name)]),
    ...Object.entries(others).flatMap(([name, file]) => [flag(name), pathOf(file.name)]),
    ...Object.entries(optionsFor(options, output)).map(([name, value]) => (value === true ? flag(name) : `${flag(name)}=${quoted(String(value))}`)),
    ...(ids ? ["--around", PART, "--hops", "0"] : []),
  ];
  const needed = [...[graph, ...Object.values(files)].filter((file) => made.has(file)), ...(ids ? [new File([`${ids.join("\n")}\n`], PART)] : [])];
  return { text: `batchlayout ${words.join(" ")} -o ${pathOf(output)}`, needed };
}
