// The frame that shows the viewer. crates/render/viewer/src/embedding.js is the other end.

import { part } from "./dom.js";

/** Sends `change` when its `counts` have, `drag` when files are dragged over it, and `press` when it is pressed. */
export class Stage extends EventTarget {
  /** @type {HTMLIFrameElement | null} */
  frame = null;
  counts = { shown: 0, selected: 0, moved: 0 };
  isReady = false;

  constructor() {
    super();
    window.addEventListener("message", ({ source, data }) => {
      if (!source || source !== this.frame?.contentWindow) return;
      if (data.counts) [this.counts, this.isReady] = [data.counts, true];
      this.dispatchEvent(new Event(data.event));
    });
  }

  /** @param {Uint8Array<ArrayBuffer>} html */
  show(html) {
    if (this.frame) URL.revokeObjectURL(this.frame.src);
    this.frame = Object.assign(document.createElement("iframe"), { title: "The graph" });
    // With an origin of its own it may get a process of its own, so that a large graph does not hold this page up.
    this.frame.setAttribute("sandbox", "allow-scripts allow-downloads");
    this.frame.src = URL.createObjectURL(new Blob([html], { type: "text/html" }));
    [this.counts, this.isReady] = [{ shown: 0, selected: 0, moved: 0 }, false];
    part("stage").replaceChildren(this.frame);
    this.dispatchEvent(new Event("change"));
  }

  /** @param {"shown" | "selected" | "moved" | "positions"} question @param {string[] | null} [ids] Whose positions, or null for all. @returns {Promise<any>} */
  ask(question, ids = null) {
    return new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => resolve(data);
      this.frame?.contentWindow?.postMessage({ question, ids }, "*", [port2]);
    });
  }
}
