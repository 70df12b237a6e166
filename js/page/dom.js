// Making the page's elements. Users' text enters only as text nodes.

/** @template {Element} T @param {string} id @param {{new (): T, prototype: T}} kind */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

export const part = (/** @type {string} */ id) => element(id, HTMLElement);

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {string} text @param {Partial<HTMLElementTagNameMap[Tag]>} [properties] */
export function make(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

/** @param {File} file */
export function download(file) {
  const link = make("a", "", { download: file.name, href: URL.createObjectURL(file) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function closeMenus() {
  for (const menu of document.querySelectorAll("details")) menu.open = false;
}
