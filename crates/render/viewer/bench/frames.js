// Times viewers in headless Chromium, in milliseconds: node bench/frames.js PAGE.html...
// Panning is timed for the page of any release; the rest needs one that says when its frame is whole.

import { pathToFileURL } from "node:url";

import { launch } from "../test/browser.js";

/** Runs in the page. */
async function measure() {
  const canvas = document.querySelector("#graph");
  const box = document.querySelector("#search");
  const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
  const press = (key) => window.dispatchEvent(new KeyboardEvent("keydown", { key }));
  const whole = async () => {
    while (canvas.ariaBusy === "true") await pause(2);
  };
  const times = async (count, action) => {
    const all = [];
    for (let i = 0; i < count; i++) {
      const started = performance.now();
      await action(i);
      all.push(performance.now() - started);
    }
    return all.sort((a, b) => a - b);
  };
  await whole();
  await pause(5000);
  // The browser holds a frame back until the one before it has been shown, so a series gives the true rate.
  const pans = await times(20, (i) => {
    press(i % 2 ? "ArrowLeft" : "ArrowRight");
    return new Promise(requestAnimationFrame);
  });
  const result = { "a frame while panning, mean": pans.reduce((a, b) => a + b) / pans.length };
  if (canvas.ariaBusy === null) return result;

  await whole();
  const colour = document.querySelector("#colour");
  const frames = await times(5, () => {
    colour.dispatchEvent(new Event("change"));
    return whole();
  });
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const hovers = await times(100, (i) => {
    canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: left + (width * i) / 100, clientY: top + height / 2 }));
  });
  const texts = ["1", "12", "123", "1234", "12345", "123456", "9", "99", "990", "99017", "x", "xy"];
  const keys = await times(texts.length, (i) => {
    box.value = texts[i];
    box.dispatchEvent(new Event("input"));
    return document.body.offsetHeight;
  });
  return { ...result, "a whole frame, median": frames[2], "hover, worst": hovers.at(-1), "a keystroke of search, worst": keys.at(-1) };
}

const browser = await launch();
for (const path of process.argv.slice(2)) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(pathToFileURL(path).href, { timeout: 0 });
  console.log(path);
  for (const [name, milliseconds] of Object.entries(await page.evaluate(measure))) console.log(`  ${name}: ${milliseconds.toFixed(1)}`);
  await page.close();
}
await browser.close();
