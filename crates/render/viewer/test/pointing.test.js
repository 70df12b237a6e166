// What is drawn is what a pointer gets.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { settled } from "./browser.js";
import { downloaded, find, folder, middle, press, run, status, viewerTest } from "./harness.js";
import { dragged, drawn, nameOf, network, record, seeded } from "./network.js";

const large = { make: network(), before: record };
const heading = (page) => page.textContent("h2");
const isOfVertex = ({ text }) => / of number \d+$/.test(text);
const ring = async (page) => (await drawn(page)).discs.findLast(({ radius }) => radius > 4.9);
const isAt = (a, b, slack = 0.5) => Math.hypot(a.x - b.x, a.y - b.y) <= slack;

viewerTest("wherever a name is drawn, a click on it selects its vertex", large, async (page) => {
  const below = seeded(7);
  for (const zoom of [1, 2.5, 9]) {
    await page.evaluate((view) => (location.hash = `view=${view}`), [below(300) - 150, below(300) - 150, zoom]);
    const names = (await drawn(page)).texts.filter(isOfVertex);
    assert.ok(names.length >= 8, `${names.length} at ${zoom}`);
    for (const [i, { text, x, y, width }] of names.entries()) {
      const point = [x + (width * (below(90) - 45)) / 100, y + below(9) - 4];
      await page.mouse.move(...point);
      assert.equal((await page.textContent("#tooltip")).split("\n")[0], text);
      if (i % 4) continue;
      await page.mouse.click(...point);
      assert.equal(await heading(page), text);
      await page.keyboard.press("Escape");
      await settled(page);
    }
  }
});

const highlighting = { make: network("--highlight", "score=7"), before: record };
viewerTest("a click on or beside an enlarged dot selects its vertex", highlighting, async (page) => {
  const below = seeded(3);
  const check = async ({ discs, texts }, restore) => {
    const isClear = (dot) => discs.every((other) => other === dot || !isAt(dot, other, dot.radius + other.radius + 4.5));
    const isOnTop = (dot, i) => discs.slice(i + 1).every((other) => !isAt(dot, other, other.radius + 1.5));
    const isUnnamed = (x, y) => texts.every((own) => Math.max(Math.abs(own.x - x) - own.width / 2, Math.abs(own.y - y) - 7) > (own.font.includes("bold") ? 8 : 2.5));
    const points = discs.filter(isOnTop).map((dot) => {
      const [angle, reach] = [below(628) / 100, isClear(dot) ? [dot.radius - 1, dot.radius + 2][below(2)] : 0];
      return [dot, dot.x + reach * Math.cos(angle), dot.y + reach * Math.sin(angle)];
    });
    const some = points.filter(([, x, y]) => x > 0 && x < 780 && y > 50 && y < 580 && isUnnamed(x, y)).slice(0, 12);
    assert.ok(some.length >= 4, `${some.length}`);
    for (const [dot, x, y] of some) {
      await page.mouse.click(x, y);
      assert.ok(isAt(await ring(page), dot), JSON.stringify([dot, x, y, await ring(page)]));
      await restore();
      await settled(page);
    }
  };
  await check(await drawn(page), () => page.keyboard.press("Escape"));
  await find(page, "v100");
  await page.keyboard.press("+");
  await check(await drawn(page), () => page.goBack());
});

viewerTest("a vertex among hubs shows its name, with none over it", large, async (page) => {
  for (const v of [0, 1, 2, 57, 1399]) {
    await find(page, `v${v}`);
    await page.keyboard.press("f");
    const { texts } = await drawn(page);
    const own = texts.filter(({ text }) => text === nameOf(v));
    assert.deepEqual(own.map(({ font }) => font.includes("bold")), [true]);
    assert.deepEqual(texts.filter(({ x, y, width }) => Math.abs(x - own[0].x) < (width + own[0].width) / 2 && Math.abs(y - own[0].y) < 14), own);
  }
});

