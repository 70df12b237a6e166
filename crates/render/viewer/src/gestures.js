// Mouse, touch and keys, turned into moves of the camera.

/** A press that travels less than this many pixels is a click. */
const CLICK_TRAVEL = 5;
const KEY_STEP = 60;

/**
 * @typedef {object} Reactions
 * @property {() => void} moved
 * @property {(x: number, y: number) => void} hovered
 * @property {(x: number, y: number) => void} clicked
 */

/**
 * In 3D a drag turns, and one with Shift, another button or two fingers pans.
 * @param {HTMLElement} surface
 * @param {import("./camera.js").Camera} camera
 * @param {Reactions} on
 */
export function listenToPointers(surface, camera, on) {
  /** @type {Map<number, PointerEvent>} */
  const pressed = new Map();
  let travel = 0;
  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    travel = pressed.size > 0 ? Infinity : 0;
    pressed.set(event.pointerId, event);
  });
  surface.addEventListener("pointermove", (event) => {
    const before = pressed.get(event.pointerId);
    if (!before) return on.hovered(event.clientX, event.clientY);
    const [dx, dy] = [event.clientX - before.clientX, event.clientY - before.clientY];
    const other = [...pressed.values()].find((pointer) => pointer !== before);
    pressed.set(event.pointerId, event);
    travel += Math.hypot(dx, dy);
    if (other) {
      const apart = (/** @type {PointerEvent} */ p) => Math.hypot(p.clientX - other.clientX, p.clientY - other.clientY) || 1;
      camera.move(dx / 2, dy / 2, false);
      camera.zoomBy(apart(event) / apart(before), (event.clientX + other.clientX) / 2, (event.clientY + other.clientY) / 2);
    } else {
      camera.move(dx, dy, camera.graph.packed.solid && !event.shiftKey && event.buttons === 1);
    }
    on.moved();
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travel < CLICK_TRAVEL) on.clicked(event.clientX, event.clientY);
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  const wheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    camera.zoomBy(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), event.clientX, event.clientY);
    on.moved();
  };
  surface.addEventListener("wheel", wheel, { passive: false });
}

/**
 * @param {import("./camera.js").Camera} camera
 * @param {() => void} moved
 * @param {Record<string, () => void>} more Further keys, and what they do.
 */
export function listenToKeys(camera, moved, more) {
  window.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement && event.key !== "Escape";
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    const turn = event.shiftKey && camera.graph.packed.solid;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => camera.move(KEY_STEP, 0, turn),
      ArrowRight: () => camera.move(-KEY_STEP, 0, turn),
      ArrowUp: () => camera.move(0, KEY_STEP, turn),
      ArrowDown: () => camera.move(0, -KEY_STEP, turn),
      "+": () => camera.zoomBy(1.5),
      "=": () => camera.zoomBy(1.5),
      "-": () => camera.zoomBy(1 / 1.5),
      f: () => camera.fit(),
      F: () => camera.fit(),
      ...more,
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    moved();
  });
}
