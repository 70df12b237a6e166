// Real pages in Chromium: plain, from another origin, and built by Vite and webpack. With SCREENSHOTS, each is saved to that folder.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";

import { build, createServer } from "vite";
import webpack from "webpack";

import { launchChromium, serve, visit } from "./browsers.js";
import { folder, generated, write } from "./installed.js";

const browser = await launchChromium();
after(() => browser.close());
const { address, served } = await serve(folder);

const network = generated("lfr 400 --degree 6 --max-degree 20 --min-community 30 --max-community 80 --mixing 0.05");
const pairs = Array.from({ length: network.edges.length / 2 }, (_, i) => [`n${network.edges[2 * i]}`, `n${network.edges[2 * i + 1]}`]);
const html = (script) => `<!doctype html><link rel="icon" href="data:,"><div id="box" style="width: 1080px; height: 680px"></div>${script}`;
const plainPage = (name, before = "") => write(`${name}.html`, html(before)) && `${address}${name}.html`;
const shoot = (page, name) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });

test("a plain script downloads at most 450 kB, and works in a worker", async () => {
  await visit(browser, plainPage("plain"), async (page) => {
    const result = await page.evaluate(async (pairs) => (await import("/node_modules/batchlayout/src/index.js")).layout(pairs), pairs);
    assert.deepEqual([result.ids.length, result.notes, page.workers().length], [400, [], 1]);
  });
  for (const kind of ["relaxed", "exact"]) {
    const paths = [...new Set(served)].filter((path) => path.includes("node_modules")).map((path) => path.replace("relaxed", kind));
    const bytes = paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
    assert.ok(bytes > 100_000 && bytes <= 450_000, `${kind}: ${bytes}`);
  }
});

test("it works from another origin", async () => {
  const other = await serve(folder, { "access-control-allow-origin": "*" });
  const check = async (page) => {
    const result = await page.evaluate(async (from) => (await import(`${from}node_modules/batchlayout/src/index.js`)).layout([[1, 2]]), other.address);
    assert.deepEqual([result.ids, result.notes], [[1, 2], []]);
  };
  await visit(browser, plainPage("far"), check, { allowed: [other.address] });
});

test("a large graph leaves the page free, and an abort ends its worker", async () => {
  await visit(browser, plainPage("large"), async (page) => {
    const { turns, name } = await page.evaluate(async () => {
      const { layout } = await import("/node_modules/batchlayout/src/index.js");
      const edges = Array.from({ length: 200_000 }, (_, i) => [`v${i >> 1}`, `v${((i >> 1) + (i % 2 ? 1 : 316)) % 100_000}`]);
      const [stop, turns] = [new AbortController(), new Set()];
      let turn = 0;
      setInterval(() => turn++);
      const onProgress = () => turns.add(turn).size > 5 && stop.abort();
      const { name } = await layout(edges, { iterations: 100_000, signal: stop.signal, onProgress }).catch((error) => error);
      return { turns: turns.size, name };
    });
    assert.deepEqual([turns, name], [6, "AbortError"]);
    await Promise.all(page.workers().map((worker) => new Promise((closed) => worker.on("close", closed))));
  });
});

const WITH_SIGMA = `import Graph from "graphology"; import Sigma from "sigma"; import layout, { assignInWorker } from "batchlayout/graphology";
  const graph = new Graph();
  for (const pair of ${JSON.stringify(pairs)}) graph.mergeEdge(...pair);
  graph.updateEachNodeAttributes((label) => ({ label }));
  await assignInWorker(graph);
  const before = layout(graph, { iterations: 0 });
  graph.mergeEdge("n1", "__new__");
  graph.setNodeAttribute("n2", "fixed", true);
  layout.assign(graph);
  new Sigma(graph, document.getElementById("box"));
  const moves = Object.entries(before).map(([node, { x, y }]) => Math.hypot(graph.getNodeAttribute(node, "x") - x, graph.getNodeAttribute(node, "y") - y));
  const width = Math.max(...Object.values(before).map(({ x }) => x)) - Math.min(...Object.values(before).map(({ x }) => x));
  const lengths = graph.mapEdges((...[, , , , a, b]) => Math.hypot(a.x - b.x, a.y - b.y)).sort((a, b) => a - b);
  window.outcome = { edge: lengths[lengths.length >> 1], moved: moves.reduce((a, b) => a + b) / moves.length / width, stays: graph.getNodeAttribute("n2", "x") === before.n2.x };`;

async function checkSigma(page) {
  const { edge, moved, stays } = await (await page.waitForFunction("window.outcome")).jsonValue();
  assert.ok(moved > 0 && moved < 0.03 && stays, `${moved}`);
  assert.ok(edge > 80 && edge < 120, `sigma's nodes are 20 wide, and the typical edge is ${edge} long`);
  assert.ok((await page.locator("#box canvas").count()) > 0);
  assert.equal(page.workers().length, 1);
  await shoot(page, "sigma");
}

test("graphology with sigma, built by Vite and under its server", async () => {
  write("sigma.js", WITH_SIGMA);
  write("index.html", html('<script type="module" src="./sigma.js"></script>'));
  const settings = { root: folder, configFile: false, logLevel: "error" };
  await build(settings);
  await visit(browser, (await serve(join(folder, "dist"))).address, checkSigma);
  const server = await (await createServer({ ...settings, server: { host: "127.0.0.1", ws: false, hmr: false } })).listen();
  // Vite's own client would complain that it has no socket.
  const before = "window.WebSocket = class extends EventTarget { send() {} }";
  await visit(browser, server.resolvedUrls.local[0], checkSigma, { before }).finally(() => server.close());
});

