// batchlayout/cytoscape: the layout extension "batchlayout".

import { inSlices, isDue } from "./platform.js";
import { onScreen } from "./screen.js";

/** What Cytoscape.js reads itself, as for its own layouts. */
const OF_HOST = {
  fit: true,
  padding: 30,
  animate: false,
  animationDuration: 500,
  animationEasing: undefined,
  animateFilter: () => true,
  boundingBox: undefined,
  spacingFactor: undefined,
  nodeDimensionsIncludeLabels: false,
  transform: undefined,
  zoom: undefined,
  pan: undefined,
  ready: undefined,
  stop: undefined,
};
const NOT_PASSED_ON = [...Object.keys(OF_HOST), "name", "cy", "eles", "randomize", "idealEdgeLength"];
/** In a node's scratch: that it has been laid out. */
const PLACED = "_batchlayout";

/** @param {any} options */
function* graphOf({ eles, randomize, ...options }) {
  const [nodes, edges, groups] = [/** @type {any[]} */ ([]), /** @type {any[]} */ ([]), /** @type {any[]} */ ([])];
  const ends = new Set();
  for (const edge of eles.edges()) {
    if (!eles.contains(edge.source()) || !eles.contains(edge.target())) continue;
    ends.add(edge.data("source")).add(edge.data("target"));
    if (isDue(edges.push({ ...edge.data() }))) yield;
  }
  for (const node of eles.nodes()) {
    const [id, parent, { x, y }] = [node.id(), node.data("parent"), node.position()];
    if (node.isParent()) {
      // Its children decide where it is, so it is a vertex only for the sake of its edges.
      if (ends.has(id)) nodes.push({ id, parent, width: 1, height: 1 });
      else groups.push({ id, parent });
      continue;
    }
    const { w: width, h: height } = node.layoutDimensions(options);
    const starts = randomize === undefined ? node.scratch(PLACED) : !randomize && (x !== 0 || y !== 0);
    const place = { x: starts ? x : null, y: starts ? y : null, fx: node.locked() ? x : null, fy: node.locked() ? y : null };
    if (isDue(nodes.push({ ...node.data(), parent, width, height, radius: undefined, ...place }))) yield;
  }
  return { nodes, edges, groups };
}

/** @param {any} layout @param {AbortSignal} signal */
async function lay(layout, signal) {
  const { options } = layout;
  const { nodes, ...others } = await inSlices(graphOf(options), signal);
  const own = Object.fromEntries(Object.entries(options).filter(([key]) => !NOT_PASSED_ON.includes(key)));
  const meanWidth = nodes.reduce((sum, node) => sum + node.width, 0) / nodes.length || 30;
  const settings = { noOverlap: true, springLength: options.idealEdgeLength, ...own, signal };
  const { ids, positions, dimensions } = await onScreen(nodes, others, settings, 2.5 * meanWidth);
  const numbers = new Map(ids.map((id, v) => [id, v * dimensions]));
  const placed = options.eles.nodes().filter((/** @type {any} */ node) => !node.isParent() && numbers.has(node.id()));
  placed.forEach((/** @type {any} */ node) => void node.scratch(PLACED, true));
  return () => {
    placed.layoutPositions(layout, options, (/** @type {any} */ node) => {
      const at = /** @type {number} */ (numbers.get(node.id()));
      return { x: positions[at], y: positions[at + 1] };
    });
  };
}

/** Registers the layout, for `cytoscape.use`. @param {any} cytoscape */
export default function register(cytoscape) {
  // Cytoscape.js calls this without `new`, so it cannot be a class.
  /** @this {any} @param {object} options */
  function BatchLayout(options) {
    this.options = { ...OF_HOST, ...options };
  }

  /** @type {ThisType<any> & Record<string, Function>} */
  const methods = {
    run() {
      this.running?.abort();
      const running = (this.running = new AbortController());
      this.options.signal?.addEventListener("abort", () => this.stop(), { once: true });
      const fail = (/** @type {Error} */ error) => {
        if (running.signal.aborted) return;
        this.stop();
        throw error;
      };
      const finish = (/** @type {() => void} */ place) => {
        if (running.signal.aborted) return;
        this.running = undefined;
        if (!this.options.cy.destroyed()) place();
      };
      /** Rejects if the layout fails. */
      this.done = lay(this, running.signal).then(finish, fail);
      return this;
    },
    stop() {
      this.running?.abort();
      this.running = undefined;
      if (this.options.stop) this.one("layoutstop", this.options.stop);
      return this.emit("layoutstop");
    },
  };
  Object.assign(BatchLayout.prototype, methods);
  cytoscape("layout", "batchlayout", BatchLayout);
}
