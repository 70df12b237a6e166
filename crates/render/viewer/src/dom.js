// Making the page's elements. Users' text enters only as text nodes.

import { css } from "./looks.js";

/** The rows of a list that are made at once. */
const PAGE = 25;

/**
 * @template {Element} T
 * @param {string} id
 * @param {{new (): T, prototype: T}} kind
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(Node | string)[]} children
 */
export function make(tag, children = [], className = "") {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {(Node | string)[]} children
 * @param {() => void} action
 */
export function button(children, action, className = "") {
  const made = make("button", children, className);
  made.addEventListener("click", action);
  return made;
}

/** @param {number[]} rgb */
export function swatch(rgb) {
  const made = make("i");
  made.style.background = css(rgb);
  return made;
}

/**
 * A line of a list, with a remark at its right.
 * @param {number[] | null} rgb
 * @param {string} text
 * @param {string} remark
 * @param {() => void} action
 */
export function listRow(rgb, text, remark, action) {
  return button([...(rgb ? [swatch(rgb)] : []), make("span", [text]), make("small", [remark])], action, "row");
}

/**
 * A heading and its rows, of which a long list shows more on request.
 * @param {string} title
 * @param {number} count
 * @param {(place: number) => HTMLElement} row
 */
export function list(title, count, row) {
  const section = make("section", [make("h3", [title])]);
  const showFrom = (/** @type {number} */ first) => {
    const end = Math.min(first + PAGE, count);
    const rows = Array.from({ length: end - first }, (_, i) => row(first + i));
    section.append(...rows);
    if (first > 0) rows[0].focus();
    if (end === count) return;
    const more = button([`More (${counted(count - end)} left)`], () => {
      more.remove();
      showFrom(end);
    });
    section.append(more);
  };
  showFrom(0);
  return section;
}

/** @param {number} count */
export function counted(count, one = "", many = `${one}s`) {
  return `${count.toLocaleString("en")}${one && ` ${count === 1 ? one : many}`}`;
}
