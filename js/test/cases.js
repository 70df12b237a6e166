// The cases of crates/batchlayout/tests/same_bytes.rs. This file runs in Node and in browsers.

/** The arguments of `batchlayout generate`, by name. */
export const GRAPHS = {
  lattice: "grid 40 30",
  lengths: "grid 30 20",
  square: "grid 24 24",
  middling: "grid 70 70",
  wide: "grid 330 310",
  hubs: "ba 700 --links 3",
  sparse: "ba 1100 --links 2",
  few: "ba 90 --links 2",
  network: "lfr 2100 --mixing 0.2 --degree 10 --max-degree 40 --min-community 40 --max-community 120",
};

const METHODS = ["multilevel", "stress", "clusters", "exact", "barnes-hut"];
const isFromPaper = (method) => METHODS.indexOf(method) > 2;
const brief = (method) => ({ method, iterations: isFromPaper(method) ? 10 : 4 });
const range = (length) => Array.from({ length }, (_, i) => i);
const path = (count) => ({ count, edges: range(count - 1).flatMap((v) => [v, v + 1]) });
const onLattice = (count) => new Map(range(count).map((v) => [v, [10 * (v % 40) + (v % 3), 10 * Math.floor(v / 40)]]));

function union(graphs) {
  const all = { count: 0, edges: [] };
  for (const { count, edges } of graphs) Object.assign(all, { edges: [...all.edges, ...edges.map((v) => v + all.count)], count: all.count + count });
  return all;
}

function weighted(graph) {
  const weight = (u, v) => 1 + ((3 * Math.min(u, v) + Math.max(u, v)) % 7);
  return { ...graph, weights: range(graph.edges.length / 2).map((i) => weight(graph.edges[2 * i], graph.edges[2 * i + 1])) };
}

function* cases({ lattice, lengths, square, middling, wide, hubs, sparse, few, network }) {
  const components = union([...[1, 2, 3, 20, 21, 90].map(path), hubs]);
  // The smallest module is used only until another has been loaded, so its cases come first.
  for (const dimensions of [2, 3]) {
    for (const method of METHODS) {
      const own = { ...brief(method), dimensions };
      yield ["grid", lattice, own];
      yield ["hubs", hubs, { ...own, seed: 2 }];
      yield ["three pins", lattice, { ...own, pin: { 0: [0, 0], 39: [80, 5], 1199: [70, 60] } }];
      yield ["600 pins", lattice, { ...own, pin: onLattice(600) }];
      yield ["grown", lattice, { ...own, start: onLattice(1100) }];
      yield ["whole start", lattice, { ...own, start: onLattice(1200) }];
      yield ["weights", weighted(hubs), { ...own, weights: true }];
      yield ["components", components, own];
      yield ["components and a pin", components, { ...own, pin: { 50: [3, 4] } }];
      if (method === "multilevel" || method === "clusters") {
        yield ["communities", network, own];
        yield ["communities with weights", weighted(network), { ...own, weights: true }];
      }
      if (dimensions === 3) continue;
      yield ["lengths", weighted(lengths), { ...own, edgeLengths: true }];
      yield ["whole run", union([square, few, path(9)]), { method }];
      if (!isFromPaper(method)) yield ["4,900 vertices", middling, { method }];
      if (method === "multilevel" || method === "barnes-hut") yield ["102,300 vertices", wide, { method, iterations: 1 }];
    }
  }
  for (const own of METHODS.filter(isFromPaper).map(brief)) {
    for (const batch of [1, 17, 1100]) yield [`batch ${batch}`, sparse, { ...own, batch }];
    for (const model of ["forceatlas", "linlog", "spring-electric", "1.5,-1.3"]) yield [model, sparse, { ...own, model }];
    yield ["random batches", sparse, { ...own, batchOrder: "random" }];
    yield ["random start", sparse, { ...own, init: "random" }];
    yield ["pivot start", sparse, { ...own, init: "pivot-mds" }];
  }
}

/** FNV-1a, in halves of 32 bits. */
function hash({ positions, trace }) {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (const numbers of [positions, trace]) {
    for (const byte of new Uint8Array(numbers.buffer)) {
      low = (low ^ byte) >>> 0;
      [high, low] = [(Math.imul(high, 0x1b3) + (low << 8) + Math.floor((low * 0x1b3) / 2 ** 32)) >>> 0, (low * 0x1b3) >>> 0];
    }
  }
  return [high, low].map((half) => half.toString(16).padStart(8, "0")).join("");
}

/** The rows of same_bytes.tsv, as the package's `layout` gives them. */
export async function hashes(layout, graphs) {
  const rows = [];
  for (const [name, graph, options] of cases(graphs)) {
    const result = await layout({ ...graph, edges: Uint32Array.from(graph.edges) }, options);
    rows.push(`${result.method} ${result.dimensions}D ${name}\t${hash(result)}`);
  }
  return rows;
}
