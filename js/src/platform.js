// What differs between Node and browsers.

/** One of Node's modules, or `undefined` elsewhere. No bundler sees an import in this. @param {string} name @returns {any} */
export const builtIn = (name) => /** @type {any} */ (globalThis).process?.getBuiltinModule?.(name);

/** Lets the page draw and take input. @returns {Promise<void>} */
export function pause() {
  // Timers are slowed in a hidden tab.
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
}

/** The work between two pauses, in milliseconds. */
const SLICE = 12;

/** Runs steps to their end, with pauses. @template T @param {Generator<void, T>} steps @param {AbortSignal} [signal] @returns {Promise<T>} */
export async function inSlices(steps, signal) {
  for (let since = performance.now(); ; ) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - since > SLICE) since = await pause().then(() => performance.now());
  }
}

/** @template T @param {Generator<void, T>} steps @returns {T} */
export function atOnce(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Whether a loop over light items should yield after the one of this `index`. @param {number} index */
export const isDue = (index) => index % 2048 === 2047;
