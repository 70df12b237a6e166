// Opens the viewer of a graph. BATCHLAYOUT_COMMAND names the command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { PNG } from "pngjs";

import { launch, settled } from "./browser.js";

export const AWKWARD = "</script><img src=x onerror=alert(1)><!-- @@data@@ \"'&amp; 中";

export const folder = mkdtempSync(join(tmpdir(), "viewer-"));
const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const run = (...words) => execFileSync(process.env.BATCHLAYOUT_COMMAND, [...words, "--quiet"], { cwd: folder });

/** A hub in the middle, with four edges out and two in; an edge between two leaves; and a vertex alone. */
export function star(solid = false) {
  const leaves = [[1, 0, 0], [0, 0.8, 0.3], [-1, 0, 0], [0, -0.8, -0.3], [0.5, 0.5, -0.4], [-0.5, -0.5, 0.4]];
  const place = ([x, y, z]) => (solid ? { x, y, z } : { x, y });
  const leaf = (at, i) => ({ id: `leaf${i}`, team: i < 2 ? "red <b>team" : "others", age: 10.5 * i, ...place(at) });
  const hub = { id: "hub", label: AWKWARD, team: "others", age: -3, [AWKWARD]: '=HYPERLINK("x"), y', ...place([0, 0, 0]) };
  const spoke = (_, i) => ({ source: i < 4 ? "hub" : `leaf${i}`, target: i < 4 ? `leaf${i}` : "hub", note: i ? `n${i}` : AWKWARD, tint: "#00c000" });
  const nodes = [hub, ...leaves.map(leaf), { id: "@alone & #1", ...place([-0.9, 0.7, 0]) }];
  return { directed: true, nodes, edges: [...leaves.map(spoke), { source: "leaf0", target: "leaf4" }] };
}

/** Runs `check` on the graph's page, which must log no error and ask for nothing. `make` writes page.html in its place. */
export function viewerTest(name, { graph = star(), flags = [], make, before, isBlank, ...options }, check) {
  test(name, async () => {
    writeFileSync(join(folder, "<b>&.json"), JSON.stringify(graph));
    if (make) make();
    else run("render", "<b>&.json", "<b>&.json", "-o", "page.html", ...flags);
    const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...options });
    const [url, faults] = [pathToFileURL(join(folder, "page.html")).href, []];
    page.setDefaultTimeout(20000);
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => request.url().split("#")[0] !== url && faults.push(request.url()));
    if (before) await page.addInitScript(before);
    await page.goto(url);
    if (!isBlank) await settled(page);
    await check(page);
    assert.equal(await page.locator("img, b").count(), 0);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

export const status = (page) => settled(page).then(() => page.textContent("#status"));
export const press = (page, name) => page.getByRole("button", { name }).first().click();
export const rows = (page, title) => page.locator("section", { has: page.locator("h3", { hasText: title }) }).locator(".row span").allTextContents();

/** The point of the page that lies this far from the graph's middle. */
export async function middle(page, dx = 0, dy = 0) {
  const { x, y, width, height } = await page.locator("#graph").boundingBox();
  return [x + width / 2 + dx, y + height / 2 + dy];
}

export async function find(page, text) {
  await page.fill("#search", text);
  await page.keyboard.press("Enter");
  await settled(page);
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path());
}

/** The graph as the screen shows it. */
export async function picture(page) {
  await page.mouse.move(0, 0);
  await settled(page);
  return PNG.sync.read(await page.screenshot({ clip: await page.locator("#graph").boundingBox() }));
}

export function count({ data }, matches) {
  let found = 0;
  for (let i = 0; i < data.length; i += 4) found += Number(matches(data[i], data[i + 1], data[i + 2]));
  return found;
}

export const isInk = (red, green, blue) => red + green + blue < 650;
export const isLit = (red, green, blue) => red > 190 && green < 130 && blue < 60;
export const pixels = async (page, matches = isInk) => count(await picture(page), matches);
