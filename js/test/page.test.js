// The page, from a file to a saved picture.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";

import { launchChromium, launchFirefox, serve, visit } from "./browsers.js";
import { checkout, command, folder, read, write } from "./installed.js";

const browser = await launchChromium();
after(() => browser.close());
const { address } = await serve(join(checkout, "dist/site"));

function own(path) {
  copyFileSync(join(checkout, path), join(folder, basename(path)));
  return join(folder, basename(path));
}
const villages = [own("datasets/villages.csv"), own("datasets/villages.regions.csv")];
const pageTest = (name, check, options) => test(name, () => visit(browser, address, check, options));
const viewerOf = (page) => page.frameLocator("iframe");
const press = (scope, name) => scope.getByRole("button", { name, exact: true }).first().click();
const menu = (page, name) => page.locator("summary", { hasText: name }).click();

/** Waits for the picture that `action` leads to, and gives the viewer's status. */
async function pictured(page, action) {
  const before = await page.evaluate(() => document.querySelector("iframe")?.src ?? "");
  await action();
  await page.locator(`iframe:not([src="${before}"])`).waitFor();
  await viewerOf(page).locator('#graph[aria-busy="false"]').waitFor();
  return viewerOf(page).locator("#status").textContent();
}
const opened = (page, files) => pictured(page, () => page.setInputFiles("#files", files));

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return [download.suggestedFilename(), readFileSync(await download.path())];
}

/** Saves a format, and runs the command that the page shows for it, with the files that it offers. */
async function checkAgainstCommand(page, format) {
  await menu(page, "Save");
  const [, bytes] = await downloaded(page, format);
  await menu(page, "Command");
  const words = await page.locator("#command", { hasText: `.layout.${format.toLowerCase()}` }).textContent();
  for (const file of await page.locator("#needed button").allTextContents()) write(...(await downloaded(page, file)));
  const env = { PATH: `${dirname(process.env.BATCHLAYOUT_COMMAND)}${delimiter}${process.env.PATH}` };
  const written = execSync(`${words} --quiet && cat ${words.split(" -o ")[1]}`, { cwd: folder, env, maxBuffer: 1 << 30 });
  assert.ok(written.equals(bytes), words);
  await page.keyboard.press("Escape");
  return bytes.toString();
}

pageTest("a CSV with a vertex table, a DOT file and a workbook give the command's bytes", async (page) => {
  for (const files of [villages, [own("crates/cli/tests/cases/labels/dependencies.dot")], [own("crates/cli/tests/cases/tables/nodexl.xlsx")]]) {
    await opened(page, files);
    for (const format of ["SVG", "TSV", "JSON"]) await checkAgainstCommand(page, format);
  }
  for (const format of "PNG PDF HTML CSV TXT PARQUET ARROW GRAPHML GEXF GML DOT".split(" ")) await checkAgainstCommand(page, format);
});

pageTest("a dropped file shows how it was understood, and its columns can be changed", async (page) => {
  const drop = async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const files = new DataTransfer();
      files.items.add(new File(["from,to,via\n<b>a,b,x\nb,c,x\nc,d,y\nd,NA,y\n"], "it's <i>.csv"));
      return files;
    });
    for (const kind of ["dragenter", "drop"]) await page.dispatchEvent("body", kind, { dataTransfer });
  };
  assert.match(await pictured(page, drop), /^4 vertices, 3 edges/);
  assert.match(await page.textContent("#summary"), /^it's <i>.csv, read as edgelist \(source 'from', target 'to'\)/);
  assert.match(await page.textContent("#notes .warning"), /it's <i>.csv/);
  await menu(page, "File");
  await page.getByLabel("Target column").fill("via");
  assert.match(await pictured(page, () => press(page, "Read again")), /^6 vertices, 4 edges/);
  write("it's <i>.csv", "from,to,via\n<b>a,b,x\nb,c,x\nc,d,y\nd,NA,y\n");
  await checkAgainstCommand(page, "SVG");
  assert.equal(await page.locator("b, i").count(), 0);
});

