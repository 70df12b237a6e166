// Mouse, touch and keys, turned into moves of the camera.

/** A press that travels less than this many pixels is a click. */
const CLICK_TRAVEL = 6;
const KEY_STEP = 60;

/**
 * @typedef {object} Reactions
 * @property {() => void} moved
 * @property {(point: number[] | null) => void} hovered
 * @property {(point: number[], event: PointerEvent) => void} clicked
 */

/**
 * In 3D a drag turns, and one with Shift, another button or two fingers pans.
 * @param {HTMLElement} surface
 * @param {import("./camera.js").Camera} camera
 * @param {import("./lasso.js").Lasso} lasso While it is on, a drag draws it.
 * @param {Reactions} on
 */
export function listenToPointers(surface, camera, lasso, on) {
  /** @type {Map<number, number[]>} */
  const pressed = new Map();
  let travel = 0;
  const pointOf = (/** @type {MouseEvent} */ event) => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    travel = pressed.size > 0 ? Infinity : 0;
    pressed.set(event.pointerId, pointOf(event));
    if (lasso.isOn) lasso.extend(pointOf(event));
  });
  surface.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), pointOf(event)];
    if (!before) return on.hovered(now);
    if (lasso.isOn) return lasso.extend(now);
    const [dx, dy] = [now[0] - before[0], now[1] - before[1]];
    const other = [...pressed.values()].find((point) => point !== before);
    pressed.set(event.pointerId, now);
    travel += Math.hypot(dx, dy);
    if (other) {
      const spread = (/** @type {number[]} */ [x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
      camera.move(dx / 2, dy / 2, false);
      camera.zoomBy(spread(now) / spread(before), (now[0] + other[0]) / 2, (now[1] + other[1]) / 2);
    } else {
      camera.move(dx, dy, camera.isSolid && !event.shiftKey && event.buttons === 1);
    }
    on.moved();
  });
  surface.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (lasso.isOn) lasso.close();
    else if (travel < CLICK_TRAVEL) on.clicked(pointOf(event), event);
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => on.hovered(null));
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  const wheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const [x, y] = pointOf(event);
    camera.zoomBy(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), x, y);
    on.moved();
  };
  surface.addEventListener("wheel", wheel, { passive: false });
}

/**
 * @param {import("./camera.js").Camera} camera
 * @param {() => void} moved
 * @param {Record<string, (() => void) | undefined>} more Further keys, in lower case, and what they do.
 */
export function listenToKeys(camera, moved, more) {
  window.addEventListener("keydown", (event) => {
    const isTyping = (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement) && event.key !== "Escape";
    if (isTyping || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const turn = event.shiftKey && camera.isSolid;
    /** @type {Record<string, (() => void) | undefined>} */
    const moves = {
      arrowleft: () => camera.move(KEY_STEP, 0, turn),
      arrowright: () => camera.move(-KEY_STEP, 0, turn),
      arrowup: () => camera.move(0, KEY_STEP, turn),
      arrowdown: () => camera.move(0, -KEY_STEP, turn),
      "+": () => camera.zoomBy(1.5),
      "=": () => camera.zoomBy(1.5),
      "-": () => camera.zoomBy(1 / 1.5),
      f: () => camera.fit(),
    };
    const key = event.key.toLowerCase();
    const action = moves[key] ?? more[key];
    if (!action) return;
    event.preventDefault();
    action();
    if (moves[key]) moved();
  });
}