viewerTest("a lasso selects exactly what it shades", large, async (page) => {
  const [[x, y], below, { graph }] = [await middle(page), seeded(5), await drawn(page)];
  const arc = (from, to, count, radius = () => 150) =>
    Array.from({ length: count }, (_, i) => from + ((to - from) * i) / count).map((turn) => [x + radius(turn) * Math.cos(6.283 * turn), y + radius(turn) * Math.sin(6.283 * turn)]);
  const scribble = () => Array.from({ length: 9 }, () => [x + below(500) - 250, y + below(440) - 220]);
  assert.equal(graph.length, 3000);
  for (const points of [arc(0, 1.3, 30, (turn) => 200 - 60 * turn), [...arc(0, 0.1, 70), ...arc(0.1, 1, 5)], arc(0, 2, 30), scribble(), scribble()]) {
    await press(page, "Lasso");
    await dragged(page, points);
    const shaded = await page.evaluate((dots) => {
      const [rope, { left, top }] = [document.querySelector("#rope path"), document.querySelector("#rope").getBoundingClientRect()];
      return dots.filter(({ x, y }) => rope.isPointInFill(new DOMPoint(x - left, y - top))).length;
    }, graph);
    await page.mouse.up();
    assert.ok(shaded > 100);
    assert.match(await page.textContent("#details p"), new RegExp(`^${shaded.toLocaleString("en")} vertices`));
  }
});

viewerTest("Back and Undo give the state before, and a stray click loses nothing", large, async (page) => {
  const [x, y] = await middle(page);
  await press(page, "Lasso");
  await dragged(page, [[x - 90, y - 90], [x + 90, y - 90], [x, y + 120]]);
  await page.mouse.up();
  const selection = await page.textContent("#details");
  await settled(page);
  await page.mouse.click(3, y - 250);
  assert.equal(await page.textContent("#details"), selection);
  for (const back of [() => page.goBack(), () => press(page, "Undo"), () => page.keyboard.press("Control+z")]) {
    await find(page, "v5");
    await back();
    await page.locator("h2", { hasText: "Selection" }).waitFor();
    assert.deepEqual([await page.textContent("#details"), /zoom 1.0×/.test(await status(page))], [selection, true]);
  }
  await page.goBack();
  await page.locator("h3", { hasText: "Hubs" }).waitFor();
});

