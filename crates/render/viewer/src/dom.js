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
 * @param {string} [keys] If its text changes: what it is, and what has the focus once it is gone, with a space between.
 */
export function button(children, action, className = "", keys = undefined) {
  const made = make("button", children, className);
  if (keys) made.dataset.keys = keys;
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
 * @param {string | number} remark A number is never broken.
 * @param {() => void} action
 */
export function listRow(rgb, text, remark, action) {
  return button([...(rgb ? [swatch(rgb)] : []), make("span", [text]), typeof remark === "number" ? make("small", [counted(remark)], "count") : make("small", [remark])], action, "row");
}

/**
 * A heading and its rows, of which a long list shows more on request.
 * @param {string} title
 * @param {number} count
 * @param {(place: number) => HTMLElement} row
 */
export function list(title, count, row, page = PAGE) {
  const section = make("section", [make("h3", [title])]);
  const showFrom = (/** @type {number} */ first) => {
    const end = Math.min(first + (first ? PAGE : page), count);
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

/**
 * Gives the focus to the new button that stands for the one which had it, or else to `fallback`.
 * @param {HTMLElement} parent
 * @param {(Node | string)[]} children
 * @param {HTMLElement} [fallback]
 */
export function replaceKeepingFocus(parent, children, fallback) {
  const keysOf = (/** @type {HTMLElement} */ own) => own.dataset.keys?.split(" ") ?? [own.textContent];
  const { activeElement } = document;
  const keys = activeElement instanceof HTMLElement && parent.contains(activeElement) ? keysOf(activeElement) : null;
  parent.replaceChildren(...children);
  if (!keys) return;
  const buttons = [...parent.querySelectorAll("button")].filter((own) => !own.classList.contains("row"));
  (keys.map((key) => buttons.find((own) => keysOf(own)[0] === key)).find(Boolean) ?? fallback)?.focus({ preventScroll: true });
}

/** @param {number} count */
export function counted(count, one = "", many = `${one}s`) {
  return `${count.toLocaleString("en")}${one && ` ${count === 1 ? one : many}`}`;
}
