// Puts the viewer together.

import { Camera } from "./camera.js";
import { listenToControls } from "./controls.js";
import { Display } from "./display.js";
import { element } from "./dom.js";
import { Drag } from "./drag.js";
import { listenToMaker } from "./embedding.js";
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
import { State } from "./state.js";
import { targetAt } from "./targets.js";
import { Undo } from "./undo.js";
import { unpack } from "./unpack.js";

const NO_WEBGL = "This viewer needs WebGL 2, which this browser lacks or has switched off. Draw a PNG instead.";
const TOO_OLD = "This viewer needs a browser from 2023 or later, as this one lacks DecompressionStream. Draw a PNG instead.";
/** In CSS pixels: how near to a vertex a finger must come, and a zoom that is to turn about it. */
const FINGER = 20;
const AIM = 80;

function togglePanel(isOpen = Boolean(element("panel", HTMLElement).hidden)) {
  element("panel", HTMLElement).hidden = !isOpen;
  element("toggle", HTMLElement).ariaExpanded = String(isOpen);
}

class Viewer {
  /**
   * @param {Graph} graph
   * @param {Ink | null} ink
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
   * In 3D, the view then turns about the selected vertex if that is in it, or else about what a close view is aimed at.
   * @param {number[]} point
   */
  aim(point) {
    const { camera, state } = this;
    if (!camera.isSolid) return;
    const view = camera.view();
    const isAimedAt = (/** @type {number} */ v) => v >= 0 && Math.hypot(view.x(v) - point[0], view.y(v) - point[1]) < FINGER;
    if (state.focus >= 0 && view.holds(state.focus)) camera.pivot = state.focus;
    else if (camera.zoom <= 1) camera.pivot = -1;
    else if (!isAimedAt(camera.pivot)) camera.pivot = targetAt([], new Sizes(this.display.looks, view), view, point, AIM)?.number ?? -1;
  }

  /** @param {number[]} point */
  vertexAt(point) {
    const target = this.display.targetAt(point);
    return target && target.kind !== "region" ? target.number : -1;
  }

  /** @type {import("./gestures.js").Reactions["pressed"]} */
  pressed(point, isTouch) {
    const { camera, state, lasso } = this;
    if (lasso.isOn) {
      lasso.extend(point);
      return lasso;
    }
    // A finger covers some vertex wherever it lands, and in 3D a drag turns. So there a vertex must be selected first.
    const target = this.display.targetAt(point, isTouch ? FINGER : undefined);
    if (target?.kind !== "dot") return null;
    const isSelected = state.focus >= 0 ? state.focus === target.number : state.selected?.vertices.includes(target.number);
    return isSelected || (target.isHit && !isTouch && !camera.isSolid) ? new Drag(camera, state, target.number, point) : null;
  }

  /** @type {import("./gestures.js").Reactions["clicked"]} */
  clicked(point, isTouch, hasShift) {
    const { state } = this;
    const target = this.display.targetAt(point, isTouch ? FINGER : undefined);
    if (target?.kind === "region") {
      this.camera.frame(this.graph.data.overview.regions[target.number].bounds);
      this.moved();
    } else if (target) {
      state.pick(target.number, hasShift ? state.focus : undefined);
    } else if (state.focus >= 0 && state.pathStart < 0) {
      // What took more than a click to select takes more than one to lose.
      state.ask(null);
    }
  }

  /** @param {Undo} undo */
  listenToCanvas(undo) {
    const { camera, state, lasso } = this;
    listenToPointers(this.canvas, camera, {
      moved: () => this.moved(),
      aimed: (point) => this.aim(point),
      hovered: (point) => showTooltip(this.graph, point ? this.vertexAt(point) : -1, point ?? undefined),
      pressed: (...given) => this.pressed(...given),
      clicked: (...given) => this.clicked(...given),
    });
    const movedByKey = (/** @type {boolean} */ hasTurned) => {
      if (!hasTurned) this.aim([camera.width / 2, camera.height / 2]);
      this.moved();
    };
    listenToKeys(camera, movedByKey, {
      escape: () => (lasso.isOn ? lasso.toggle() : state.ask(null)),
      "/": () => element("search", HTMLElement).focus(),
      l: () => lasso.toggle(),
      p: () => togglePanel(),
      "control z": () => undo.go(-1),
      "control y": () => undo.go(1),
      "control shift z": () => undo.go(1),
    });
    new ResizeObserver(() => {
      this.measure();
      this.moved();
    }).observe(this.canvas);
  }

