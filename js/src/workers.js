// Runs calls off the calling thread. A worker serves one call at a time, and one is kept for the next.

import { execute } from "./engine.js";
import { builtIn } from "./platform.js";

/** @typedef {import("./engine.js").Call} Call @typedef {import("./engine.js").Outcome} Outcome */

/** A worker that has needed more bytes than this is ended, which gives them back at once. */
const MOST_KEPT = 64 << 20;
const MOST_BUSY = Math.min(4, globalThis.navigator?.hardwareConcurrency ?? 2);

class Helper {
  /** @type {(message: any) => void} */
  listen = () => {};
  /** @type {any} */
  worker;

  /** Resolves once its script has loaded, or else to `undefined`. @returns {Promise<Helper | undefined>} */
  static start() {
    return new Promise((resolve) => {
      const helper = new Helper();
      helper.listen = ({ isReady }) => resolve(isReady ? helper : void helper.worker.terminate());
      try {
        helper.#spawn();
      } catch {
        resolve(undefined);
      }
    });
  }

  #spawn() {
    const threads = builtIn("node:worker_threads");
    if (threads) {
      this.worker = new threads.Worker(new URL("./worker.js", ownAddress()), { execArgv: [] });
      this.worker.on("message", (/** @type {unknown} */ data) => this.listen(data));
      this.worker.on("error", (/** @type {Error} */ error) => this.listen({ error }));
      return;
    }
    if (new URL(ownAddress()).origin === location.origin || ownAddress().startsWith("file:")) {
      // Bundlers look for exactly this.
      this.worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    } else {
      // A worker's own script must come from the page's origin, but it may import from another.
      const script = new Blob([`import ${JSON.stringify(new URL("./worker.js", ownAddress()))}`], { type: "text/javascript" });
      this.worker = new Worker(URL.createObjectURL(script), { type: "module" });
    }
    this.worker.onmessage = (/** @type {MessageEvent} */ { data }) => this.listen(data);
    this.worker.onerror = (/** @type {ErrorEvent} */ event) => this.listen({ error: new Error(`the worker has failed: ${event.message}`) });
  }
}

const ownAddress = () => import.meta.url;

/** @type {Helper | undefined} */
let idle;
let busy = 0;
/** @type {(() => void)[]} */
const waiting = [];

/** @template T @param {Promise<T>} promise @param {AbortSignal} [signal] @returns {Promise<T>} */
function unlessAborted(promise, signal) {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
    promise.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

/** @param {import("./modules.js").Builds} builds @param {Call} call @param {import("./types.js").Control} control @returns {Promise<Outcome>} */
export function perform(builds, call, control) {
  const wantsWorker = control.worker ?? !(call.isSmall && builtIn("node:worker_threads") && !control.signal);
  return unlessAborted(wantsWorker ? inTurn(builds, call, control) : here(builds, call, control), control.signal);
}

/** @type {typeof perform} */
async function here(builds, call, { signal, onProgress }) {
  const module = await builds.load();
  signal?.throwIfAborted();
  return execute(module, call, (progress) => {
    onProgress?.(progress);
    signal?.throwIfAborted();
  });
}

/** @type {typeof perform} */
async function inTurn(builds, call, control) {
  if (busy < MOST_BUSY) busy++;
  else await new Promise((resume) => waiting.push(() => resume(undefined)));
  try {
    control.signal?.throwIfAborted();
    return await inWorker(builds, call, control);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else busy--;
  }
}

/** @type {typeof perform} */
async function inWorker(builds, call, control) {
  const { signal, onProgress } = control;
  const [kept, loading] = [idle, builds.load()];
  idle = undefined;
  // Its failure is met below.
  loading.catch(() => {});
  const helper = kept ?? (await Helper.start());
  if (!helper) {
    const outcome = await here(builds, call, control);
    outcome.records.notes.push({ text: "no worker could be started, so the work was done on the calling thread", isWarning: false });
    return outcome;
  }
  let isFit = false;
  try {
    helper.worker.ref?.();
    const module = await loading;
    signal?.throwIfAborted();
    /** @type {Promise<Outcome>} */
    const answer = new Promise((resolve, reject) => {
      helper.listen = ({ progress, outcome, error }) => {
        try {
          if (progress) onProgress?.(progress);
          else if (outcome) resolve(outcome);
          else reject(error);
        } catch (fault) {
          reject(fault);
        }
      };
    });
    helper.worker.postMessage({ module, call, wantsProgress: Boolean(onProgress) });
    const outcome = await unlessAborted(answer, signal);
    isFit = outcome.memory <= MOST_KEPT;
    return outcome;
  } finally {
    helper.listen = () => {};
    if (isFit && !idle) (idle = helper).worker.unref?.();
    else helper.worker.terminate();
  }
}
