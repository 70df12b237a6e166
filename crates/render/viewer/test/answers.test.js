// Who is this, where is it, what if, and taking it away.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { PNG } from "pngjs";

import { settled } from "./browser.js";
import { AWKWARD, count, downloaded, find, folder, isInk, isLit, middle, picture, pixels, press, rows, status, viewerTest } from "./harness.js";

const matches = async (page, text) => page.fill("#search", text).then(() => page.locator("#matches .row span").allTextContents());
const choose = async (page, id, value) => {
  await page.evaluate(() => (document.querySelector("#controls").open = true));
  await page.selectOption(id, value);
};

viewerTest("a click dims the rest and tells who a vertex is", {}, async (page) => {
  await find(page, "hub");
  await page.keyboard.press("Escape");
  const isDot = (red, green, blue) => red === 0 && green === 114 && blue === 178;
  const dots = await pixels(page, isDot);
  assert.equal(await pixels(page, isLit), 0);
  await page.mouse.move(...(await middle(page)));
  assert.equal(await page.textContent("#tooltip"), `${AWKWARD}\nid hub\ndegree 6`);
  await page.mouse.click(...(await middle(page)));
  assert.ok((await pixels(page, isLit)) > 300);
  assert.equal(await page.title(), "<b>&.json");
  assert.equal(await page.textContent("h2"), AWKWARD);
  const [names, values] = await Promise.all(["dt", "dd"].map((tag) => page.locator(tag).allTextContents()));
  const facts = Object.fromEntries(names.map((name, i) => [name, values[i]]));
  assert.deepEqual([facts.team, facts.age, facts[AWKWARD]], ["others", "-3", '=HYPERLINK("x"), y']);
  assert.match(facts.community, /^\d$/);
  assert.deepEqual([await rows(page, /^Out/), await rows(page, /^In/)], [["leaf0", "leaf1", "leaf2", "leaf3"], ["leaf4", "leaf5"]]);
  assert.equal(await page.textContent(".row small"), `note: ${AWKWARD}, tint: #00c000`);
  await press(page, "leaf2");
  assert.match(await status(page), /^leaf2: 1 neighbour/);
  assert.ok((await pixels(page, isDot)) < 0.7 * dots);
});

