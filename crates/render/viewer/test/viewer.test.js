// Opens the viewer in headless Chromium. BATCHLAYOUT_COMMAND names the command, and CHROMIUM the browser if it
// is not `chromium` on the PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";
import { PNG } from "pngjs";

const AWKWARD = "</script><img src=x onerror=alert(1)><!-- @@data@@ \"'&amp; 中";
const [WIDTH, HEIGHT] = [800, 600];
const MIDDLE = [WIDTH / 2, HEIGHT / 2];

const folder = mkdtempSync(join(tmpdir(), "viewer-"));
const onPath = process.env.PATH.split(delimiter).map((entry) => join(entry, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  args: ["--enable-unsafe-swiftshader"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** A star with its hub in the middle, and a ring through its leaves. */
function star(solid) {
  const leaves = [[1, 0, 0], [0, 0.8, 0.3], [-1, 0, 0], [0, -0.8, -0.3], [0.5, 0.5, -0.4], [-0.5, -0.5, 0.4]];
  const place = ([x, y, z]) => (solid ? { x, y, z } : { x, y });
  const nodes = [{ id: "hub", label: AWKWARD, ...place([0, 0, 0]) }, ...leaves.map((at, i) => ({ id: `leaf${i}`, ...place(at) }))];
  const edges = leaves.map((_, i) => ({ source: "hub", target: `leaf${i}` }));
  return { nodes, edges: [...edges, { source: "leaf0", target: "leaf4" }] };
}

/** Runs `check` on the graph's page, which must log no error and ask for nothing. */
function viewerTest(name, { graph = star(false), before, ...options }, check) {
  test(name, async () => {
    const [input, output] = [join(folder, "<b>&.json"), join(folder, "page.html")];
    writeFileSync(input, JSON.stringify(graph));
    execFileSync(process.env.BATCHLAYOUT_COMMAND, ["render", input, input, "-o", output]);
    const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, ...options });
    const [url, faults] = [pathToFileURL(output).href, []];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => request.url() !== url && faults.push(request.url()));
    if (before) await page.addInitScript(before);
    await page.goto(url);
    await check(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

const frame = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
const status = (page) => frame(page).then(() => page.textContent("#status"));
const zoom = async (page) => Number((await status(page)).match(/zoom ([\d.]+)×/)[1]);

/** The pixels of the graph alone. */
async function pixels(page) {
  await frame(page);
  await page.evaluate(() => document.querySelectorAll("#labels, header, footer, #tooltip").forEach((part) => (part.style.opacity = "0")));
  return PNG.sync.read(await page.screenshot()).data;
}

function count(data, matches) {
  let found = 0;
  for (let i = 0; i < data.length; i += 4) found += Number(matches(data[i], data[i + 1], data[i + 2]));
  return found;
}
const isInk = (red, green, blue) => red + green + blue < 650;
const isLit = (red, green, blue) => red > 190 && green < 130 && blue < 60;

viewerTest("it draws the graph, and saves it", {}, async (page) => {
  const ink = count(await pixels(page), isInk);
  assert.ok(ink > 1000 && ink < 20000, `${ink}`);
  assert.match(await status(page), /7 vertices, 7 edges/);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.ok(count(PNG.sync.read(readFileSync(await download.path())).data, isInk) > ink);
});

viewerTest("the wheel, keys and a drag move the view, and fit undoes them", {}, async (page) => {
  const fitted = await pixels(page);
  await page.mouse.move(...MIDDLE);
  await page.mouse.wheel(0, -400);
  await page.waitForFunction(() => !document.querySelector("#status").textContent.includes("1.0×"));
  assert.equal(await zoom(page), 2.7);
  await page.keyboard.press("-");
  assert.equal(await zoom(page), 1.8);
  assert.ok(!fitted.equals(await pixels(page)));
  await page.mouse.down();
  await page.mouse.move(MIDDLE[0] + 90, MIDDLE[1] + 40);
  await page.mouse.up();
  await page.keyboard.press("ArrowLeft");
  await page.mouse.move(MIDDLE[0] + 150, MIDDLE[1] + 40);
  assert.match(await page.innerText("#tooltip"), /id hub/);
  await page.keyboard.press("f");
  assert.ok(fitted.equals(await pixels(page)));
});

viewerTest("two fingers zoom", { hasTouch: true }, async (page) => {
  const session = await page.context().newCDPSession(page);
  for (const [type, reach] of [["touchStart", 50], ["touchMove", 150]]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: [-1, 1].map((side) => ({ x: 400 + side * reach, y: 300 })) });
  }
  assert.equal(await zoom(page), 3);
});

viewerTest("hover names a vertex, and its label stays text", {}, async (page) => {
  await page.mouse.move(...MIDDLE);
  assert.equal(await page.textContent("#tooltip"), `${AWKWARD}\nid hub\ndegree 6`);
  await page.fill("#search", "<IMG");
  assert.equal(await page.textContent("#matches"), `${AWKWARD} (hub)`);
  assert.equal(await page.title(), "<b>&.json");
  assert.equal(await page.locator("img, b").count(), 0);
  await page.mouse.move(30, 300);
  assert.ok(await page.isHidden("#tooltip"));
});

viewerTest("a click lights up the neighbours", {}, async (page) => {
  assert.equal(count(await pixels(page), isLit), 0);
  await page.mouse.click(...MIDDLE);
  assert.match(await status(page), /6 neighbours/);
  assert.ok(count(await pixels(page), isLit) > 300);
  await page.keyboard.press("Escape");
  assert.equal(count(await pixels(page), isLit), 0);
});

viewerTest("search centres the match", {}, async (page) => {
  await page.fill("#search", "nothing");
  assert.equal(await page.textContent("#matches"), "No match");
  await page.fill("#search", "LEAF4");
  await page.keyboard.press("Enter");
  assert.match(await status(page), /^leaf4: 2 neighbours/);
  await page.mouse.move(...MIDDLE);
  assert.match(await page.textContent("#tooltip"), /^id leaf4/);
});

viewerTest("a drag turns a 3D layout about its middle", { graph: star(true) }, async (page) => {
  const before = await pixels(page);
  await page.mouse.move(100, 300);
  await page.mouse.down();
  await page.mouse.move(250, 350);
  await page.mouse.up();
  assert.ok(!before.equals(await pixels(page)));
  await page.mouse.move(...MIDDLE);
  assert.match(await page.textContent("#tooltip"), /id hub/);
});

viewerTest("an empty graph opens", { graph: { nodes: [], edges: [] } }, async (page) => {
  assert.match(await status(page), /^0 vertices/);
});

const withoutWebGl = () => (HTMLCanvasElement.prototype.getContext = () => null);
viewerTest("without WebGL it says so", { before: withoutWebGl }, async (page) => {
  assert.match(await page.innerText("#message"), /needs WebGL/);
});