test("d3, built by webpack", async () => {
  const entry = write("d3.js", `import { select } from "d3"; import { layout } from "batchlayout/d3";
    const links = ${JSON.stringify(pairs)}.map(([source, target]) => ({ source, target }));
    const nodes = [...new Set(links.flatMap(Object.values))].map((id) => ({ id }));
    await layout(nodes, links, { center: [540, 340], distance: 25 });
    const svg = select("#box").append("svg").attr("width", 1080).attr("height", 680);
    svg.selectAll("line").data(links).join("line").attr("stroke", "#999")
      .attr("x1", (d) => d.source.x).attr("y1", (d) => d.source.y).attr("x2", (d) => d.target.x).attr("y2", (d) => d.target.y);
    svg.selectAll("circle").data(nodes).join("circle").attr("r", 3).attr("cx", (d) => d.x).attr("cy", (d) => d.y);
    const before = nodes.map(({ x, y }) => [x, y]);
    Object.assign(nodes[0], { fx: nodes[0].x + 5, fy: nodes[0].y });
    await layout([...nodes, { id: "new" }], [...links, { source: "new", target: "n1" }]);
    window.outcome = { moved: before.reduce((sum, [x, y], v) => sum + Math.hypot(nodes[v].x - x, nodes[v].y - y), 0) / 400, stays: nodes[0].x === nodes[0].fx };`);
  const output = { path: join(folder, "packed") };
  const statistics = await new Promise((done) => webpack({ mode: "production", context: folder, entry, output, performance: false }, (_, all) => done(all)));
  assert.deepEqual([statistics.compilation.errors, statistics.compilation.warnings], [[], []]);
  await visit(browser, plainPage("d3", '<script src="packed/main.js"></script>'), async (page) => {
    const { moved, stays } = await (await page.waitForFunction("window.outcome")).jsonValue();
    assert.ok(moved < 15 && stays, `${moved}`);
    assert.deepEqual([await page.locator("circle").count(), page.workers().length], [400, 1]);
    await shoot(page, "d3");
  });
});

test("Cytoscape.js, with compound and locked nodes", async () => {
  await visit(browser, plainPage("cytoscape"), async (page) => {
    const outcome = await page.evaluate(async () => {
      const cytoscape = (await import("/node_modules/cytoscape/dist/cytoscape.esm.mjs")).default;
      cytoscape.use((await import("/node_modules/batchlayout/src/cytoscape.js")).default);
      const nodes = Array.from({ length: 30 }, (_, v) => ({ data: { id: `n${v}`, parent: v < 18 ? `g${Math.floor(v / 6)}` : undefined } }));
      const groups = [{ id: "g0", parent: "top" }, { id: "g1", parent: "top" }, { id: "g2" }, { id: "top" }].map((data) => ({ data }));
      const edges = nodes.slice(1).map((_, v) => ({ data: { source: `n${v + 1}`, target: `n${Math.max(0, v - (v % 3))}` } }));
      const style = [{ selector: "node:childless", style: { label: "data(id)", "text-valign": "center", width: 44 } }];
      const cy = cytoscape({ container: document.getElementById("box"), style, elements: [...groups, ...nodes, ...edges, { data: { source: "g2", target: "n29" } }] });
      const events = [];
      const run = (options) => cy.layout({ name: "batchlayout", ...options }).on("layoutstart layoutready layoutstop", ({ type }) => events.push(type)).run().promiseOn("layoutstop");
      const faults = () => {
        const boxes = cy.nodes().map((node) => [node, node.boundingBox({ includeLabels: false, includeOverlays: false })]);
        const meet = (a, b) => a.x1 + 2 < b.x2 && b.x1 + 2 < a.x2 && a.y1 + 2 < b.y2 && b.y1 + 2 < a.y2;
        const areKin = (a, b) => a.same(b) || a.ancestors().contains(b) || b.ancestors().contains(a);
        return boxes.flatMap(([a, own]) => boxes.filter(([b, other]) => !areKin(a, b) && meet(own, other)).map(([b]) => `${a.id()} ${b.id()}`));
      };
      await run({ method: "layers" });
      const inLayers = [...faults(), cy.$id("n1").position("y") < cy.$id("n0").position("y")];
      await run({ randomize: true, animate: true, animationDuration: 50 });
      const [fresh, held] = [faults(), { ...cy.$id("n25").lock().position() }];
      cy.add([{ data: { id: "new" } }, { data: { source: "new", target: "n20" } }]);
      await run();
      const failed = await cy.layout({ name: "batchlayout", method: "best" }).run().done.catch((error) => error.message);
      return { events, inLayers, fresh, grown: faults(), stays: held.x === cy.$id("n25").position("x"), failed: failed.includes("`method`") };
    });
    await shoot(page, "cytoscape");
    const events = Array(3).fill(["layoutstart", "layoutready", "layoutstop"]).flat();
    assert.deepEqual(outcome, { events, inLayers: [true], fresh: [], grown: [], stays: true, failed: true });
  });
});
