// Times the package and the page in headless Chromium, in milliseconds, for a Matrix Market graph: node bench/browser.js GRAPH.mtx
// Each is the median of seven fresh pages. `blocked` is the longest wait of a timer on the page's main thread.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { launchChromium, serve, visit } from "../test/browsers.js";
import { checkout, folder, graphOf, write } from "../test/installed.js";

const path = process.argv[2];
write("edges.bin", graphOf(readFileSync(path, "utf8")).edges);
write("index.html", '<!doctype html><link rel="icon" href="data:,">');
const [browser, hosted, site] = await Promise.all([launchChromium(), serve(folder), serve(join(checkout, "dist/site"))]);

/** Runs in the page. */
function startWatch() {
  const started = performance.now();
  let [last, blocked] = [started, 0];
  const tick = () => ([last, blocked] = [performance.now(), Math.max(blocked, performance.now() - last)]);
  setInterval(tick, 2);
  return () => (tick(), { time: last - started, blocked });
}

/** So does this. It times the import too. */
async function layOut(kind) {
  const ring = (count) => Array.from({ length: 2 * count }, (_, i) => [`v${i >> 1}`, `v${((i >> 1) + (i % 2 ? 1 : Math.floor(Math.sqrt(count)))) % count}`]);
  const graph = kind === "file" ? new Uint32Array(await (await fetch("/edges.bin")).arrayBuffer()) : ring(kind);
  const stop = window.startWatch();
  await (await import("/node_modules/batchlayout/src/index.js")).layout(graph);
  return stop();
}

async function drop(page) {
  await page.evaluate("void (window.stopWatch = startWatch())");
  await page.setInputFiles("#files", path);
  const viewer = await page.waitForEvent("framenavigated", { predicate: (frame) => frame.url().startsWith("blob:"), timeout: 0 });
  await viewer.waitForFunction(() => document.querySelector("#graph")?.ariaBusy === "false", null, { polling: 10, timeout: 0 });
  return page.evaluate("stopWatch()");
}

const cases = {
  "100 named vertices": [hosted, (page) => page.evaluate(layOut, 100)],
  "100,000 named vertices": [hosted, (page) => page.evaluate(layOut, 100_000)],
  "the graph": [hosted, (page) => page.evaluate(layOut, "file")],
  "the graph on the page, from drop to picture": [site, drop],
};
for (const [name, [{ address }, measure]] of Object.entries(cases)) {
  const runs = [];
  // A new page is busy with itself at first.
  const onceIdle = async (page) => runs.push(await page.waitForTimeout(2000).then(() => measure(page)));
  while (runs.length < 7) await visit(browser, address, onceIdle, { before: `window.startWatch = ${startWatch}` });
  const median = (key) => Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[3]);
  console.log(`${name}: ${median("time")}, blocked ${median("blocked")}`);
}
await browser.close();
