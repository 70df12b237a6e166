// Drawing, and moving the view.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { PNG } from "pngjs";

import { settled } from "./browser.js";
import { find, folder, middle, picture, pixels, run, star, status, viewerTest } from "./harness.js";

const zoom = async (page) => Number((await status(page)).match(/zoom ([\d.]+)×/)[1]);

viewerTest("the wheel, keys and a drag move the view, and fit undoes them", {}, async (page) => {
  assert.match(await status(page), /8 vertices, 7 edges/);
  const fitted = await picture(page);
  await page.mouse.move(...(await middle(page)));
  await page.mouse.wheel(0, -400);
  await page.waitForFunction(() => !document.querySelector("#status").textContent.includes("1.0×"));
  assert.equal(await zoom(page), 2.7);
  await page.keyboard.press("-");
  assert.equal(await zoom(page), 1.8);
  assert.ok(!fitted.data.equals((await picture(page)).data));
  await find(page, "hub");
  await page.mouse.move(...(await middle(page, 20, -70)));
  await page.mouse.down();
  await page.mouse.move(...(await middle(page, 110, -30)));
  await page.mouse.up();
  await page.keyboard.press("ArrowLeft");
  await page.mouse.move(...(await middle(page, 150, 40)));
  assert.match(await page.innerText("#tooltip"), /id hub/);
  await page.keyboard.press("Escape");
  await page.keyboard.press("f");
  assert.ok(fitted.data.equals((await picture(page)).data));
});

viewerTest("a phone can pinch, tap and read the panel", { hasTouch: true, viewport: { width: 360, height: 700 } }, async (page) => {
  assert.ok(await page.isHidden("#panel"));
  await page.evaluate(() => (location.hash = "view=0,0,1"));
  const [x, y] = await middle(page);
  const session = await page.context().newCDPSession(page);
  for (const [type, reach] of [["touchStart", 50], ["touchMove", 150]]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: [-1, 1].map((side) => ({ x: x + side * reach, y })) });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  assert.equal(await zoom(page), 3);
  await find(page, "leaf1");
  await page.keyboard.press("Escape");
  await page.touchscreen.tap(...(await middle(page, 12, 0)));
  assert.equal(await page.innerText("h2"), "leaf1");
  for (const part of await page.locator("header > *:visible, #panel, #graph").all()) {
    const { x, y, width, height } = await part.boundingBox();
    assert.ok(x >= 0 && x + width <= 360 && y + height <= 700.5 && width >= 34);
  }
});

viewerTest("a drag turns a 3D layout", { graph: star(true) }, async (page) => {
  const before = await picture(page);
  await page.mouse.move(100, 300);
  await page.mouse.down();
  await page.mouse.move(250, 350);
  await page.mouse.up();
  assert.ok(!before.data.equals((await picture(page)).data));
  await find(page, "leaf5");
  await page.mouse.move(...(await middle(page)));
  assert.match(await page.textContent("#tooltip"), /id leaf5/);
});

viewerTest("it draws arrows, widths and colours on a dark page", { flags: ["--background", "dark", "--edge-color-by", "tint"] }, async (page) => {
  const isGreen = (red, green, blue) => green > 120 && red < 60 && blue < 60;
  const drawn = async (change, ...flags) => {
    writeFileSync(join(folder, "other.json"), JSON.stringify(change(star())));
    run("render", "other.json", "other.json", "-o", "page.html", "--background", "dark", "--edge-color-by", "tint", ...flags);
    await page.reload();
    return pixels(page, isGreen);
  };
  const directed = await pixels(page, isGreen);
  assert.deepEqual([...(await picture(page)).data.subarray(0, 3)], [14, 17, 23]);
  const undirected = await drawn((graph) => ({ ...graph, directed: false }));
  assert.ok(undirected > 1000 && directed > undirected + 60, `${directed}, ${undirected}`);
  const weighted = (graph) => ({ ...graph, edges: graph.edges.map((edge) => ({ ...edge, flow: edge.tint ? 9 : 1 })) });
  assert.ok((await drawn(weighted, "--edge-width-by", "flow")) > 2 * directed);
});

