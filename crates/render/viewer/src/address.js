// The view, the choices and the selection, kept after the # of the address so that they can be sent with the file.

import { NO_VALUE } from "./unpack.js";

/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {import("./state.js").State} State */

/**
 * @param {Camera} camera
 * @param {State} state
 */
export function addressOf(camera, { graph, choices, defaults, selected }) {
  const parts = new URLSearchParams();
  const view = [camera.x, camera.y, camera.zoom].map((value) => Number(value.toPrecision(8)));
  if (String(view) !== "0,0,1" || camera.yaw || camera.pitch) parts.set("view", String(camera.isSolid ? [...view, camera.yaw, camera.pitch] : view));
  if (choices.colour !== defaults.colour) parts.set("colour", choices.colour);
  if (choices.size !== defaults.size) parts.set("size", choices.size);
  if (choices.showsEdges !== defaults.showsEdges) parts.set("edges", choices.showsEdges ? "all" : "none");
  for (const { by, codes } of choices.only) {
    parts.append("only", String(codes));
    parts.append("of", by);
  }
  if (choices.filter) {
    parts.set("filter", choices.filter.measure);
    parts.set("range", String([choices.filter.low, choices.filter.high]));
  }
  const question = selected?.question;
  if (question?.kind === "vertex") parts.set("vertex", graph.id(question.vertex));
  if (question?.kind === "vertex" && question.steps > 1) parts.set("steps", String(question.steps));
  if (question?.kind === "vertex" && question.way !== "both") parts.set("way", question.way);
  if (question?.kind === "path") question.ends.forEach((end) => parts.append("path", graph.id(end)));
  if (question?.kind === "group") parts.set("group", graph.data.columns[graph.data.community].values[question.code]);
  if (question?.kind === "lasso") parts.set("lasso", String([question.turn, question.corners]));
  return String(parts).replaceAll("%2C", ",");
}

/**
 * Whatever does not fit this graph is passed over.
 * @param {Camera} camera
 * @param {State} state
 */
export function readAddress(camera, state) {
  const parts = new URLSearchParams(location.hash.slice(1));
  const numbers = (/** @type {string} */ name) => parts.get(name)?.split(",").map(Number).filter((x) => !Number.isNaN(x)) ?? [];
  const [x = 0, y = 0, zoom = 1, yaw = 0, pitch = 0] = numbers("view").filter((value) => Math.abs(value) < 1e9);
  Object.assign(camera, { x, y, zoom: 1, yaw, pitch });
  camera.zoomBy(zoom);

  const { graph, defaults } = state;
  const among = (/** @type {string} */ name, /** @type {string[]} */ known) => known.find((value) => value === parts.get(name));
  const measure = among("filter", graph.measures());
  const [low = -Infinity, high = Infinity] = numbers("range");
  const colour = among("colour", graph.data.codings.map((coding) => coding.name)) ?? defaults.colour;
  const only = parts.getAll("only").map((text, i) => {
    const by = graph.coding(parts.getAll("of")[i] ?? colour).name;
    return { by, codes: text.split(",").map(Number).filter((code) => code === NO_VALUE || code in graph.classNames(by)) };
  });
  state.choose({
    colour,
    size: among("size", ["none", ...graph.measures()]) ?? defaults.size,
    showsEdges: parts.has("edges") ? parts.get("edges") !== "none" : defaults.showsEdges,
    only: only.filter(({ by, codes }) => graph.coding(by).classes && codes.length > 0),
    filter: measure ? { measure, low, high } : null,
  });

  const [vertex = -1] = parts.getAll("vertex").map((id) => graph.find(id));
  const ends = parts.getAll("path").map((id) => graph.find(id));
  const code = graph.data.columns[graph.data.community]?.values.indexOf(parts.get("group") ?? "") ?? -1;
  const lasso = numbers("lasso").filter(Number.isFinite).slice(0, 100_000);
  const [turn, ...corners] = Array.from({ length: lasso.length >> 1 }, (_, i) => lasso.slice(2 * i, 2 * i + 2));
  const way = /** @type {const} */ (["out", "in"]).find((own) => own === parts.get("way")) ?? "both";
  if (vertex >= 0) state.ask({ kind: "vertex", vertex, way, steps: Math.max(Math.floor(numbers("steps")[0] ?? 1), 1) });
  else if (ends.length === 2 && !ends.includes(-1)) state.ask({ kind: "path", ends });
  else if (code >= 0) state.ask({ kind: "group", code });
  else state.ask(corners.length >= 3 ? { kind: "lasso", corners, turn } : null);
}
