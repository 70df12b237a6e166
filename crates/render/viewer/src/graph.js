// The graph as the page carries it, unpacked into typed arrays.

/**
 * @typedef {object} Packed What the Rust side writes; arrays of numbers are little-endian base64.
 * @property {[number, number]} size The extent to fit, in the positions' units.
 * @property {boolean} solid Whether the layout is 3D.
 * @property {string} paper
 * @property {string} text
 * @property {boolean} transparent
 * @property {boolean} showsLabels
 * @property {number[][]} palette
 * @property {number} neutral The palette's neutral entry; those before it form the scale.
 * @property {{title: string, ends: string[] | null, entries: [string, number][]} | null} legend
 * @property {string[]} ids
 * @property {string[] | null} labels
 * @property {string} positions
 * @property {string} shades
 * @property {string} radii In quarters of the positions' unit.
 * @property {string} ranked The vertices, most important first.
 * @property {string} counts For each vertex, its neighbours with a higher number.
 * @property {string} targets Those neighbours.
 */

/** @param {string} base64 */
function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export class Graph {
  /** @param {Packed} packed */
  constructor(packed) {
    this.packed = packed;
    this.ids = packed.ids;
    this.labels = packed.labels ?? packed.ids;
    this.positions = new Float32Array(unpack(packed.positions).buffer);
    this.shades = new Uint32Array(unpack(packed.shades).buffer);
    this.radii = unpack(packed.radii);
    this.ranked = new Uint32Array(unpack(packed.ranked).buffer);
    const targets = new Uint32Array(unpack(packed.targets).buffer);
    /** Both ends of each edge. */
    this.edges = new Uint32Array(2 * targets.length);
    this.degrees = new Uint32Array(this.ids.length);
    this.totalLength = 0;
    let edge = 0;
    new Uint32Array(unpack(packed.counts).buffer).forEach((count, u) => {
      for (const end = edge + count; edge < end; edge++) {
        const v = targets[edge];
        this.edges[2 * edge] = u;
        this.edges[2 * edge + 1] = v;
        this.degrees[u]++;
        this.degrees[v]++;
        this.totalLength += Math.min(this.distance(u, v), packed.size[0]);
      }
    });
  }

  /**
   * @param {number} u
   * @param {number} v
   */
  distance(u, v) {
    const p = this.positions;
    return Math.sqrt((p[3 * u] - p[3 * v]) ** 2 + (p[3 * u + 1] - p[3 * v + 1]) ** 2 + (p[3 * u + 2] - p[3 * v + 2]) ** 2);
  }

  /** @param {number} vertex */
  neighbours(vertex) {
    const found = [];
    for (let i = this.edges.indexOf(vertex); i >= 0; i = this.edges.indexOf(vertex, i + 1)) found.push(this.edges[i ^ 1]);
    return found;
  }

  /**
   * Exact matches first, then the most important vertices that contain the text.
   * @param {string} text
   * @param {number} most
   */
  search(text, most) {
    const wanted = text.trim().toLowerCase();
    if (wanted === "") return [];
    const exact = [];
    const partial = [];
    for (const v of this.ranked) {
      const id = this.ids[v].toLowerCase();
      const label = this.labels[v].toLowerCase();
      if (id === wanted || label === wanted) exact.push(v);
      else if (partial.length < most && (id.includes(wanted) || label.includes(wanted))) partial.push(v);
    }
    return exact.concat(partial).slice(0, most);
  }
}
