// Puts the viewer together.

import { Camera } from "./camera.js";
import { listenToKeys, listenToPointers } from "./gestures.js";
import { Graph } from "./graph.js";
import { drawLabels } from "./labels.js";
import { element, listenToSearch, saveAsPng, showLegend, showTooltip } from "./panels.js";
import { Renderer } from "./renderer.js";

/** Smoothing more edges than this would make each frame slow. */
const MOST_SMOOTHED_EDGES = 500000;

function start() {
  const graph = new Graph(JSON.parse(element("data", HTMLElement).textContent ?? ""));
  document.documentElement.style.setProperty("--paper", graph.packed.paper);
  document.documentElement.style.setProperty("--text", graph.packed.text);
  const [canvas, overlay] = [element("graph", HTMLCanvasElement), element("labels", HTMLCanvasElement)];
  const gl = canvas.getContext("webgl", { antialias: graph.edges.length <= 2 * MOST_SMOOTHED_EDGES, depth: false });
  const context = overlay.getContext("2d");
  if (!gl?.getExtension("OES_element_index_uint") || !context) {
    const textContent = "This viewer needs WebGL, which this browser lacks or has switched off. Draw a PNG instead.";
    Object.assign(element("message", HTMLElement), { textContent, hidden: false });
    return;
  }

  const camera = new Camera(graph);
  let renderer = new Renderer(gl, graph);
  /** @type {number[]} */
  let selection = [];
  let isDue = false;
  const draw = () => {
    isDue = false;
    renderer.draw(camera, selection);
    drawLabels(context, camera, selection);
    const counts = `${graph.ids.length.toLocaleString("en")} vertices, ${(graph.edges.length / 2).toLocaleString("en")} edges`;
    const subject = selection.length > 0 ? `${graph.labels[selection[0]].slice(0, 80)}: ${selection.length - 1} neighbours` : counts;
    const hint = graph.packed.solid ? " · drag turns, Shift-drag pans" : "";
    element("status", HTMLElement).textContent = `${subject} · zoom ${camera.zoom.toFixed(1)}×${hint}`;
  };
  const redraw = () => {
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  };
  const moved = () => {
    showTooltip(graph, -1);
    redraw();
  };
  const select = (/** @type {number} */ vertex) => {
    selection = vertex < 0 ? [] : [vertex, ...graph.neighbours(vertex)];
    redraw();
  };
  const resize = () => {
    const zoom = camera.zoom;
    [camera.width, camera.height] = [Math.max(canvas.clientWidth, 1), Math.max(canvas.clientHeight, 1)];
    canvas.width = overlay.width = Math.round(camera.width * devicePixelRatio);
    canvas.height = overlay.height = Math.round(camera.height * devicePixelRatio);
    camera.zoomBy(zoom / camera.zoom);
    moved();
  };

  const hovered = (/** @type {number} */ x, /** @type {number} */ y) => showTooltip(graph, camera.pick(x, y), x, y);
  listenToPointers(canvas, camera, {
    moved,
    hovered,
    clicked: (x, y) => {
      select(camera.pick(x, y));
      hovered(x, y);
    },
  });
  listenToKeys(camera, moved, { Escape: () => select(-1), "/": () => element("search", HTMLElement).focus() });
  listenToSearch(graph, (vertex) => {
    select(vertex);
    // Close enough to tell its neighbours apart, with most of them in view.
    const lengths = selection.map((v) => graph.distance(vertex, v)).sort((a, b) => a - b);
    const reach = lengths[Math.floor(0.8 * lengths.length)] * camera.scale;
    camera.zoomBy(Math.max(reach > 0 ? Math.min(camera.width, camera.height) / 6 / reach : 1, 1 / camera.zoom));
    camera.centreOn(vertex);
  });
  const buttons = {
    "zoom-in": () => camera.zoomBy(1.5),
    "zoom-out": () => camera.zoomBy(1 / 1.5),
    fit: () => camera.fit(),
    // WebGL keeps a frame only until the browser has shown it, so it is drawn again first.
    save: () => {
      draw();
      saveAsPng([canvas, overlay], graph.packed);
    },
  };
  for (const [id, action] of Object.entries(buttons)) {
    element(id, HTMLElement).addEventListener("click", () => {
      action();
      moved();
    });
  }
  canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
  canvas.addEventListener("webglcontextrestored", () => {
    gl.getExtension("OES_element_index_uint");
    renderer = new Renderer(gl, graph);
    redraw();
  });
  window.addEventListener("resize", resize);
  showLegend(graph.packed);
  resize();
  camera.fit();
}

start();