const cards = () => {
  writeFileSync(join(folder, "g.dot"), 'digraph { a [shape=box, style=filled, fillcolor="#ffd700", label="<b>\\nbox"]; a -> b -> a -> a }');
  run("g.dot", "-o", "page.html");
};
viewerTest("a DOT file's boxes are drawn, and can be clicked anywhere", { make: cards }, async (page) => {
  assert.ok((await pixels(page, (red, green, blue) => red === 255 && green === 215 && blue === 0)) > 3000);
  await find(page, "box");
  await page.mouse.move(...(await middle(page, 20, 14)));
  assert.match(await page.textContent("#tooltip"), /^<b>\nbox\nid a/);
});

/** The share of the commonest tone in the middle fifth of each side. */
function commonestTone({ width, height, data }) {
  const counts = new Map();
  const within = (side) => Array.from({ length: side / 5 }, (_, i) => Math.floor(0.4 * side) + i);
  const tones = within(height).flatMap((y) => within(width).map((x) => data[4 * (y * width + x)] >> 2));
  for (const tone of tones) counts.set(tone, (counts.get(tone) ?? 0) + 1);
  return Math.max(...counts.values()) / tones.length;
}

const dense = () => {
  run("generate", "ba", "20000", "--links", "4", "-o", "g.mtx");
  run("g.mtx", "--color-by", "none", "-o", "page.html", "-o", "page.png");
};
const countDraws = () => {
  window.draws = { whole: 0, any: 0 };
  for (const [kind, name, counter] of [[WebGL2RenderingContext, "drawArrays", "whole"], [CanvasRenderingContext2D, "drawImage", "any"]]) {
    const original = kind.prototype[name];
    kind.prototype[name] = function (...values) {
      window.draws[counter]++;
      return original.apply(this, values);
    };
  }
};
viewerTest("a dense core has tones at any zoom, and is drawn only at rest", { make: dense, before: countDraws }, async (page) => {
  const inPng = commonestTone(PNG.sync.read(readFileSync(join(folder, "page.png"))));
  assert.ok(commonestTone(await picture(page)) <= 1.5 * inPng);
  const draws = () => page.evaluate(() => window.draws);
  const atRest = await draws();
  await page.mouse.move(...(await middle(page)));
  await page.waitForTimeout(400);
  assert.deepEqual(await draws(), atRest);
  const moving = await page.evaluate(async () => {
    window.dispatchEvent(new KeyboardEvent("keydown", { key: "+" }));
    await new Promise(requestAnimationFrame);
    return window.draws;
  });
  assert.ok(moving.whole === atRest.whole && moving.any > atRest.any);
  await settled(page);
  assert.ok((await draws()).whole > atRest.whole);
  await page.evaluate(() => (location.hash = "view=0,0,10"));
  assert.equal(await zoom(page), 10);
  assert.ok(commonestTone(await picture(page)) < 0.3);
});

viewerTest("an empty graph opens", { graph: { nodes: [], edges: [] } }, async (page) => {
  assert.match(await status(page), /^0 vertices/);
  await page.mouse.click(...(await middle(page)));
  await find(page, "a");
});

const withoutWebGl = () => {
  const original = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...options) {
    return kind === "2d" ? original.call(this, kind, ...options) : null;
  };
};
viewerTest("without WebGL a small graph is drawn", { before: withoutWebGl }, async (page) => {
  assert.ok((await pixels(page)) > 100);
});
viewerTest("without WebGL a large one says so", { make: dense, before: withoutWebGl, isBlank: true }, async (page) => {
  assert.match(await page.locator("#message:visible").innerText(), /needs WebGL/);
});