pageTest("a broken, unknown or oversized file gets the command's message, and the page goes on", async (page) => {
  const files = { "broken.dot": "graph {\n a -- }", "photo.png": Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\0", "latin1") };
  for (const [name, content] of Object.entries(files)) {
    await page.setInputFiles("#files", write(name, content));
    const message = await page.locator("#error:visible", { hasText: name }).textContent();
    assert.throws(() => command(name, "-o", "x.svg"), ({ stderr }) => String(stderr).trim() === message);
  }
  await page.setInputFiles("#files", write("huge.mtx", "%%MatrixMarket matrix coordinate pattern general\n900000000 900000000 1\n1 2\n"));
  assert.match(await page.locator("#error:visible", { hasText: "huge.mtx" }).textContent(), /\d+ MB|limit/);
  await page.fill("#pasted", "Ada\tBo\nBo\tCy");
  assert.match(await pictured(page, () => press(page, "Lay out this table")), /^3 vertices/);
  assert.ok(await page.isHidden("#error"));
});

pageTest("a layout shows its progress, and Cancel keeps the picture before it", async (page) => {
  await opened(page, villages);
  command("generate", "ba", "400000", "-o", "large.mtx");
  await page.setInputFiles("#files", join(folder, "large.mtx"));
  await page.locator("#step", { hasText: "laying out" }).waitFor();
  await press(page, "Cancel");
  await page.locator("#work").waitFor({ state: "hidden" });
  assert.ok((await page.textContent("#summary")).startsWith("villages.csv") && (await page.isHidden("#error")));
});

pageTest("method, grouping, parts and pins, each with its command", async (page) => {
  const viewer = viewerOf(page);
  const again = (choices) =>
    pictured(page, async () => {
      await menu(page, "Layout");
      for (const [label, value] of Object.entries(choices)) await page.getByRole("combobox", { name: label }).selectOption(value);
      await press(page, "Lay out again");
    });
  assert.match(await pictured(page, () => press(page, "A citation network")), /^3,000 vertices/);
  await again({ "Group by": "topic" });
  for (const topic of ["Music", "Optics"]) await press(viewer.locator("#legend"), topic);
  assert.match(await again({ Vertices: "shown", Method: "stress", "Group by": "" }), /^500 vertices/);
  assert.match(await page.textContent("#summary"), /stress/);
  await checkAgainstCommand(page, "TSV");

  await viewer.locator("#search").fill("p2000");
  await page.keyboard.press("Enter");
  await viewer.locator('#graph[aria-busy="false"]').waitFor();
  const { x, y, width, height } = await viewer.locator("#graph").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 150, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await viewer.getByRole("button", { name: "1 moved" }).waitFor();
  const place = async () => (await checkAgainstCommand(page, "TSV")).match(/^p2000\t(.*)\t(.*)$/m).slice(1).map((text) => Number(text).toFixed(3));
  const moved = await place();
  await again({});
  assert.deepEqual(await place(), moved);

  await viewer.locator("#search").fill("p2000");
  await page.keyboard.press("Enter");
  const count = (await viewer.getByRole("button", { name: "as CSV" }).textContent()).match(/\d+/);
  assert.match(await again({ Vertices: "selected" }), new RegExp(`^${count} vertices`));
  assert.match(await again({ Vertices: "all" }), /^3,000 vertices/);
}, { viewport: { width: 1200, height: 800 } });

pageTest("on a phone, each example opens and each menu fits", async (page) => {
  for (const example of ["A program's modules", "A mesh with holes"]) {
    await pictured(page, () => page.getByRole("button", { name: example }).tap());
    for (const name of ["File", "Layout", "Save", "Command"]) {
      await page.locator("summary", { hasText: name }).tap();
      const { x, y, width, height } = await page.locator("details[open] > :not(summary)").boundingBox();
      assert.ok(x >= 0 && x + width <= 360 && y + height <= 700);
    }
    await page.getByRole("button", { name: "Open…" }).tap();
  }
}, { hasTouch: true, isMobile: true, viewport: { width: 360, height: 700 } });

test("in Firefox: open, search, select and save", async (context) => {
  const firefox = await launchFirefox();
  context.after(() => firefox.close());
  const page = await firefox.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.setViewport({ width: 1100, height: 700 });
  await page.goto(address);
  await (await page.$("#files")).uploadFile(...villages);
  const frame = await (await page.waitForSelector("iframe")).contentFrame();
  await frame.waitForSelector('#graph[aria-busy="false"]');
  await frame.click("#details .row");
  await frame.waitForSelector("#details dl");
  await frame.type("#search", "a");
  await frame.waitForSelector("#matches .row");
  const saved = await page.evaluate(() => new Promise((resolve) => {
    URL.createObjectURL = (file) => (file.text().then(resolve), "#");
    HTMLAnchorElement.prototype.click = () => {};
    [...document.querySelectorAll("#formats button")].find(({ textContent }) => textContent === "SVG").click();
  }));
  command("villages.csv", "--attributes", "villages.regions.csv", "-o", "v.svg");
  assert.deepEqual([saved === read("v.svg").toString(), faults], [true, []]);
});