viewerTest("search covers ids, labels and attributes, by keyboard", {}, async (page) => {
  assert.deepEqual(await matches(page, "<IMG"), [AWKWARD]);
  assert.deepEqual(await matches(page, "LEAF4"), ["leaf4"]);
  assert.deepEqual(await matches(page, "red <b>"), ["leaf0", "leaf1"]);
  assert.equal(await page.textContent("#matches small"), "team: red <b>team");
  assert.deepEqual(await matches(page, "nothing"), []);
  assert.equal(await page.textContent("#matches"), "No match");
  await page.focus("#graph");
  for (const key of ["/", "r", "e", "d", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  assert.match(await status(page), /^leaf1: /);
  await page.mouse.move(...(await middle(page)));
  assert.match(await page.textContent("#tooltip"), /^id leaf1/);
});

viewerTest("with nothing selected, it lists the hubs and the groups", {}, async (page) => {
  assert.deepEqual((await rows(page, "Hubs")).slice(0, 3), [AWKWARD, "leaf0", "leaf4"]);
  assert.equal((await rows(page, "Largest groups"))[0], `0, around ${AWKWARD}`);
  await press(page, "0, around");
  assert.equal(await page.textContent("h2"), "community 0");
  assert.ok((await rows(page, "Vertices")).includes("leaf2"));
});

viewerTest("colour, size, classes, ranges and edges can be chosen", {}, async (page) => {
  const isOrange = (red, green, blue) => red === 230 && green === 159 && blue === 0;
  assert.equal(await pixels(page, isOrange), 0);
  await choose(page, "#colour", "attribute:team");
  const orange = await pixels(page, isOrange);
  assert.ok(orange > 200);
  await choose(page, "#size", "attribute:age");
  assert.notEqual(await pixels(page, isOrange), orange);
  await press(page, "others");
  assert.match(await status(page), /5 shown/);
  assert.equal(await pixels(page, isOrange), 0);
  await page.locator("#legend button", { hasText: "red <b>team" }).click();
  assert.match(await status(page), /7 shown/);
  for (const [name, legend] of [["degree", /^degree \(log\): 1/], ["attribute:age", /^age: -352.5no valuesize shows age/], ["attribute:community", /^community:01/]]) {
    await choose(page, "#colour", name);
    assert.match(await page.textContent("#legend"), legend);
  }
  await choose(page, "#filter", "degree");
  await page.fill("#low", "2");
  assert.match(await status(page), /3 shown/);
  await choose(page, "#filter", "attribute:age");
  await page.fill("#high", "21");
  assert.match(await status(page), /4 shown/);
  const withEdges = await pixels(page);
  await page.uncheck("#edges");
  assert.ok((await pixels(page)) < withEdges - 500);
});

viewerTest("a path follows the arrows, or says that it cannot", {}, async (page) => {
  const path = async (from, to) => {
    await find(page, from);
    await press(page, "Path from here");
    await find(page, to);
    return [await rows(page, "Path"), await page.textContent("#details p")];
  };
  assert.deepEqual(await path("leaf0", "leaf2"), [["leaf0", "leaf4", AWKWARD, "leaf2"], "The shortest path has 3 edges."]);
  assert.ok((await pixels(page, isLit)) > 300);
  assert.match((await path("leaf2", "leaf0"))[1], /2 edges. None follows the arrows/);
  assert.deepEqual(await path("leaf2", "alone"), [[], "No path joins them."]);
});

async function lasso(page, corners) {
  await press(page, "Lasso");
  for (const [i, corner] of corners.entries()) {
    await page.mouse.move(...(await middle(page, ...corner)));
    if (i === 0) await page.mouse.down();
  }
  await page.mouse.up();
}
const AROUND_MIDDLE = [[-40, -40], [40, -40], [40, 40], [-40, 40]];

viewerTest("a neighbourhood or a lasso is saved as CSV, without formulas", {}, async (page) => {
  await find(page, "leaf1");
  await press(page, "Widen to 2 steps");
  assert.equal(String(await downloaded(page, "Save 7 as CSV")).split("\r\n").length, 9);
  await find(page, "hub");
  await lasso(page, AROUND_MIDDLE);
  assert.deepEqual(await rows(page, "Vertices"), [AWKWARD]);
  const csv = String(await downloaded(page, "Save 1 as CSV"));
  assert.ok(csv.startsWith("\ufeffid,degree,") && csv.includes("\r\nhub,6,") && csv.includes(",-3,"), csv);
  assert.ok(csv.includes(`,"'=HYPERLINK(""x""), y",`) && csv.includes(`,"${AWKWARD.replaceAll('"', '""')}",`), csv);
  await page.keyboard.press("Escape");
  await page.keyboard.press("f");
  await press(page, "Select all in view");
  assert.match(String(await downloaded(page, "Save 8 as CSV")), /\n'@alone & #1,0,/);
});

viewerTest("a PNG has twice the screen's resolution", { deviceScaleFactor: 2 }, async (page) => {
  const { width } = await page.locator("#graph").boundingBox();
  const saved = PNG.sync.read(await downloaded(page, "PNG"));
  assert.equal(saved.width, 4 * width);
  assert.ok(count(saved, isInk) > 3 * (await pixels(page)));
});

viewerTest("the address brings the view, the choices and the selection back", {}, async (page) => {
  const isKept = async (part) => {
    await page.waitForURL((url) => url.hash.includes(part));
    await page.evaluate(() => (document.querySelector("#controls").open = false));
    const look = async () => [await status(page), await page.textContent("#details"), (await picture(page)).data];
    const before = await look();
    await page.reload();
    assert.deepEqual(await look(), before);
  };
  await choose(page, "#colour", "attribute:team");
  await page.locator("#legend button", { hasText: "others" }).click();
  await find(page, "hub");
  await page.keyboard.press("+");
  await settled(page);
  await page.waitForTimeout(200);
  await isKept("vertex=hub");
  await lasso(page, AROUND_MIDDLE);
  await isKept("lasso=");
  await find(page, "leaf2");
  await press(page, "Path from here");
  await find(page, "leaf5");
  await isKept("path=leaf5");
  await press(page, "Show all");
  await find(page, "alone");
  await isKept("vertex=%40alone");
  await page.evaluate(() => (location.hash = "view=NaN,1e99,-4&vertex=%3Cb%3E&colour=x&filter=y&lasso=1,2&only=z&steps=-1"));
  await page.keyboard.press("f");
  assert.match(await status(page), /^8 vertices, 7 edges · zoom 1.0×/);
});

viewerTest("attributes can be left out", { flags: ["--omit-attributes"] }, async (page) => {
  assert.ok(!/HYPERLINK|others|n3/.test(readFileSync(join(folder, "page.html"), "utf8").match(/"plain":\[[^\]]*/g).join()));
  await find(page, "hub");
  assert.deepEqual(await page.locator("dt").allTextContents(), ["id", "degree", "community"]);
  assert.equal(await page.textContent(".row small"), "");
});
