// The states that the user has been in. Undo and the browser's Back both go through them.

import { addressOf, readAddress } from "./address.js";

/** @typedef {{choices: import("./state.js").Choices, question: import("./selection.js").Question | null, moves: import("./graph.js").Moves, pose: number[]}} Step */

/** In a notebook's frame there is no address to change. */
const HAS_ADDRESS = location.protocol !== "about:";

/** Sends `change` when a step is added or gone back to, and `restore` when the camera may have moved. */
export class Undo extends EventTarget {
  /**
   * @param {import("./camera.js").Camera} camera
   * @param {import("./state.js").State} state
   */
  constructor(camera, state) {
    super();
    this.camera = camera;
    this.state = state;
    /** Tells this visit's entries in the browser's history from those of an earlier one. */
    this.visit = Math.random();
    readAddress(camera, state);
    this.steps = [this.present()];
    this.place = 0;
    this.write();
    /** The field whose typing the last step came from. @type {Element | null} */
    this.field = null;
    this.isRestoring = false;
    state.addEventListener("selection", () => this.note());
    window.addEventListener("popstate", ({ state: own }) => (own?.visit === this.visit ? this.restore(own.place) : this.followAddress()));
  }

  /** @returns {Step} */
  present() {
    const { choices, selected, graph } = this.state;
    return { choices, question: selected?.question ?? null, moves: graph.moves, pose: this.camera.pose };
  }

  /** Adds a step if anything has changed. The camera has yet to follow, so the step before keeps its own view. */
  note(isNewEntry = true) {
    const [last, now] = [this.steps[this.place], this.present()];
    if (this.isRestoring || (now.choices === last.choices && now.question === last.question && now.moves === last.moves)) return;
    const { activeElement } = document;
    const field = activeElement instanceof HTMLInputElement && activeElement.type === "number" ? activeElement : null;
    const goesOn = field !== null && field === this.field;
    if (isNewEntry) last.pose = now.pose;
    if (!goesOn) this.place++;
    this.steps.splice(this.place, Infinity, now);
    this.field = field;
    this.write(isNewEntry && !goesOn ? "pushState" : "replaceState");
    this.dispatchEvent(new Event("change"));
  }

  /** @param {() => void} change */
  quietly(change) {
    this.isRestoring = true;
    change();
    this.isRestoring = false;
    this.field = null;
    this.dispatchEvent(new Event("restore"));
  }

  /** @param {number} place */
  restore(place) {
    const step = this.steps[place];
    if (!step) return;
    this.place = place;
    this.quietly(() => {
      if (step.moves !== this.state.graph.moves) this.state.place(step.moves);
      this.camera.pose = step.pose;
      this.state.choose(step.choices, step.question);
      step.choices = this.state.choices;
    });
    this.dispatchEvent(new Event("change"));
  }

  followAddress() {
    this.quietly(() => readAddress(this.camera, this.state));
    this.note(false);
  }

  /** @param {-1 | 1} direction */
  go(direction) {
    if (!this.steps[this.place + direction]) return;
    // A frame shares its history with the page around it.
    if (HAS_ADDRESS && window === window.top) history.go(direction);
    else this.restore(this.place + direction);
  }

  /** @param {"pushState" | "replaceState"} how */
  write(how = "replaceState") {
    if (!HAS_ADDRESS) return;
    try {
      history[how]({ visit: this.visit, place: this.place }, "", `${location.href.split("#")[0]}#${addressOf(this.camera, this.state)}`);
    } catch {
      // Browsers limit how often an address may change.
    }
  }
}
