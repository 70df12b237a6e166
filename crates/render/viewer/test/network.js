// A network with thousands of long names, and a record of what the viewer draws of it.

import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { settled } from "./browser.js";
import { folder, run } from "./harness.js";

/** Gives whole numbers below a bound. */
export function seeded(state) {
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

const WORDS = ["Institute", "Société", "Laboratory", "O’Brien", "Foundation", "Straße", "Committee", "Observatory"];
export const COUNT = 3000;
export const nameOf = (v) => `${WORDS[v % 8]} ${WORDS[(v >> 3) % 8]} of number ${v}`;
/** Every tenth vertex has none. */
export const kindOf = (v) => (v % 10 === 9 ? "" : `kind ${Math.floor(v / 100)}`);

/** As the `make` of a test. */
export const network = (...flags) => () => {
  const below = seeded(1);
  const edges = [];
  for (let v = 0; v < COUNT; v++) {
    for (let left = 3; left > 0; left--) edges.push(`v${v},v${100 * (below(15) ? Math.floor(v / 100) : below(30)) + below(1 + below(1 + below(100)))}`);
  }
  const rows = Array.from({ length: COUNT }, (_, v) => `v${v},${nameOf(v)},${kindOf(v)},${v % 2 ? "odd" : "even"},${v % 50}`);
  writeFileSync(join(folder, "n.csv"), `source,target\n${edges.join("\n")}`);
  writeFileSync(join(folder, "v.csv"), `id,label,kind,parity,score\n${rows.join("\n")}`);
  run("n.csv", "--attributes", "v.csv", "--group-by", "community", "-o", "page.html", "-o", "n.tsv", ...flags);
};

/** Runs in the page. Each canvas lists its texts and discs, and knows the canvases that were drawn on it. */
export function record() {
  const { prototype } = CanvasRenderingContext2D;
  const watch = (name, note) => {
    const original = prototype[name];
    prototype[name] = function (...values) {
      note(this.canvas, values, this);
      return original.apply(this, values);
    };
  };
  watch("fillText", (canvas, [text, x, y], context) => (canvas.texts ??= []).push({ text, x, y, width: context.measureText(text).width, font: context.font, scale: context.getTransform().a }));
  for (const name of ["arc", "ellipse"]) watch(name, (canvas, [x, y, radius], { globalAlpha }) => (canvas.discs ??= []).push({ x, y, radius, globalAlpha }));
  watch("drawImage", (canvas, [source]) => (canvas.id === "graph" ? (canvas.below = source) : (canvas.below ??= source)));
  watch("clearRect", (canvas) => (canvas.texts = []));
  const { toBlob } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.toBlob = function (...values) {
    window.saved = this;
    toBlob.apply(this, values);
  };
}

/** What the screen shows over the graph, and the graph's own discs and texts, in the page's pixels. */
export async function drawn(page) {
  await settled(page);
  return page.evaluate(() => {
    const screen = document.querySelector("#graph");
    const { left, top } = screen.getBoundingClientRect();
    const placed = (all = []) => all.map((own) => ({ ...own, x: own.x + left, y: own.y + top }));
    return { texts: placed(screen.below.texts), discs: placed(screen.below.discs), graph: placed(screen.below.below.discs), graphTexts: screen.below.below.texts };
  });
}

export async function dragged(page, points, steps = 1) {
  await page.mouse.move(...points[0]);
  await page.mouse.down();
  for (const point of points.slice(1)) await page.mouse.move(...point, { steps });
}
