// The data as the page carries it, and as it is once inflated.

/**
 * @typedef {object} Column An attribute.
 * @property {string} name
 * @property {string[]} values The distinct ones, commonest first.
 * @property {Uint32Array} codes Each row's place among them, or `NO_VALUE`.
 * @property {boolean} isNumeric
 * @property {(number | null)[]} [numbers] Those of the values, unless the values are plain numbers.
 */

/**
 * @typedef {object} Key What the legend shows.
 * @property {string} title
 * @property {string[] | null} ends Those of a scale.
 * @property {[name: string, shade: number, code: number][]} entries Classes, or beside a scale the colour of no value.
 */

/**
 * @typedef {object} Coding One way to colour the vertices.
 * @property {string} name
 * @property {number[][]} palette It starts with the scale's shades; then come `NEUTRAL` and `PLAIN`.
 * @property {Uint32Array} shades
 * @property {Uint32Array | null} classes
 * @property {string[] | null} names Those of the classes, unless an attribute of the coding's name has them.
 * @property {Key | null} key
 */

/** @typedef {import("./diagram.js").Item[]} Card A vertex with its label inside, about its centre. Its outline comes first. */

/**
 * @typedef {object} Data Lengths are in the pixels of the PNG, about its middle.
 * @property {[number, number]} size The extent to fit.
 * @property {[x: number, y: number, unit: number]} origin The layout's coordinates of that middle, and its units in a pixel.
 * @property {string} heading
 * @property {string} caption
 * @property {boolean} showsLegend
 * @property {number | null} edgeOpacity
 * @property {string} paper
 * @property {number[]} text
 * @property {boolean} transparent
 * @property {boolean} showsLabels
 * @property {boolean} showsEdges
 * @property {boolean} isNamed
 * @property {number} fontSize
 * @property {number} lineWidth
 * @property {Uint32Array[]} axes The bits of two or three coordinates.
 * @property {string[] | number} ids Or the first of ids that count up.
 * @property {string[] | null} labels
 * @property {Uint32Array} ranked Steps from one vertex to the next, most important first.
 * @property {{halves: Uint32Array[], forms: Uint32Array, isSized: boolean, cards: Card[] | null, sides: number[][], isByDegree: boolean, key: {title: string, ends: [string, number][]} | null}} marks
 *   Halves of width and height are in quarters. `sides` holds a vertex and the direction of its label, and `key` a text and a vertex for each end.
 * @property {Column[]} columns
 * @property {number} community Its place among the columns, or -1.
 * @property {(string | null)[]} groupNames For each of that column's values, or none.
 * @property {Coding[]} codings The first is the picture's.
 * @property {Edges} edges
 * @property {import("./diagram.js").Item[][]} backdrop What lies behind the graph, and the names of its ranks.
 * @property {import("./diagram.js").Overview} overview
 * @property {import("./diagram.js").Diagram | null} diagram
 */

/**
 * @typedef {object} Edges
 * @property {Uint32Array} sources Steps from one to the next.
 * @property {Uint32Array} targets Steps from the source.
 * @property {Uint32Array} flags
 * @property {Uint32Array} widths In sixteenths of the usual width.
 * @property {Uint32Array} strengths From 1 to 255, or 0 for none.
 * @property {Uint32Array} lanes The number among the edges with the same ends, and above 16 bits their count.
 * @property {Uint32Array} shades In the first coding's palette.
 * @property {boolean} haveOwnColours
 * @property {Key | null} colourKey
 * @property {{title: string, ends: string[]} | null} widthKey
 * @property {Column[]} columns
 */

export const NO_VALUE = 0xffffffff;
export const NEUTRAL = 64;
export const PLAIN = 65;
/** The bits of an edge's flags. */
export const EDGE = { directed: 1, tail: 2, head: 4, dashed: 8, dotted: 16, hidden: 32, bundled: 64 };
export const FORM = { disc: 0, box: 1, rounded: 2, ellipse: 3, diamond: 4, bare: 5, hidden: 6 };

/** @param {string} base64 */
async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * Each word has the `shared` bits, and for each of the `shifts` one byte of a plane.
 * @param {{count: number, shared: number, shifts: number[], planes: string}} packed
 */
async function joinPlanes({ count, shared, shifts, planes }) {
  const words = new Uint32Array(count).fill(shared);
  const bytes = shifts.length > 0 ? await inflate(planes) : new Uint8Array();
  for (const [plane, shift] of shifts.entries()) {
    for (let i = 0; i < count; i++) words[i] |= bytes[plane * count + i] << shift;
  }
  return words;
}

/**
 * Replaces each `{planes}` with a typed array, and each `{plain}` or `{deflated}` with the JSON that it holds.
 * @param {any} value
 * @returns {Promise<any>}
 */
export async function unpack(value) {
  if (value === null || typeof value !== "object") return value;
  if ("plain" in value) return value.plain;
  if ("planes" in value) return joinPlanes(value);
  if ("deflated" in value) return JSON.parse(new TextDecoder().decode(await inflate(value.deflated)));
  for (const key of Object.keys(value)) value[key] = await unpack(value[key]);
  return value;
}

/**
 * Turns steps, whose lowest bit is the sign, into the numbers that they lead to. Each starts at the number before it,
 * or else at its own among `starts`.
 * @param {Uint32Array} steps
 * @param {Uint32Array} [starts]
 */
export function followSteps(steps, starts) {
  let last = 0;
  for (let i = 0; i < steps.length; i++) {
    last = (starts ? starts[i] : last) + ((steps[i] >>> 1) ^ -(steps[i] & 1));
    steps[i] = last;
  }
  return steps;
}
