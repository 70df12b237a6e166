// The stored hashes hold in Node, in Chromium with either build, and in Firefox.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";

import { launchChromium, launchFirefox, serve, visit } from "./browsers.js";
import { GRAPHS, hashes } from "./cases.js";
import { checkout, folder, generated, imported, write } from "./installed.js";

const stored = readFileSync(join(checkout, "crates/batchlayout/tests/same_bytes.tsv"), "utf8").split("\n");
const plain = ({ count, edges }) => ({ count, edges: [...edges] });
const graphs = Object.fromEntries(Object.entries(GRAPHS).map(([name, words]) => [name, plain(generated(words))]));
write("graphs.json", JSON.stringify(graphs));
write("cases.js", readFileSync(new URL("cases.js", import.meta.url)));
write("index.html", "<!doctype html>");

function check(rows) {
  assert.ok(rows.length > 130);
  assert.deepEqual(rows.filter((row) => !stored.includes(row)), []);
}

async function inPage() {
  const [{ layout }, { hashes }] = await Promise.all([import("/node_modules/batchlayout/src/index.js"), import("/cases.js")]);
  return hashes(layout, await (await fetch("/graphs.json")).json());
}

test("in Node", async () => check(await hashes((await imported("batchlayout")).layout, graphs)));

for (const build of ["relaxed", "exact"]) {
  test(`in Chromium, with the ${build} build`, async (context) => {
    const [browser, { address, served }] = await Promise.all([launchChromium(), serve(folder)]);
    context.after(() => browser.close());
    const before = build === "exact" ? "WebAssembly.validate = () => false" : undefined;
    await visit(browser, address, async (page) => check(await page.evaluate(inPage)), { before });
    assert.deepEqual(served.map((path) => basename(path)).filter((name) => name.endsWith(".wasm")), [`forces-${build}.wasm`, `geometry-${build}.wasm`]);
  });
}

test("in Firefox", async (context) => {
  const [browser, { address }] = await Promise.all([launchFirefox(), serve(folder)]);
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(address);
  check(await page.evaluate(inPage));
});
