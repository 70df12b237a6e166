// The packed tarball, installed outside the checkout beside its hosts. BATCHLAYOUT_COMMAND names the command.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "batchlayout-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

const tarballs = readdirSync(join(checkout, "dist")).filter((name) => name.endsWith(".tgz")).map((name) => join(checkout, "dist", name));
const newest = tarballs.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)[0];
writeFileSync(join(folder, "package.json"), '{"type": "module"}');
execFileSync("npm", ["install", "--silent", "--offline", "--no-audit", newest], { cwd: folder });
for (const host of ["cytoscape", "d3", "graphology", "graphology-types", "sigma"]) {
  symlinkSync(join(checkout, "js/node_modules", host), join(folder, "node_modules", host));
}

export function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const read = (name) => readFileSync(join(folder, name));
export const command = (...words) => execFileSync(process.env.BATCHLAYOUT_COMMAND, [...words, "--quiet"], { cwd: folder, maxBuffer: 1 << 30 }).toString();

let count = 0;

/** As a program in that folder gets it. */
export async function imported(name) {
  return (await import(pathToFileURL(write(`import-${count++}.js`, `export * as all from "${name}";`)))).all;
}

/** From Matrix Market. */
export function graphOf(text) {
  const [[count], ...entries] = text.split("\n").filter((line) => line.trim() && line[0] !== "%").map((line) => line.trim().split(/\s+/).map(Number));
  return { count, edges: Uint32Array.from(entries.flatMap(([u, v]) => [u - 1, v - 1])) };
}

export const generated = (words) => graphOf(command("generate", ...words.split(" ")));
