// The legend, whose classes can be clicked to show them alone.

import { button, element, make, swatch } from "./dom.js";
import { css } from "./looks.js";
import { NEUTRAL } from "./unpack.js";

/**
 * @param {import("./unpack.js").Key} key
 * @param {number[][]} palette
 * @param {(label: (Node | string)[], code: number) => HTMLElement} entry
 */
function keyRow({ title, ends, entries }, palette, entry) {
  if (!ends) return make("div", [`${title}:`, ...entries.map(([name, shade, code]) => entry([swatch(palette[shade]), name], code))]);
  const beside = entries.map(([name, shade]) => make("span", [swatch(palette[shade]), name]));
  const scale = make("i", [], "scale");
  scale.style.background = `linear-gradient(to right, ${palette.slice(0, NEUTRAL).map((rgb) => css(rgb))})`;
  return make("div", [`${title}: ${ends[0]}`, scale, ends[1], ...beside]);
}

/** @param {import("./state.js").State} state */
export function showLegend(state) {
  const legend = element("legend", HTMLElement);
  legend.hidden = !state.graph.data.showsLegend;
  const { edges, codings } = state.graph.data;
  const isolating = (/** @type {(Node | string)[]} */ label, /** @type {number} */ code) => {
    const { isolated } = state.choices;
    const isOn = isolated.includes(code);
    const made = button(label, () => state.choose({ isolated: isOn ? isolated.filter((other) => other !== code) : [...isolated, code] }));
    made.ariaPressed = String(isOn);
    return made;
  };
  const update = () => {
    const { key, palette } = state.coding;
    const focused = [...legend.querySelectorAll("button")].findIndex((entry) => entry === document.activeElement);
    const rows = key ? [keyRow(key, palette, isolating)] : [];
    rows[0]?.classList.toggle("isolating", state.choices.isolated.length > 0);
    if (edges.colourKey) rows.push(keyRow(edges.colourKey, codings[0].palette, (label) => make("span", label)));
    if (edges.widthKey) rows.push(make("div", [`width shows ${edges.widthKey.title}: ${edges.widthKey.ends.join(" to ")}`]));
    legend.replaceChildren(...rows);
    legend.querySelectorAll("button")[focused]?.focus();
  };
  state.addEventListener("choices", update);
  update();
}
