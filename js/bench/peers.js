// Times one layout of a graph in node-link JSON, and scores it: node bench/peers.js LAYOUT GRAPH.json
// Ours is the median of five calls after loading; each peer runs once, with the settings that its documentation suggests.

import { readFileSync } from "node:fs";

import { imported } from "../test/installed.js";

const [name, path] = process.argv.slice(2);
const given = JSON.parse(readFileSync(path, "utf8"));
const numbers = new Map(given.nodes.map(({ id }, v) => [id, v]));
const pairs = (given.edges ?? given.links).map(({ source, target }) => [numbers.get(source), numbers.get(target)]);
const vertices = [...numbers.values()];
const graph = { count: vertices.length, edges: pairs };
const { layout, metrics } = await imported("batchlayout");
const BOX = { width: 80, height: 36 };

/** Each makes its own graph, and gives the work to time, which returns the points. */
const LAYOUTS = {
  ours: async () => () => layout(graph),
  layers: async () => () => layout({ nodes: vertices.map(() => BOX), edges: pairs }, { method: "layers", edges: "routed" }),
  async d3() {
    const { forceCenter, forceLink, forceManyBody, forceSimulation } = await import("d3");
    const [nodes, links] = [vertices.map(() => ({})), pairs.map(([source, target]) => ({ source, target }))];
    return () => forceSimulation(nodes).force("links", forceLink(links)).force("apart", forceManyBody()).force("middle", forceCenter()).stop().tick(300).nodes();
  },
  async graphology() {
    const [{ default: Graph }, { default: forceAtlas2 }] = [await import("graphology"), await import("graphology-layout-forceatlas2")];
    const own = new Graph({ type: "undirected" });
    for (const v of vertices) own.addNode(v, { x: 100 * Math.random(), y: 100 * Math.random() });
    for (const pair of pairs) own.mergeEdge(...pair);
    return () => forceAtlas2(own, { iterations: 500, settings: forceAtlas2.inferSettings(own) });
  },
  async ngraph() {
    const [own, { default: simulate }] = [(await import("ngraph.graph")).default(), await import("ngraph.forcelayout")];
    for (const v of vertices) own.addNode(v);
    for (const pair of pairs) own.addLink(...pair);
    return () => {
      const simulation = simulate(own);
      for (let left = 300; left > 0; left--) simulation.step();
      return vertices.map((v) => simulation.getNodePosition(v));
    };
  },
  async fcose() {
    const { default: cytoscape } = await import("cytoscape");
    cytoscape.use((await import("cytoscape-fcose")).default);
    const data = [...vertices.map((v) => ({ id: `v${v}` })), ...pairs.map(([u, v]) => ({ source: `v${u}`, target: `v${v}` }))];
    const cy = cytoscape({ elements: data.map((own) => ({ data: own })) });
    return () => {
      cy.layout({ name: "fcose", animate: false }).run();
      return cy.nodes().map((node) => node.position());
    };
  },
  async dagre() {
    const { default: dagre } = await import("@dagrejs/dagre");
    const own = new dagre.graphlib.Graph().setGraph({});
    for (const v of vertices) own.setNode(String(v), { ...BOX });
    for (const pair of pairs) own.setEdge(...pair.map(String), {});
    return () => void dagre.layout(own);
  },
};

const work = await LAYOUTS[name]();
const times = [];
let points;
while (times.length < (["ours", "layers"].includes(name) ? 5 : 1)) {
  const started = performance.now();
  points = await work();
  times.push((performance.now() - started) / 1000);
}
const { np } = points && name !== "layers" ? await metrics(graph, points, { only: ["np"] }) : {};
console.log(JSON.stringify({ seconds: times.sort((a, b) => a - b)[times.length >> 1], np }));
