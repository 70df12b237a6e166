// Vertices one by one: discs with a ring of paper, and cards with their labels.

import { drawItems } from "./diagram.js";
import { css } from "./looks.js";
import { FORM, NEUTRAL, PLAIN } from "./unpack.js";

/**
 * Begins a path around a vertex, `gap` outside its mark.
 * @param {Pick<import("./strokes.js").Layer, "context" | "view" | "sizes">} layer
 * @param {number} vertex
 */
export function traceMark({ context, view, sizes }, vertex, gap = 0) {
  const form = sizes.looks.hasOwnMarks ? sizes.looks.graph.data.marks.forms[vertex] : FORM.disc;
  const [x, y] = [view.x(vertex), view.y(vertex)];
  const [across, down] = [sizes.half(vertex) + gap, sizes.half(vertex, 1) + gap];
  context.beginPath();
  if (form === FORM.disc || form === FORM.ellipse) {
    context.ellipse(x, y, across, down, 0, 0, 2 * Math.PI);
  } else if (form === FORM.diamond) {
    for (const [dx, dy] of [[-across, 0], [0, -down], [across, 0], [0, down]]) context.lineTo(x + dx, y + dy);
    context.closePath();
  } else if (form !== FORM.hidden) {
    context.roundRect(x - across, y - down, 2 * across, 2 * down, form === FORM.rounded ? 0.4 * Math.min(across, down) : 0);
  }
}

/**
 * @param {import("./strokes.js").Layer} layer
 * @param {number} vertex
 * @param {import("./unpack.js").Card} card
 */
function drawCard(layer, vertex, card) {
  const { context, view, sizes } = layer;
  const { looks } = sizes;
  const { data } = looks.graph;
  const place = [view.x(vertex), view.y(vertex), sizes.growth];
  if (looks.isDefault) return drawItems(context, card, place);
  const stroke = css(looks.colour(vertex));
  const isPlain = [NEUTRAL, PLAIN].includes(looks.coding.shades[vertex]);
  drawItems(context, card.slice(0, 1), place, { fill: data.paper, stroke });
  if (!isPlain) drawItems(context, card.slice(0, 1), place, { fill: css(looks.colour(vertex), 0.38), stroke });
  drawItems(context, card.slice(1), place, { fill: "transparent", stroke, text: css(data.text) });
}

/** @param {import("./strokes.js").Layer} layer */
export function drawMarks(layer) {
  const { context, sizes } = layer;
  const { looks } = sizes;
  for (const vertex of layer.vertices) {
    const half = sizes.half(vertex);
    context.globalAlpha = layer.view.clarity(vertex);
    if (looks.cards) {
      drawCard(layer, vertex, looks.cards[vertex]);
    } else if (half > 0) {
      traceMark(layer, vertex, half >= 2 ? 0.5 : 0);
      context.fillStyle = css(looks.colour(vertex));
      context.fill();
      // A hub would be lost among its own group's colour.
      const isHub = !looks.hasOwnMarks && looks.shares[vertex] > 0.6 && half >= 5;
      context.strokeStyle = isHub ? css(looks.graph.data.text) : looks.graph.data.paper;
      context.lineWidth = 1;
      if (half >= 2) context.stroke();
    }
  }
  context.globalAlpha = 1;
}
