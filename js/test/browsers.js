// Headless browsers, and a server on loopback for a folder. CHROMIUM and FIREFOX name browsers that are not on the PATH.

import assert from "node:assert/strict";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";

import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

const onPath = (...names) => process.env.PATH.split(delimiter).flatMap((entry) => names.map((name) => join(entry, name))).find(existsSync);

export const launchChromium = () => chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium"), args: ["--enable-unsafe-swiftshader"] });
export const launchFirefox = () => puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? onPath("firefox-esr", "firefox") });

/** `served` lists the files that were asked for. */
export async function serve(root, headers = {}) {
  const served = [];
  const server = createServer((request, response) => {
    const path = join(root, new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html"));
    if (!existsSync(path) || !statSync(path).isFile()) return response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    served.push(path);
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream", ...headers }).end(readFileSync(path));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  server.unref();
  return { address: `http://127.0.0.1:${server.address().port}/`, served };
}

/** Runs `check` on a page of Chromium's, which must log no error and ask no other server than `allowed`. */
export async function visit(browser, address, check, { before, allowed = [], ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...options });
  const origins = [address, ...allowed].map((own) => new URL(own).origin);
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => origins.includes(new URL(request.url()).origin) || faults.push(request.url()));
  if (before) await page.addInitScript(before);
  try {
    await page.goto(address);
    await check(page);
  } finally {
    await page.close();
    assert.deepEqual(faults, []);
  }
}
