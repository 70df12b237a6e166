// The package's functions in Node.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { checkout, command, folder, generated, imported, read, write } from "./installed.js";

const { communities, layout, layoutSync, metrics, removeOverlaps, route } = await imported("batchlayout");
const files = await imported("batchlayout/files");

const pairs = [["__proto__", "constructor"], ["constructor", "中 <b>"], ["中 <b>", "__proto__"], ["中 <b>", "d"]];
const ids = ["__proto__", "constructor", "中 <b>", "d"];
const point = ({ ids, positions }, id) => [...positions.subarray(2 * ids.indexOf(id), 2 * ids.indexOf(id) + 2)];

test("each form of a graph gives the command's coordinates", async () => {
  write("g.csv", `source,target\n${pairs.join("\n")}\n`);
  const expected = command("g.csv", "-o", "-", "--seed", "2").trim().split("\n").slice(1).flatMap((row) => row.split("\t").slice(1).map(Number));
  const [objects, ends] = [ids.map(() => ({})), pairs.map((pair) => pair.map((id) => ids.indexOf(id)))];
  const link = ([source, target]) => ({ source, target });
  const forms = [
    pairs,
    new Set(pairs),
    Int32Array.from(ends.flat()),
    { nodes: ids, edges: pairs },
    { nodes: ids.map((id) => ({ id })), links: pairs.map(link) },
    { nodes: ids.map((id) => ({ id })), links: ends.map(link) },
    { nodes: objects, links: ends.map((pair) => link(pair.map((v) => objects[v]))) },
  ];
  for (const graph of forms) {
    for (const result of [await layout(graph, { seed: 2 }), layoutSync(graph, { seed: 2 })]) {
      assert.deepEqual([...result.positions].map(Math.fround), expected.map(Math.fround));
    }
  }
  assert.deepEqual((await layout(pairs)).ids, ids);
  assert.deepEqual((await layout([])).positions, new Float64Array());
});

test("bad input is named in JavaScript's terms, and the next call works", async () => {
  for (const [graph, options, cause] of [
    [null, {}, /the graph must be an array of pairs/],
    [[["a"]], {}, /the target of edges\[0\] is undefined/],
    [{ nodes: ["a", "a"] }, {}, /nodes\[0\] and nodes\[1\] have the same id, "a"/],
    [{ nodes: ["a"], links: [{ source: "a", target: "b" }] }, {}, /the target of links\[0\] is "b", which is none of the 1 nodes/],
    [new Int32Array([0, -1]), {}, /edge 0 has the end -1/],
    [new Uint32Array(3), {}, /two ends for each edge/],
    [{ nodes: [{ id: 1, x: Infinity, y: 0 }] }, {}, /x, y of nodes\[0\] must be a finite number/],
    [{ nodes: [{ id: 1, parent: 2 }, { id: 2, parent: 1 }] }, {}, /cycle of parents/],
    [[[1, 2, -3]], { edgeLengths: true }, /the length -3 is negative/],
    [pairs, { weights: true }, /no edge has a "weight"/],
    [pairs, { noOverlaps: true }, /there is no option 'noOverlaps'/],
    [pairs, { seed: NaN }, /`seed` cannot be NaN/],
    [pairs, { timeLimit: "soon" }, /`timeLimit`/],
    [pairs, { stability: 1 }, /add `start`/],
    [pairs, { output: "a.png" }, /needs batchlayout\/files/],
    [pairs, { pin: [1, 2, 3] }, /`pin` has 3 items/],
    [{ count: 2e9 }, {}, /2000000000 vertices.* \d+ MB/],
  ]) {
    await assert.rejects(layout(graph, options), cause);
    assert.throws(() => layoutSync(graph, options), cause);
  }
  assert.equal((await layout(pairs, { noOverlap: true })).positions.length, 8);
});

test("pins hold, parts keep their ids, and attributes are named by options", async () => {
  const nodes = [0, 1, 2, 3].map((id) => ({ id, year: 2000 + id, ...(id === 2 && { fx: 7, fy: -5 }) }));
  const graph = { nodes, edges: [[0, 1], [1, 2], [2, 3]] };
  const part = await layout(graph, { where: "year>2000" });
  assert.deepEqual([part.ids, point(part, 2)], [[1, 2, 3], [7, -5]]);
  const rows = await layout(graph, { layerBy: "year", pin: false });
  assert.ok([0, 1, 2].every((v) => point(rows, v)[1] > point(rows, v + 1)[1]));
});

