// The menus' forms: what they show of a file, and the options that they hold.

import { element, make, part } from "./dom.js";

const forms = () => ["reading-form", "layout-form"].map((id) => element(id, HTMLFormElement));
const SHOWN_FACTS = ["format", "compression", "sheet", "encoding", "separator", "header", "columns", "directed", "components", "attributes", "edge_attributes"];

export function resetForms() {
  forms().forEach((form) => form.reset());
  showInfo(null);
}

/** @returns {import("./job.js").Job["options"]} */
export function chosenOptions() {
  const filled = forms().flatMap((form) => [...new FormData(form)]).filter(([, value]) => value !== "");
  return Object.fromEntries(filled.map(([name, value]) => (name === "firstRow" ? [value, true] : [name, name === "directed" || value])));
}

/** @param {import("../src/types.js").Info | null} info */
export function showInfo(info) {
  const facts = Object.entries(info ?? {}).filter(([name, value]) => SHOWN_FACTS.includes(name) || (name.startsWith("dropped") && value));
  const inWords = (/** @type {unknown} */ value) => (typeof value === "boolean" ? (value ? "yes" : "no") : [value].flat().join(", ") || "none");
  facts.sort(([a], [b]) => (SHOWN_FACTS.indexOf(a) >>> 0) - (SHOWN_FACTS.indexOf(b) >>> 0));
  part("facts").replaceChildren(...facts.flatMap(([name, value]) => [make("dt", name.replace("_", " ")), make("dd", inWords(value))]));
  const ends = [...String(info?.columns ?? "").matchAll(/'(.*?)'(?=,|$)/g)].map(([, name]) => name);
  part("columns").replaceChildren(...[...new Set([...ends, ...(info?.edge_attributes ?? [])])].map((name) => new Option(name)));
  for (const menu of document.querySelectorAll("select.of-vertices")) {
    if (!(menu instanceof HTMLSelectElement)) continue;
    const { value } = menu;
    menu.querySelector("optgroup")?.remove();
    const group = make("optgroup", "", { label: "an attribute" });
    const isOwn = (/** @type {string} */ name) => ![...menu.options].some((option) => option.value === name);
    group.append(...(info?.attributes ?? []).filter(isOwn).map((name) => new Option(name, name)));
    if (group.hasChildNodes()) menu.append(group);
    menu.value = value;
    if (menu.selectedIndex < 0) menu.value = "";
  }
}

/** @param {import("./stage.js").Stage["counts"]} counts @param {number} all The vertices of the picture. @param {boolean} isPart @param {boolean} hasPins */
export function showParts({ shown, selected, moved }, all, isPart, hasPins) {
  const menu = element("part", HTMLSelectElement);
  const [same, whole, ofShown, ofSelected] = menu.options;
  // `toLocaleString` would hold the page up while it loads its tables.
  const count = (/** @type {number} */ number) => String(number).replace(/\B(?=(\d{3})+$)/g, ",");
  same.text = `all ${count(all)} of this picture`;
  whole.hidden = !isPart;
  Object.assign(ofShown, { text: shown && shown < all ? `only the ${count(shown)} shown` : "only those shown (filter first)", disabled: !shown || shown === all });
  Object.assign(ofSelected, { text: selected ? `only the ${count(selected)} selected` : "only those selected (select first)", disabled: !selected });
  if (menu.selectedOptions[0].disabled) menu.value = "same";
  part("pinning").hidden = !moved && !hasPins;
}
