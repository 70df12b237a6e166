// WebGL, for more edges and vertices than can be drawn one by one. Edges add up as ink, which is tone-mapped for the
// view in hand. All places are in CSS pixels.

import { compilePrograms } from "./shaders.js";

/** The points that go to the graphics card at once. Between batches the page can answer. */
export const BATCH = 1 << 18;
/** The rows of ink from which the tones are chosen. */
const SAMPLED_ROWS = 32;

export class Ink {
  /** Null without WebGL 2, or where it cannot add up floats. */
  static open() {
    const canvas = document.createElement("canvas");
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false, preserveDrawingBuffer: true });
    const hasFloats = gl?.getExtension("EXT_color_buffer_float") ?? gl?.getExtension("EXT_color_buffer_half_float");
    return gl && hasFloats ? new Ink(canvas, gl) : null;
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {WebGL2RenderingContext} gl
   */
  constructor(canvas, gl) {
    this.canvas = canvas;
    this.gl = gl;
    this.programs = compilePrograms(gl);
    this.format = gl.getExtension("EXT_float_blend") ? gl.RGBA32F : gl.RGBA16F;
    this.largest = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), 8192);
    this.framebuffer = gl.createFramebuffer();
    /** @type {WebGLTexture | null} */
    this.texture = null;
    /** Ink is this many times as fine as the canvas, which smooths the lines. */
    this.samples = 1;
    this.view = [1, 1];
    this.places = new Float32Array(3 * BATCH);
    this.colours = new Uint8Array(4 * BATCH);
    this.count = 0;
    this.buffers = [gl.createBuffer(), gl.createBuffer()];
    gl.enable(gl.BLEND);
  }

  /** @param {import("./camera.js").View} view */
  begin(view) {
    const { gl, canvas } = this;
    const density = Math.min(view.density, this.largest / Math.max(view.width, view.height));
    const [width, height] = [view.width, view.height].map((side) => Math.max(Math.round(side * density), 1));
    const samples = density < 1.5 && 2 * Math.max(width, height) <= this.largest ? 2 : 1;
    if (!this.texture || canvas.width !== width || canvas.height !== height || samples !== this.samples) {
      Object.assign(canvas, { width, height });
      gl.deleteTexture(this.texture);
      this.texture = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, this.texture);
      gl.texStorage2D(gl.TEXTURE_2D, 1, this.format, samples * width, samples * height);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, 0);
    }
    this.samples = samples;
    this.view = [view.width, view.height];
    this.count = 0;
    for (const isInk of [true, false]) {
      this.aim(isInk);
      gl.clear(gl.COLOR_BUFFER_BIT);
    }
  }

  /** @param {boolean} isInk Whether to draw into the ink, or onto the canvas. */
  aim(isInk) {
    const { gl, canvas } = this;
    const factor = isInk ? this.samples : 1;
    gl.bindFramebuffer(gl.FRAMEBUFFER, isInk ? this.framebuffer : null);
    gl.viewport(0, 0, factor * canvas.width, factor * canvas.height);
    gl.blendFunc(gl.ONE, isInk ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
  }

  /**
   * One end of a line with its weight, or a dot with its radius in device pixels.
   * @param {number} x
   * @param {number} y
   * @param {number} size
   * @param {number[]} rgb
   */
  add(x, y, size, rgb, opacity = 1) {
    const { places, colours } = this;
    const i = this.count++;
    places[3 * i] = x;
    places[3 * i + 1] = y;
    places[3 * i + 2] = size;
    colours[4 * i] = rgb[0];
    colours[4 * i + 1] = rgb[1];
    colours[4 * i + 2] = rgb[2];
    colours[4 * i + 3] = 255 * opacity;
  }

  /**
   * Draws what has been added, and waits until that is done.
   * @param {"lines" | "dots"} kind
   */
  async flush(kind) {
    const { gl } = this;
    const program = kind === "lines" ? this.programs.inking : this.programs.dotting;
    this.aim(kind === "lines");
    gl.useProgram(program);
    gl.uniform2fv(gl.getUniformLocation(program, "view"), this.view);
    [this.places.subarray(0, 3 * this.count), this.colours.subarray(0, 4 * this.count)].forEach((values, i) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[i]);
      gl.bufferData(gl.ARRAY_BUFFER, values, gl.STREAM_DRAW);
      gl.enableVertexAttribArray(i);
      gl.vertexAttribPointer(i, 3 + i, i ? gl.UNSIGNED_BYTE : gl.FLOAT, i === 1, 0, 0);
    });
    gl.drawArrays(kind === "lines" ? gl.LINES : gl.POINTS, 0, this.count);
    this.count = 0;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await new Promise((done) => setTimeout(done, 2));
    gl.deleteSync(fence);
  }

  /** The ink of some pixels all over the view, sorted. */
  sample() {
    const { gl, samples, canvas } = this;
    const width = samples * canvas.width;
    const rows = new Float32Array(4 * width * samples);
    const amounts = new Float32Array(SAMPLED_ROWS * canvas.width);
    this.aim(true);
    for (let row = 0; row < SAMPLED_ROWS; row++) {
      gl.readPixels(0, samples * Math.floor(((row + 0.5) * canvas.height) / SAMPLED_ROWS), width, samples, gl.RGBA, gl.FLOAT, rows);
      for (let i = 0; i < width * samples; i++) amounts[row * canvas.width + Math.floor((i % width) / samples)] += rows[4 * i + 3] / samples;
    }
    return amounts.sort();
  }

  /**
   * Lays the ink onto the canvas.
   * @param {number[]} deepest The colour towards which the densest piles go.
   * @param {number} strength Below 1 it stays behind the vertices.
   */
  tone(deepest, strength) {
    const { gl } = this;
    const amounts = this.sample();
    const inked = amounts.filter((amount) => amount > 0);
    const densest = Math.max(inked[Math.floor(0.995 * inked.length)] ?? 1, 1);
    const gain = Math.min(20 / densest, 4);
    const full = Math.log1p(gain * densest);
    const lowest = 0.8 * Math.log1p(gain * amounts[Math.floor(0.1 * amounts.length)]);
    const values = { samples: this.samples, gain, full, lowest, depth: 0.6 * Math.min(densest / 20, 1), strength };
    const program = this.programs.toning;
    this.aim(false);
    gl.useProgram(program);
    for (const [name, value] of Object.entries(values)) gl.uniform1f(gl.getUniformLocation(program, name), value);
    gl.uniform3fv(gl.getUniformLocation(program, "deepest"), deepest.map((channel) => channel / 255));
    [0, 1].forEach((i) => gl.disableVertexAttribArray(i));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}
