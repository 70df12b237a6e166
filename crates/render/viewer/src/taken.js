// The places of a view that names may no longer cover.

/** The side of a cell, in CSS pixels. */
const CELL = 3;

export class Taken {
  /** @param {import("./camera.js").View} view */
  constructor(view) {
    this.columns = Math.ceil(view.width / CELL);
    this.rows = Math.ceil(view.height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /**
   * Nothing outside the view is free.
   * @param {number[]} area Left, top, right and bottom.
   */
  isFree(area) {
    const [left, top, right, bottom] = area.map((side) => Math.round(side / CELL));
    if (left < 0 || top < 0 || right > this.columns || bottom > this.rows) return false;
    for (let row = top; row < bottom; row++) {
      if (this.cells.subarray(row * this.columns + left, row * this.columns + right).includes(1)) return false;
    }
    return true;
  }

  /** @param {number[]} area */
  take(area) {
    const [left, top, right, bottom] = area.map((side, i) => Math.min(Math.max(Math.round(side / CELL), 0), i % 2 ? this.rows : this.columns));
    for (let row = top; row < bottom; row++) this.cells.fill(1, row * this.columns + left, row * this.columns + right);
  }
}
