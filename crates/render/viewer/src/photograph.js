// The screen as one picture: the title, the view, the legend and any filters.

import { FONTS } from "./diagram.js";
import { activeFilters, keyRows } from "./keys.js";
import { shortened } from "./labels.js";
import { Sizes, css } from "./looks.js";

/** In CSS pixels. */
const SHEET = { margin: 10, heading: 34, line: 22, scale: 110 };

/**
 * Wraps the rows of entries, and says where each entry lies.
 * @param {import("./keys.js").Entry[][]} rows
 * @param {number} width
 * @param {(entry: import("./keys.js").Entry) => number[]} widthsOf Of its mark and its text.
 */
function flowed(rows, width, widthsOf) {
  const placed = [];
  let lines = 0;
  for (const row of rows.filter((entries) => entries.length > 0)) {
    let x = SHEET.margin;
    for (const entry of row) {
      const [mark, text] = widthsOf(entry);
      if (x > SHEET.margin && x + mark + text > width - SHEET.margin) [x, lines] = [SHEET.margin, lines + 1];
      placed.push({ entry, x, line: lines, mark });
      x += mark + text + 14;
    }
    lines++;
  }
  return { placed, lines };
}

/**
 * @param {import("./display.js").Display} display
 * @param {number} density Its pixels in a CSS pixel.
 */
export async function photograph(display, density) {
  const { state, looks } = display;
  const { data } = state.graph;
  const view = display.camera.view();
  const sizes = new Sizes(looks, view);
  const graph = await display.paintAnew(density);
  const canvas = document.createElement("canvas");
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const font = `12px ${FONTS}`;
  context.font = font;

  const filters = activeFilters(state).map(({ text }) => [{ text: `Only ${text}` }]);
  const caption = data.caption.split("\n").map((line) => line.split(" ").filter(Boolean).map((text) => ({ text })));
  const markWidth = (/** @type {import("./keys.js").Entry} */ { colour, scale, sized }) =>
    scale ? SHEET.scale : colour ? 10 : sized === undefined ? 0 : Math.max(2 * sizes.half(sized), 2);
  const rows = [...(data.showsLegend ? keyRows(state, looks) : []), ...filters, ...caption];
  const { placed, lines } = flowed(rows, view.width, (entry) => [markWidth(entry), context.measureText(entry.text).width - (markWidth(entry) ? 0 : 9)]);

  const below = SHEET.heading + view.height;
  Object.assign(canvas, { width: graph.width, height: Math.round(density * (below + SHEET.line * lines + SHEET.margin)) });
  context.fillStyle = data.paper;
  if (!data.transparent) context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(density, density);
  context.drawImage(graph, 0, SHEET.heading, view.width, view.height);
  Object.assign(context, { font: `bold 16px ${FONTS}`, fillStyle: css(data.text), textBaseline: "middle" });
  context.fillText(shortened(data.heading || document.title, 200), SHEET.margin, SHEET.heading / 2, view.width - 2 * SHEET.margin);
  context.font = font;
  for (const { entry, x, line, mark } of placed) {
    const y = below + SHEET.line * (line + 0.5);
    entry.scale?.forEach((rgb, i, all) => {
      context.fillStyle = css(rgb);
      context.fillRect(x + (mark * i) / all.length, y - 5, mark / all.length + 0.5, 10);
    });
    if (mark && !entry.scale) {
      context.fillStyle = entry.colour ? css(entry.colour) : css(data.text, 0.5);
      context.beginPath();
      context.arc(x + mark / 2, y, mark / 2, 0, 2 * Math.PI);
      context.fill();
    }
    context.fillStyle = css(data.text);
    context.fillText(entry.text, x + (mark && mark + 4), y, view.width - x - mark - SHEET.margin);
  }
  return canvas;
}
