// Running one job at a time, with its progress, its notes and its failure.

import { drawn } from "../src/reading.js";
import { element, make, part } from "./dom.js";
import { optionsOf } from "./job.js";

/** @type {AbortController | null} */
let running = null;

export const cancel = () => running?.abort();

/** @param {import("../src/types.js").Note[]} notes */
export function showNotes(notes) {
  part("notes").replaceChildren(...notes.map(({ text, isWarning }) => make("li", `${isWarning ? "warning" : "note"}: ${text}`, { className: isWarning ? "warning" : "" })));
}

/** Ends any other. Null if it fails or is cancelled. @param {import("./job.js").Job} job @param {string} output */
export async function work(job, output) {
  cancel();
  const own = (running = new AbortController());
  const bar = /** @type {HTMLProgressElement} */ (part("work").firstElementChild);
  const onProgress = (/** @type {import("../src/types.js").Progress} */ { step, share }) => {
    part("step").textContent = `${job.graph.name}: ${step}`;
    if (share > 0) bar.value = share;
    else bar.removeAttribute("value");
  };
  onProgress({ step: "loading", share: 0 });
  part("work").hidden = false;
  part("error").hidden = true;
  try {
    return await drawn(job.graph, { ...optionsOf(job, output), signal: own.signal, onProgress }, true);
  } catch (error) {
    if (!own.signal.aborted) Object.assign(element("error", HTMLElement), { textContent: `error: ${error instanceof Error ? error.message : error}`, hidden: false });
    return null;
  } finally {
    if (running === own) part("work").hidden = true;
  }
}
