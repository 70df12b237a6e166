// Generated graphs, the same each time.

import { madeFile } from "./job.js";

/** Gives whole numbers below a bound, from Park and Miller's generator. */
function seeded() {
  let state = 1;
  return (/** @type {number} */ bound) => (state = (state * 48271) % 2147483647) % bound;
}

const TOPICS = ["Astronomy", "Botany", "Chemistry", "Ecology", "Genetics", "Geology", "History", "Linguistics", "Music", "Optics", "Robotics", "Statistics"];
const SIZE = 250;

function papers() {
  const below = seeded();
  const [edges, vertices] = [["source,target"], ["id,label,topic,year"]];
  for (let v = 0; v < TOPICS.length * SIZE; v++) {
    const [topic, place] = [Math.floor(v / SIZE), v % SIZE];
    vertices.push(`p${v},${TOPICS[topic]} paper ${place + 1},${TOPICS[topic]},${1990 + Math.floor((35 * place) / SIZE)}`);
    for (let left = 3; left > 0 && place > 0; left--) {
      const cited = below(12) > 0 ? topic : (topic + [1, 1, 2, 5][below(4)]) % TOPICS.length;
      edges.push(`p${v},p${cited * SIZE + below(1 + below(place))}`);
    }
  }
  return [madeFile("citations.csv", edges.join("\n")), madeFile("citations.vertices.csv", vertices.join("\n"))];
}

function modules() {
  const below = seeded();
  const names = "core log config net cache store auth search mail billing report admin api web cli worker".split(" ");
  const needs = names.slice(1).flatMap((name, v) => [...new Set([v - below(Math.min(v + 1, 4)), below(v + 1)])].map((other) => `  ${name} -> ${names[other]}`));
  return [madeFile("modules.dot", `digraph {\n  node [shape=box, style=rounded]\n${needs.join("\n")}\n}\n`)];
}

function mesh() {
  const side = 150;
  const isThere = (/** @type {number} */ x, /** @type {number} */ y) => x < side && y < side && Math.hypot((x % 50) - 25, (y % 50) - 25) > 12;
  const edges = [];
  for (let v = 0; v < side * side; v++) {
    const [x, y] = [v % side, Math.floor(v / side)];
    for (const [dx, dy] of [[1, 0], [0, 1]]) if (isThere(x, y) && isThere(x + dx, y + dy)) edges.push(`${v} ${v + dx + side * dy}`);
  }
  return [madeFile("plate.edges", edges.join("\n"))];
}

/** Each gives a graph, and any table of its vertices. */
export const EXAMPLES = { "A citation network": papers, "A program's modules": modules, "A mesh with holes": mesh };
