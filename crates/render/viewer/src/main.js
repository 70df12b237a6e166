// Puts the viewer together.

import { readAddress, writeAddress } from "./address.js";
import { Camera } from "./camera.js";
import { listenToControls } from "./controls.js";
import { Display } from "./display.js";
import { element } from "./dom.js";
import { listenToSearch } from "./finder.js";
import { listenToKeys, listenToPointers } from "./gestures.js";
import { Graph } from "./graph.js";
import { showStatus, showTooltip } from "./hints.js";
import { Ink } from "./ink.js";
import { Lasso } from "./lasso.js";
import { showLegend } from "./legend.js";
import { Sizes, css } from "./looks.js";
import { Painter } from "./painter.js";
import { Panel } from "./panel.js";
import { savePng } from "./save.js";
import { vertexAt } from "./sight.js";
import { State } from "./state.js";
import { unpack } from "./unpack.js";

const NO_WEBGL = "This viewer needs WebGL 2, which this browser lacks or has switched off. Draw a PNG instead.";
/** In CSS pixels: how near to a vertex a finger must come. */
const FINGER = 20;

function togglePanel(isOpen = Boolean(element("panel", HTMLElement).hidden)) {
  element("panel", HTMLElement).hidden = !isOpen;
  element("toggle", HTMLElement).ariaExpanded = String(isOpen);
}

class Viewer {
  /**
   * @param {Graph} graph
   * @param {Ink} ink
   */
  constructor(graph, ink) {
    this.graph = graph;
    this.canvas = element("graph", HTMLCanvasElement);
    this.camera = new Camera(graph);
    this.state = new State(graph);
    this.display = new Display(this.canvas, new Painter(ink), this.camera, this.state);
    this.lasso = new Lasso(this.camera, this.state);
  }

  moved() {
    showTooltip(this.graph, -1);
    showStatus(this.state, this.camera);
    this.display.moved();
  }

  measure() {
    this.camera.width = Math.max(this.canvas.clientWidth, 1);
    this.camera.height = Math.max(this.canvas.clientHeight, 1);
  }

  showSelection() {
    const { selected, focus } = this.state;
    this.measure();
    if (selected) this.camera.show(selected.vertices, selected.question.kind === "path" ? 1 : 0.85, focus);
    this.moved();
  }

  /**
   * @param {number[]} point
   * @param {number} [reach]
   */
  vertexAt(point, reach) {
    const view = this.camera.view();
    return vertexAt(new Sizes(this.display.looks, view), view, point, reach);
  }

  listenToCanvas() {
    const { camera, state, lasso } = this;
    listenToPointers(this.canvas, camera, lasso, {
      moved: () => this.moved(),
      hovered: (point) => showTooltip(this.graph, point ? this.vertexAt(point) : -1, point ?? undefined),
      clicked: (point, event) => {
        const vertex = this.vertexAt(point, event.pointerType === "touch" ? FINGER : undefined);
        state.pick(vertex, event.shiftKey ? state.focus : undefined);
      },
    });
    listenToKeys(camera, () => this.moved(), {
      escape: () => (lasso.isOn ? lasso.toggle() : state.ask(null)),
      "/": () => element("search", HTMLElement).focus(),
      l: () => lasso.toggle(),
      p: () => togglePanel(),
    });
    new ResizeObserver(() => {
      this.measure();
      this.moved();
    }).observe(this.canvas);
  }

  listenToButtons() {
    const { camera } = this;
    const onClick = (/** @type {string} */ id, /** @type {() => void} */ action) => element(id, HTMLElement).addEventListener("click", action);
    const moves = { "zoom-in": () => camera.zoomBy(1.5), "zoom-out": () => camera.zoomBy(1 / 1.5), fit: () => camera.fit() };
    for (const [id, move] of Object.entries(moves)) {
      onClick(id, move);
      onClick(id, () => this.moved());
    }
    onClick("lasso", () => this.lasso.toggle());
    onClick("save", () => savePng(this.display));
    onClick("toggle", () => togglePanel());
  }

  start() {
    const { camera, state, display } = this;
    togglePanel(innerWidth > 700);
    new Panel(state, () => this.showSelection(), () => this.lasso.selectView());
    listenToControls(state);
    showLegend(state);
    const prepareSearch = listenToSearch(this.graph, (vertex) => {
      state.pick(vertex);
      this.showSelection();
    });
    state.addEventListener("selection", () => {
      if (state.selected) togglePanel(true);
      showStatus(state, camera);
    });
    // Browsers limit how often an address may change.
    let timer = 0;
    display.addEventListener("frame", () => {
      clearTimeout(timer);
      timer = setTimeout(() => writeAddress(camera, state), 100);
    });
    display.addEventListener("frame", () => setTimeout(prepareSearch, 50), { once: true });
    const followAddress = () => {
      clearTimeout(timer);
      readAddress(camera, state);
      this.measure();
      this.moved();
    };
    window.addEventListener("hashchange", followAddress);
    followAddress();
    this.listenToCanvas();
    this.listenToButtons();
  }
}

async function openViewer() {
  const ink = Ink.open();
  if (!ink) return Object.assign(element("message", HTMLElement), { textContent: NO_WEBGL, hidden: false });
  const carrier = element("data", HTMLElement);
  /** @type {import("./unpack.js").Data} */
  const data = await unpack(JSON.parse(carrier.textContent ?? ""));
  const { style } = document.documentElement;
  style.setProperty("--paper", data.paper);
  style.setProperty("--text", css(data.text));
  style.colorScheme = data.text[0] > 128 ? "dark" : "light";
  new Viewer(new Graph(data), ink).start();
}

openViewer();