test("sizes, parents and routes", async () => {
  const nodes = [..."abcdef"].map((id, i) => ({ id, width: 60, height: 20, x: 0, y: 0, parent: i < 3 ? "team" : null }));
  const graph = { nodes, edges: ["ab", "bc", "cd", "de", "ef", "af"].map((pair) => [...pair]) };
  for (const result of [await layout(graph, { noOverlap: true }), await layout(graph, { method: "layers" }), await removeOverlaps(graph)]) {
    const [box] = result.boxes;
    for (const { id, parent } of nodes) {
      const [x, y] = point(result, id);
      assert.equal(Math.abs(x - box.x) < box.width / 2 && Math.abs(y - box.y) < box.height / 2, parent === box.id);
      const meets = (other) => Math.abs(point(result, other)[0] - x) < 60 && Math.abs(point(result, other)[1] - y) < 20;
      assert.deepEqual(result.ids.filter(meets), [id]);
    }
  }
  const { routes, positions } = await route({ count: 3, edges: [[0, 2]] }, [0, 0, 100, 0, 200, 0], { sizes: 30 });
  assert.deepEqual([[...positions], routes[0].source, routes[0].target], [[0, 0, 100, 0, 200, 0], 0, 2]);
  assert.ok(routes[0].points.length > 2 && routes[0].points.every(([x, y]) => Math.hypot(x - 100, y) > 15));
});

test("communities and metrics are the command's", async () => {
  const graph = generated("ba 700");
  command("generate", "ba", "700", "-o", "n.mtx");
  command("n.mtx", "-o", "n.tsv");
  assert.equal((await communities(graph)).modularity, JSON.parse(command("communities", "n.mtx", "--json")).modularity);
  const [own, expected] = [await metrics(graph, await layout(graph)), JSON.parse(command("metrics", "n.mtx", "n.tsv", "--json"))];
  assert.deepEqual(Object.keys(own).sort(), Object.keys(expected).sort());
  assert.ok(Math.abs(own.nstress / expected.nstress - 1) < 1e-6 && Math.abs(own.np - expected.np) < 1e-4);
});

test("progress is told, an abort ends a call, and calls may overlap", async () => {
  const [stop, shares] = [new AbortController(), []];
  const onProgress = ({ share }) => shares.push(share) > 3 && stop.abort();
  for (const worker of [true, false]) {
    const options = { method: "exact", iterations: 1e4, worker };
    await assert.rejects(layout(generated("grid 30 30"), { ...options, signal: stop.signal, onProgress }), { name: "AbortError" });
  }
  assert.equal(shares.length, 4);
  const all = await Promise.all([1, 2, 3, 4, 5, 6, 7].map((seed) => layout(pairs, { seed })));
  assert.deepEqual(all[6].positions, layoutSync(pairs, { seed: 7 }).positions);
});

test("files give the command's bytes", async () => {
  const name = join(checkout, "crates/cli/tests/cases/labels/dependencies.dot");
  const output = ["svg", "png", "pdf", "html", "json", "dot", "graphml", "parquet"].map((format) => `out.${format}`);
  command(name, ...output.flatMap((own) => ["-o", own]));
  const drawing = await files.draw({ name: "dependencies.dot", bytes: readFileSync(name) }, { output });
  for (const own of output) assert.ok(read(own).equals(drawing.files[own]), own);
  const { notes, ...facts } = await files.info(new File([readFileSync(name)], "dependencies.dot"));
  assert.deepEqual({ ...facts, warnings: notes }, JSON.parse(command("info", name, "--json")));
  await assert.rejects(files.draw({ name: "bad.dot", bytes: "graph {\n a -- }" }), /bad\.dot.*2/);
  await assert.rejects(files.info("edges.csv"), /must be a File or \{name, bytes\}/);
});

test("the README's examples run, each in at most ten lines", () => {
  const examples = [...read("node_modules/batchlayout/README.md").toString().matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  assert.equal(examples.length, 6);
  for (const code of examples) {
    const printed = execFileSync(process.execPath, [write("example.js", code)]).toString();
    assert.ok(code.trim().split("\n").length <= 10 && /\d/.test(printed) && !/NaN|undefined/.test(printed), code + printed);
  }
});

test("the types hold every option of the command, and suit a strict program", () => {
  const types = read("node_modules/batchlayout/types/table.d.ts").toString();
  const flags = ["layout", "metrics"].flatMap((task) => [...command(task, "--help").matchAll(/^ +(?:-\w, )?--([a-z-]+)/gm)].map(([, flag]) => flag));
  const lacking = flags.filter((flag) => !types.includes(` ${flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}?:`));
  assert.deepEqual([...new Set(lacking)].sort(), ["help", "json", "open", "quiet"]);
  const program = `import { layout } from "batchlayout"; import assign from "batchlayout/graphology"; import Graph from "graphology";
    const { positions }: { positions: Float64Array } = await layout({ nodes: [{ id: "a", team: 1 }], links: [{ source: "a", target: "a" }] });
    await layout([["a", "b"]], { start: positions });
    assign.assign(new Graph(), { seed: 2 });
    // @ts-expect-error
    await layout([], { method: "best" });`;
  const flagsOfCheck = ["--noEmit", "--strict", "--skipLibCheck", "--module", "es2022", "--target", "es2022", "--moduleResolution", "bundler"];
  execFileSync(join(checkout, "js/node_modules/.bin/tsc"), [...flagsOfCheck, write("program.ts", program)], { cwd: folder, stdio: "inherit" });
});