const phone = { ...large, hasTouch: true, isMobile: true, viewport: { width: 360, height: 700 } };
viewerTest("on a phone, a tap selects, presses nothing else, and keeps its vertex in view", phone, async (page) => {
  const lowest = (await drawn(page)).graph.reduce((a, b) => (b.y > a.y ? b : a));
  const session = await page.context().newCDPSession(page);
  const swipe = async (...points) => {
    for (const [i, [x, y]] of points.entries()) await session.send("Input.dispatchTouchEvent", { type: i ? "touchMove" : "touchStart", touchPoints: [{ x, y }] });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await page.evaluate(() => document.addEventListener("click", ({ target }) => (window.clicked ??= []).push(target.id), true));
  await page.touchscreen.tap(lowest.x, lowest.y);
  const [marked, box] = [await ring(page), await page.locator("#graph").boundingBox()];
  assert.deepEqual(await page.evaluate(() => window.clicked), ["graph"]);
  assert.ok(isOfVertex({ text: await heading(page) }) && marked.y > box.y && marked.y < box.y + box.height);
  await swipe([marked.x, marked.y], [marked.x + 20, marked.y - 20], [marked.x + 30, marked.y - 40]);
  assert.ok(isAt(await ring(page), { x: marked.x + 30, y: marked.y - 40 }, 1.5));
  await page.getByRole("button", { name: "Path from here" }).click();
  assert.ok((await page.locator("#prompt").boundingBox()).y < box.y + 20);
  await press(page, "Cancel");
  assert.ok(await page.isHidden("#prompt"));
});

viewerTest("a 3D layout turns about the vertex that was zoomed in on, with names and depth", { make: network("--dimensions", "3"), before: record }, async (page) => {
  const { graph, texts } = await drawn(page);
  const [x, y] = await middle(page);
  const far = graph.findLast((dot) => Math.hypot(dot.x - x, dot.y - y) > 150 && texts.every((own) => Math.abs(own.y - dot.y) > 14 || Math.abs(own.x - dot.x) > own.width));
  await page.mouse.move(far.x, far.y);
  for (let left = 4; left > 0; left--) await page.mouse.wheel(0, -200);
  await page.waitForFunction(() => document.querySelector("#status").textContent.includes("7.4×"));
  const near = (await drawn(page)).graph.filter((dot) => isAt(dot, far, 25));
  await dragged(page, [[20, 100], [220, 180]], 5);
  await page.waitForFunction(() => document.querySelector("#graph").texts?.length > 2 || document.querySelector("#graph").below.texts?.length > 2);
  await page.mouse.up();
  await settled(page);
  const opacities = graph.map(({ globalAlpha }) => globalAlpha);
  assert.ok(Math.min(...opacities) < 0.4 && Math.max(...opacities) > 0.7);
  assert.ok((await drawn(page)).graph.some((dot) => near.some((before) => isAt(dot, before, 0.05))));
});

viewerTest("a vertex is dragged, put back, and saved where render and --pin find it", large, async (page) => {
  const placeIn = (file) => readFileSync(join(folder, file), "utf8").match(/^v100\t(.*)\t(.*)$/m).slice(1).map(Number);
  const saved = async (button, file) => {
    writeFileSync(join(folder, file), await downloaded(page, button));
    const { x, y } = JSON.parse(readFileSync(join(folder, file))).nodes.find(({ id }) => id === "v100");
    return [x, y];
  };
  const isNear = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 1e-3;
  assert.ok(isNear(await saved("Save positions", "all.json"), placeIn("n.tsv")));
  await find(page, "v100");
  const before = await ring(page);
  await dragged(page, [[before.x, before.y], [before.x + 80, before.y - 50]], 3);
  await page.mouse.up();
  assert.ok(isAt(await ring(page), { x: before.x + 80, y: before.y - 50 }));
  const moved = await saved("Save 1 moved as pins", "pins.json");
  assert.ok(moved[0] > placeIn("n.tsv")[0] && moved[1] > placeIn("n.tsv")[1]);
  await saved("Save positions", "all.json");
  run("n.csv", "--pin", "pins.json", "-o", "pinned.tsv");
  run("render", "n.csv", "all.json", "-o", "again.tsv");
  assert.ok(isNear(placeIn("pinned.tsv"), moved) && isNear(placeIn("again.tsv"), moved));
  await press(page, "Undo");
  await page.getByRole("button", { name: "moved as pins" }).waitFor({ state: "detached" });
  assert.ok(isAt(await ring(page), before));
});

viewerTest("regions get their names as there is room, and a click on one goes there", { ...large, viewport: { width: 600, height: 500 } }, async (page) => {
  const regions = async () => (await drawn(page)).texts.filter((text) => !isOfVertex(text));
  const far = await regions();
  await page.keyboard.press("+");
  const near = await regions();
  assert.ok(far.length > 0 && near.some(({ text }) => far.every((other) => other.text !== text)));
  await page.mouse.click(near[0].x, near[0].y);
  assert.ok(Number((await status(page)).match(/zoom ([\d.]+)/)[1]) > 3);
});

const diagram = () => {
  const edges = Array.from({ length: 120 }, (_, v) => `module${v >> 2} -> module${v + 1} [label=needs]`);
  writeFileSync(join(folder, "g.dot"), `digraph { node [shape=box]; subgraph cluster_a { label=Core; module0; module1 } ${edges.join("; ")} }`);
  run("g.dot", "--edge-label-by", "label", "-o", "page.html");
};
viewerTest("a diagram has its boxes and edge labels, and can be read after a search", { make: diagram, before: record }, async (page) => {
  await find(page, "module1");
  const { texts, graphTexts } = await drawn(page);
  const own = texts.find(({ text }) => text === "module1");
  assert.ok(own.scale * Number(own.font.match(/([\d.]+)px/)[1]) >= 12);
  assert.ok(["Core", "needs"].every((wanted) => graphTexts.some(({ text }) => text === wanted)));
  const [x, y] = await middle(page);
  await dragged(page, [[x, y], [x + 60, y + 30]], 2);
  await page.mouse.up();
  assert.ok((await drawn(page)).texts.some(({ text }) => text === "needs"));
  await page.getByRole("button", { name: "1 moved" }).waitFor();
});
