// The line over the graph that shows a gesture while it lasts.

import { element } from "./dom.js";

/** @param {string} path As in SVG. It is filled by the nonzero rule. */
export function showRope(path) {
  element("rope", SVGElement).firstElementChild?.setAttribute("d", path);
}
