// For the Python package's tests: selects the first hub in each viewer on a page, and prints each one's status and any fault.

import { pathToFileURL } from "node:url";

import { launch, settled } from "./browser.js";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1100, height: 1400 } });
page.on("console", (message) => message.type() === "error" && console.log(message.text()));
page.on("pageerror", (error) => console.log(error.message));
await page.goto(pathToFileURL(process.argv[2]).href);
const frames = await Promise.all((await page.$$("iframe")).map((frame) => frame.contentFrame()));
for (const frame of frames) {
  await frame.click("#details .row");
  await settled(frame);
}
await page.waitForTimeout(300);
for (const frame of frames) console.log(await frame.textContent("#status"));
await browser.close();
