// Filters, search and the panel say what is so.

import assert from "node:assert/strict";

import { downloaded, find, press, rows, star, status, viewerTest } from "./harness.js";
import { COUNT, kindOf, nameOf, network, record } from "./network.js";

const large = { make: network("--color-by", "kind", "--title", "Bodies"), before: record };
const choose = async (page, id, value) => {
  await page.evaluate(() => (document.querySelector("#controls").open = true));
  await page.selectOption(id, value);
};
const numberOf = (name) => Number(name.match(/\d+$/));
const shown = async (page) => Number((await status(page)).match(/([\d,]+) shown, /)?.[1].replace(",", "") ?? COUNT);
const inLegend = (page, name) => page.locator("#legend").getByRole("button", { name, exact: true }).click();

viewerTest("classes stay chosen under another colouring, are stated, and can be dropped", large, async (page) => {
  assert.match(await page.textContent("#legend"), /no value.*Click a class.*size shows degree/);
  await inLegend(page, "kind 3");
  await choose(page, "#colour", "degree");
  assert.equal(await shown(page), 90);
  await choose(page, "#filter", "classes:attribute:parity");
  await page.locator("#class-list .row", { hasText: "odd" }).click();
  assert.equal(await shown(page), 40);
  assert.equal(await page.textContent("#filters"), "Onlykind: kind 3 ×parity: odd ×Show all");
  await page.waitForURL(/parity/);
  await page.reload();
  assert.equal(await shown(page), 40);
  await press(page, "kind: kind 3");
  assert.equal(await shown(page), 1500);
  await press(page, "Show all");
  assert.deepEqual([await shown(page), await page.textContent("#filters")], [COUNT, ""]);
});

viewerTest("many classes hide no other key, even on a phone", { ...large, viewport: { width: 390, height: 750 } }, async (page) => {
  const [legend, last] = await Promise.all(["#legend", "#legend div:last-child"].map((own) => page.locator(own).boundingBox()));
  assert.match(await page.textContent("#legend div:last-child"), /^size shows/);
  assert.ok(last.y + last.height <= legend.y + legend.height && legend.height < 100, JSON.stringify([legend, last]));
});

viewerTest("the legend leads to classes past the twentieth, and to those without a value", large, async (page) => {
  await inLegend(page, "All 30…");
  await page.keyboard.type("d 29");
  await page.locator("#class-list .row").click();
  await inLegend(page, "no value");
  assert.equal(await shown(page), 90 + 300);
});

viewerTest("under a filter, lists, counts and CSV hold only what is shown", large, async (page) => {
  await inLegend(page, "kind 1");
  await inLegend(page, "kind 12");
  const isShown = (v) => ["kind 1", "kind 12"].includes(kindOf(v));
  const areShown = (names) => names.length > 0 && names.map(numberOf).every(isShown);
  const saved = async (button) => String(await downloaded(page, button)).trim().split("\r\n").slice(1).map((row) => row.split(",")[0]);
  assert.ok(areShown(await rows(page, "Hubs among those shown")));
  const all = await saved("Save 180 as CSV");
  assert.ok(all.length === 180 && areShown(all));
  await find(page, "v100");
  const neighbours = await saved(/^Save \d+ as CSV/);
  assert.ok(areShown(await rows(page, "Neighbours")) && areShown(neighbours));
  assert.match(await page.textContent("#details"), new RegExp(`The filter hides \\d+ neighbours.Neighbours \\(${neighbours.length - 1}\\)`));
  await press(page, "Path from here");
  await find(page, "v1288");
  await choose(page, "#filter", "attribute:score");
  await page.fill("#high", "0");
  assert.match(await page.textContent("#details"), /No path joins them among those shown. Without the filter, one does./);
  await page.fill("#search", "v5");
  assert.match(await page.textContent("#matches"), /^The filter hides 111 matches.No match/);
});

viewerTest("search passes over accents and apostrophes, puts whole words first, and counts", large, async (page) => {
  const found = async (text) => page.fill("#search", text).then(() => Promise.all([page.textContent("#matches h3"), page.locator("#matches .row span").allTextContents()]));
  const holding = (word) => Array.from({ length: COUNT }, (_, v) => nameOf(v)).filter((name) => name.includes(word)).length;
  for (const [typed, word] of [["societe", "Société"], ["o'brien", "O’Brien"], ["STRASSE", "Straße"]]) assert.equal((await found(typed))[0], `${holding(word)} matches`);
  const [count, names] = await found("number 29");
  assert.deepEqual([count, names[0]], ["111 matches", nameOf(29)]);
  await page.locator("#matches").getByRole("button", { name: "More" }).click();
  assert.equal(await page.locator("#matches .row").count(), 50);
});

viewerTest("a number beside a long name is on one line", { ...large, viewport: { width: 360, height: 700 } }, async (page) => {
  await press(page, "Panel");
  await page.addStyleTag({ content: ".row span::after { content: ' and a very great deal more than that, on and on' }" });
  const heights = await page.locator(".row .count").evaluateAll((all) => all.map((own) => own.offsetHeight));
  assert.ok(heights.length >= 20 && Math.max(...heights) < 20);
});

viewerTest("a saved PNG has the title, the legend and the filter", large, async (page) => {
  await inLegend(page, "kind 3");
  await downloaded(page, "PNG");
  const texts = await page.evaluate(() => window.saved.texts.map(({ text }) => text));
  assert.deepEqual(["Bodies", "kind 12", "size shows degree:", "Only kind: kind 3"].filter((text) => !texts.includes(text)), []);
});

viewerTest("widening can follow the arrows and be narrowed, and the keyboard keeps its place", {}, async (page) => {
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  const activate = (name) => page.getByRole("button", { name }).press("Enter");
  await find(page, "leaf0");
  await activate("Only outwards");
  assert.equal(await focused(), "Only outwards");
  await activate("Widen to 2 steps");
  assert.deepEqual([await focused(), await rows(page, "Within 2 steps outwards")].map((own) => own.length), ["Widen to 3 steps".length, 2]);
  await activate("Narrow to 1 step");
  assert.deepEqual([await focused(), await rows(page, "Out"), await rows(page, /^In/)], ["Widen to 2 steps", ["leaf4"], []]);
  await activate("leaf4");
  assert.deepEqual(await page.evaluate(() => [document.activeElement.tagName, document.activeElement.textContent]), ["H2", "leaf4"]);
});

const looped = { ...star(), directed: false, edges: ["hub", "leaf0", "leaf0", "leaf1"].map((target) => ({ source: "hub", target })), multigraph: true };
viewerTest("a loop is no neighbour anywhere", { graph: looped }, async (page) => {
  assert.match(await status(page), /4 edges \(2 linked pairs\)/);
  await find(page, "hub");
  assert.match(await status(page), /: 2 neighbours/);
  assert.match(await page.textContent("#details"), /degree2loops1.*Neighbours \(2\)leaf02 edges/);
});

viewerTest("without DecompressionStream it says so", { before: () => delete window.DecompressionStream, isBlank: true }, async (page) => {
  assert.match(await page.innerText("#message"), /needs a browser/);
});
