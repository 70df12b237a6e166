// The other end of workers.js.

import { execute } from "./engine.js";
import { builtIn } from "./platform.js";

/** @type {MessagePort} */
const port = builtIn("node:worker_threads")?.parentPort ?? globalThis;

port.addEventListener("message", ({ data: { module, call, wantsProgress } }) => {
  try {
    const outcome = execute(module, call, wantsProgress ? (progress) => port.postMessage({ progress }) : undefined);
    port.postMessage({ outcome }, Object.values(outcome.arrays));
  } catch (error) {
    port.postMessage({ error });
  }
});
port.postMessage({ isReady: true });
