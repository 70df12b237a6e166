// Mouse, touch and keys, turned into moves of the camera.

/** A press that travels less than this many pixels is a click. */
const CLICK_TRAVEL = 6;
const KEY_STEP = 60;

/**
 * @typedef {object} Stroke What one pointer draws or drags, while the camera stays.
 * @property {(point: number[]) => void} extend
 * @property {() => void} finish
 * @property {() => void} cancel
 */

/**
 * @typedef {object} Reactions
 * @property {() => void} moved
 * @property {(point: number[]) => void} aimed After a zoom or a pan, with the point that it was about.
 * @property {(point: number[] | null) => void} hovered
 * @property {(point: number[], isTouch: boolean) => Stroke | null} pressed
 * @property {(point: number[], isTouch: boolean, hasShift: boolean) => void} clicked
 */

/**
 * In 3D a drag turns, and one with Shift, another button or two fingers pans.
 * @param {HTMLElement} surface
 * @param {import("./camera.js").Camera} camera
 * @param {Reactions} on
 */
export function listenToPointers(surface, camera, on) {
  /** @type {Map<number, number[]>} */
  const pressed = new Map();
  /** @type {Stroke | null} */
  let stroke = null;
  let [start, isClick, isTouch] = [[0, 0], false, false];
  const pointOf = (/** @type {MouseEvent} */ event) => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const cancelStroke = () => {
    stroke?.cancel();
    stroke = null;
  };
  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    cancelStroke();
    [start, isClick, isTouch] = [pointOf(event), pressed.size === 0, event.pointerType === "touch"];
    if (isClick && event.button === 0) stroke = on.pressed(start, isTouch);
    pressed.set(event.pointerId, start);
  });
  surface.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), pointOf(event)];
    if (!before) return on.hovered(now);
    // A hand that shakes must not move the view from under its click.
    isClick &&= Math.hypot(now[0] - start[0], now[1] - start[1]) < CLICK_TRAVEL * (isTouch ? 2 : 1);
    if (isClick) return;
    if (stroke) return stroke.extend(now);
    const [dx, dy] = [now[0] - before[0], now[1] - before[1]];
    const other = [...pressed.values()].find((point) => point !== before);
    const turns = camera.isSolid && !other && !event.shiftKey && event.buttons === 1;
    pressed.set(event.pointerId, now);
    if (other) {
      const spread = (/** @type {number[]} */ [x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
      const middle = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
      camera.move(dx / 2, dy / 2, false);
      camera.zoomBy(spread(now) / spread(before), middle[0], middle[1]);
      on.aimed(middle);
    } else {
      camera.move(dx, dy, turns);
      if (!turns) on.aimed([camera.width / 2, camera.height / 2]);
    }
    on.moved();
  });
  surface.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (!isClick) stroke?.finish();
    cancelStroke();
  });
  // Not sooner: a browser sends a tap's click to whatever lies under the finger by then.
  surface.addEventListener("click", (event) => isClick && on.clicked(start, isTouch, event.shiftKey));
  surface.addEventListener("pointercancel", (event) => {
    pressed.delete(event.pointerId);
    cancelStroke();
  });
  surface.addEventListener("pointerleave", () => on.hovered(null));
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  const wheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const [x, y] = pointOf(event);
    camera.zoomBy(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), x, y);
    on.aimed([x, y]);
    on.moved();
  };
  surface.addEventListener("wheel", wheel, { passive: false });
}

/**
 * @param {import("./camera.js").Camera} camera
 * @param {(hasTurned: boolean) => void} moved
 * @param {Record<string, (() => void) | undefined>} more Further keys, as in `escape` or `control shift z`, and what they do.
 */
export function listenToKeys(camera, moved, more) {
  window.addEventListener("keydown", (event) => {
    const isTyping = (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement) && event.key !== "Escape";
    if (isTyping || event.defaultPrevented || event.altKey) return;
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
    const key = (event.ctrlKey || event.metaKey ? `control ${event.shiftKey ? "shift " : ""}` : "") + event.key.toLowerCase();
    const action = moves[key] ?? more[key];
    if (!action) return;
    event.preventDefault();
    action();
    if (moves[key]) moved(turn && key.startsWith("arrow"));
  });
}