  /** The panel may take the room of what has been selected. */
  openPanel() {
    const { camera, state } = this;
    if (!element("panel", HTMLElement).hidden) return;
    const inView = state.chief.filter((vertex) => camera.view().holds(vertex));
    togglePanel(true);
    this.measure();
    inView.forEach((vertex) => camera.reveal(vertex));
  }

  /** @param {Undo} undo */
  listenToButtons(undo) {
    const { camera, state } = this;
    const onClick = (/** @type {string} */ id, /** @type {() => void} */ action) => element(id, HTMLElement).addEventListener("click", action);
    const moves = { "zoom-in": () => camera.zoomBy(1.5), "zoom-out": () => camera.zoomBy(1 / 1.5), fit: () => camera.fit() };
    for (const [id, move] of Object.entries(moves)) {
      onClick(id, move);
      onClick(id, () => this.aim([camera.width / 2, camera.height / 2]));
      onClick(id, () => this.moved());
    }
    onClick("undo", () => undo.go(-1));
    undo.addEventListener("change", () => (element("undo", HTMLElement).ariaDisabled = String(undo.place === 0)));
    onClick("no-path", () => state.ask(state.selected?.question ?? null));
    onClick("lasso", () => this.lasso.toggle());
    onClick("save", () => savePng(this.display));
    onClick("toggle", () => togglePanel());
  }

  start() {
    const { camera, state, display } = this;
    togglePanel(innerWidth > 700);
    new Panel(state, () => this.showSelection(), () => this.lasso.selectView());
    const listClasses = listenToControls(state);
    showLegend(state, display, (by) => {
      togglePanel(true);
      listClasses(by);
    });
    const prepareSearch = listenToSearch(state, (vertex) => {
      state.pick(vertex);
      this.showSelection();
    });
    // It must see each change before the camera follows that.
    const undo = new Undo(camera, state);
    const followSelection = () => {
      if (state.selected) this.openPanel();
      if (state.focus >= 0) camera.pivot = state.focus;
      showStatus(state, camera);
    };
    state.addEventListener("selection", followSelection);
    // Browsers limit how often an address may change.
    let timer = 0;
    display.addEventListener("frame", () => {
      clearTimeout(timer);
      timer = setTimeout(() => undo.write(), 100);
    });
    display.addEventListener("frame", () => setTimeout(prepareSearch, 50), { once: true });
    undo.addEventListener("restore", () => {
      clearTimeout(timer);
      this.measure();
      this.moved();
    });
    followSelection();
    this.measure();
    this.moved();
    this.listenToCanvas(undo);
    this.listenToButtons(undo);
    listenToMaker(state);
  }
}

/** @param {string} text */
function showMessage(text) {
  Object.assign(element("message", HTMLElement), { textContent: text, hidden: false });
}

async function openViewer() {
  if (typeof DecompressionStream === "undefined") return showMessage(TOO_OLD);
  const carrier = element("data", HTMLElement);
  /** @type {import("./unpack.js").Data} */
  const data = await unpack(JSON.parse(carrier.textContent ?? ""));
  const { style } = document.documentElement;
  style.setProperty("--paper", data.paper);
  style.setProperty("--text", css(data.text));
  style.colorScheme = data.text[0] > 128 ? "dark" : "light";
  const graph = new Graph(data);
  const needsInk = Painter.needsInk(graph);
  const ink = needsInk ? Ink.open() : null;
  if (needsInk && !ink) return showMessage(NO_WEBGL);
  new Viewer(graph, ink).start();
}

openViewer().catch((error) => showMessage(`This viewer cannot be opened: ${error}`));
