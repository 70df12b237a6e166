// Labels for the most important vertices in view, as many as fit. Zooming in makes room for more.

const LINE_HEIGHT = 16;
const LONGEST = 40;
/** Labels that are tried but find no room, before giving up. */
const MOST_MISSES = 400;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("./camera.js").Camera} camera
 * @param {number[]} selection
 */
export function drawLabels(context, camera, selection) {
  const { graph, width, height } = camera;
  const density = context.canvas.width / width;
  context.setTransform(density, 0, 0, density, 0, 0);
  context.clearRect(0, 0, width, height);
  if (!graph.packed.showsLabels && selection.length === 0) return;
  context.font = "12px system-ui, sans-serif";
  context.textBaseline = "middle";
  context.lineJoin = "round";
  context.lineWidth = 3;
  context.strokeStyle = graph.packed.paper;
  context.fillStyle = graph.packed.text;

  // A large graph seen whole is about its shape, so labels wait for a closer look.
  const isSmall = graph.ids.length <= 100 || selection.length > 0;
  const most = Math.min(isSmall ? 100 : 12 * (camera.zoom - 0.99) + (graph.packed.labels ? 12 : 0), (width * height) / 4000);
  const at = camera.projector();
  /** @type {number[][]} */
  const taken = [];
  let misses = 0;
  for (const v of selection.length > 0 ? selection : graph.ranked) {
    if (taken.length + 1 > most || misses > MOST_MISSES) break;
    const [x, y] = [at(v, 0), at(v, 1)];
    if (x < 0 || y < 0 || x > width || y > height) continue;
    const label = graph.labels[v].length > LONGEST ? `${graph.labels[v].slice(0, LONGEST)}…` : graph.labels[v];
    const gap = 5 + (graph.radii[v] / 4) * Math.min(camera.scale, 1.2);
    const length = context.measureText(label).width;
    const left = x + gap + length > width ? x - gap - length : x + gap;
    if (taken.some(([from, to, middle]) => left < to + 6 && from < left + length + 6 && Math.abs(middle - y) < LINE_HEIGHT)) {
      misses++;
      continue;
    }
    taken.push([left, left + length, y]);
    context.strokeText(label, left, y);
    context.fillText(label, left, y);
  }
}
