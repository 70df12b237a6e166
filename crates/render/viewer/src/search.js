// Finding vertices by id, label or attribute. Each field is one long folded string, which `indexOf` scans quickly.

import { Buckets } from "./buckets.js";
import { NO_VALUE } from "./unpack.js";

/** Of one field's values that contain the text, only this many are counted and ranked. */
const MOST_VALUES = 2000;
const SEPARATOR = "\0";
/** Letters that no accent is taken from. */
const PLAIN_LETTERS = new Map(Object.entries({ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ς: "σ" }));
/** How well a value matches, best first. */
const [WHOLE, WORD, START_OF_WORD, PART] = [0, 1, 2, 3];

/**
 * Without case, accents and apostrophes, and with one kind of dash and of quotation mark.
 * @param {string} text
 */
export function folded(text) {
  const lowered = text.toLowerCase();
  if (/^[ -&(-_a-~]*$/.test(lowered)) return lowered;
  const bare = lowered.replace(/['`´‘’ʻʼ′]/g, "").normalize("NFKD").replace(/[\u0300-\u036f]/g, "").replaceAll(SEPARATOR, "");
  return bare.replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter).replace(/\p{Pd}/gu, "-").replace(/[“”„]/g, '"').replace(/\s/g, " ").toLowerCase();
}

/** @param {number} code Of a folded character. */
const isInWord = (code) => code > 0x7f || (code >= 0x30 && code <= 0x39) || (code >= 0x61 && code <= 0x7a);

class Field {
  /**
   * @param {string[]} values
   * @param {import("./unpack.js").Column | null} column Null where the values are the vertices' own, by rank.
   * @param {Buckets | null} holders For each value of a column, the ranks of the vertices that have it.
   */
  constructor(values, column, holders) {
    const plain = values.map(folded);
    this.text = SEPARATOR + plain.join(SEPARATOR) + SEPARATOR;
    /** Where the separator before each value stands, and the last one. */
    this.starts = new Uint32Array(values.length + 1);
    plain.forEach((value, place) => (this.starts[place + 1] = this.starts[place] + value.length + 1));
    this.column = column;
    this.holders = holders;
  }

  /**
   * The value in which an offset lies, which is none before the `first`.
   * @param {number} at
   * @param {number} first
   */
  placeOf(at, first) {
    let step = 1;
    while (this.starts[first + step] <= at) [first, step] = [first + step, 2 * step];
    for (; step >= 1; step >>= 1) if (this.starts[first + step] <= at) first += step;
    return first;
  }

  /**
   * Visits the values that hold `wanted`, some more than once. Returns whether those were all.
   * @param {string} wanted
   * @param {(place: number, quality: number) => void} visit
   */
  scan(wanted, visit) {
    const { text } = this;
    let [place, count] = [-1, 0];
    for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length)) {
      if (at >= this.starts[place + 1]) [place, count] = [this.placeOf(at, place + 1), count + 1];
      if (count > MOST_VALUES) {
        const whole = text.indexOf(SEPARATOR + wanted + SEPARATOR, at - 1);
        if (whole >= 0) visit(this.placeOf(whole, 0), WHOLE);
        return false;
      }
      const [before, after] = [text.charCodeAt(at - 1), text.charCodeAt(at + wanted.length)];
      visit(place, before === 0 && after === 0 ? WHOLE : isInWord(before) ? PART : isInWord(after) ? START_OF_WORD : WORD);
    }
    return true;
  }
}

export class Search {
  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.fields = [new Field(Array.from(graph.ranked, (v) => graph.id(v)), null, null)];
    if (graph.data.labels) this.fields.push(new Field(Array.from(graph.ranked, (v) => graph.label(v)), null, null));
    for (const column of graph.data.columns) {
      const { values, codes } = column;
      const holders = new Buckets(values.length, (add) => graph.ranked.forEach((v, rank) => codes[v] !== NO_VALUE && add(codes[v], rank)));
      this.fields.push(new Field(values, column, holders));
    }
  }

  /**
   * Ids and labels come before attributes. In each, whole values come first, then whole words, and then parts; each by importance.
   * @param {string} text
   * @param {Uint8Array} shown Others are only counted.
   */
  find(text, shown) {
    const { graph, fields } = this;
    const wanted = folded(text.trim());
    // By rank: how well the vertex matches, where more is better and 0 is not at all; and in which field.
    const [scores, sources] = [new Uint8Array(graph.count), new Uint16Array(graph.count)];
    /** @type {number[]} */
    const ranks = [];
    let isComplete = true;
    for (const [number, field] of wanted ? fields.entries() : []) {
      const add = (/** @type {number} */ rank, /** @type {number} */ score) => {
        if (scores[rank] === 0) ranks.push(rank);
        if (score <= scores[rank]) return;
        scores[rank] = score;
        sources[rank] = number;
      };
      const { holders } = field;
      const isWhole = field.scan(wanted, (place, quality) => {
        if (!holders) return add(place, 8 - quality);
        const room = Math.max(4 * MOST_VALUES - ranks.length, 100);
        isComplete &&= holders.of(place).length <= room;
        for (const rank of holders.of(place).subarray(0, room)) add(rank, 4 - quality);
      });
      isComplete &&= isWhole;
    }
    const keys = new Uint32Array(ranks).filter((rank) => shown[graph.ranked[rank]]).map((rank) => (8 - scores[rank]) * graph.count + rank).sort();
    const match = (/** @type {number} */ place) => {
      const rank = keys[place] % graph.count;
      const [vertex, { column }] = [graph.ranked[rank], fields[sources[rank]]];
      return { vertex, reason: column ? `${column.name}: ${column.values[column.codes[vertex]]}` : "" };
    };
    return { count: keys.length, hiddenCount: ranks.length - keys.length, isComplete, match };
  }
}
