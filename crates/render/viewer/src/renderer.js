// Edges and vertices, drawn with WebGL.

const VERTEX_SHADER = `
attribute vec3 position;
attribute vec3 colour;
attribute float radius;
uniform vec4 rowX, rowY, tint;
uniform vec2 view, sizing;
varying vec3 shade;
varying float diameter;
void main() {
  vec2 pixel = vec2(dot(rowX, vec4(position, 1.0)), dot(rowY, vec4(position, 1.0)));
  gl_Position = vec4((pixel / view * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
  diameter = 2.0 * max(radius * sizing.x, sizing.y);
  gl_PointSize = diameter + 1.0;
  shade = mix(colour, tint.rgb, tint.a);
}`;

const FRAGMENT_SHADER = `
precision mediump float;
uniform float opacity;
uniform bool isDisc;
varying vec3 shade;
varying float diameter;
void main() {
  float cover = isDisc ? clamp((0.5 - length(gl_PointCoord - 0.5)) * (diameter + 1.0), 0.0, min(diameter, 1.0)) : 1.0;
  gl_FragColor = vec4(shade, 1.0) * cover * opacity;
}`;

/** The colour of a selection: Okabe and Ito's vermilion. */
const LIT = [0.84, 0.37, 0, 1];

export class Renderer {
  /**
   * @param {WebGLRenderingContext} gl
   * @param {import("./graph.js").Graph} graph
   */
  constructor(gl, graph) {
    this.gl = gl;
    this.graph = graph;
    this.program = gl.createProgram();
    this.compile(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.compile(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(this.program);
    gl.useProgram(this.program);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);

    const colours = new Uint8Array(3 * graph.shades.length);
    graph.shades.forEach((shade, v) => colours.set(graph.packed.palette[shade], 3 * v));
    this.attribute("position", graph.positions, 3, gl.FLOAT, false);
    this.attribute("colour", colours, 3, gl.UNSIGNED_BYTE, true);
    this.attribute("radius", graph.radii, 1, gl.UNSIGNED_BYTE, false);
    this.edges = gl.createBuffer();
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.edges);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, graph.edges, gl.STATIC_DRAW);
    this.lit = gl.createBuffer();
  }

  /**
   * @param {number} kind
   * @param {string} source
   */
  compile(kind, source) {
    const shader = this.gl.createShader(kind);
    if (!shader) return;
    this.gl.shaderSource(shader, source);
    this.gl.compileShader(shader);
    this.gl.attachShader(this.program, shader);
  }

  /**
   * @param {string} name
   * @param {Float32Array | Uint8Array} values
   * @param {number} size
   * @param {number} type
   * @param {boolean} normalised
   */
  attribute(name, values, size, type, normalised) {
    const gl = this.gl;
    const location = gl.getAttribLocation(this.program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, values, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, type, normalised, 0, 0);
  }

  /**
   * @param {import("./camera.js").Camera} camera
   * @param {number[]} selection A vertex and then its neighbours, or nothing.
   */
  draw(camera, selection) {
    const { gl, graph } = this;
    const uniform = (/** @type {string} */ name) => gl.getUniformLocation(this.program, name);
    /** @type {(isDisc: boolean, opacity: number, tint: number[]) => void} */
    const pen = (isDisc, opacity, tint) => {
      gl.uniform1i(uniform("isDisc"), Number(isDisc));
      gl.uniform1f(uniform("opacity"), opacity);
      gl.uniform4fv(uniform("tint"), tint);
    };
    const density = gl.drawingBufferWidth / camera.width;
    const [rowX, rowY] = camera.rows();
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT);
    if (graph.ids.length === 0) return;
    gl.uniform4fv(uniform("rowX"), rowX);
    gl.uniform4fv(uniform("rowY"), rowY);
    gl.uniform2f(uniform("view"), camera.width, camera.height);

    // The more of the screen the edges would cover, the fainter each is.
    const area = graph.packed.size[0] * graph.packed.size[1];
    const cover = graph.totalLength / (area * camera.scale * density);
    const dimming = selection.length > 0 ? 0.3 : 1;
    const plain = [...graph.packed.palette[graph.packed.neutral].map((c) => c / 255), graph.packed.legend ? 0 : 1];
    pen(false, Math.max(Math.min(0.1 / cover ** 0.7, 0.9) * dimming, 0.012), plain);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.edges);
    gl.drawElements(gl.LINES, graph.edges.length, gl.UNSIGNED_INT, 0);

    // Vertices grow more slowly than the picture, and those without a size appear once there is room.
    const spacing = camera.scale * Math.sqrt(area / graph.ids.length);
    const growth = (density * Math.min(camera.fittedScale * Math.sqrt(camera.zoom), 1.2)) / 4;
    gl.uniform2f(uniform("sizing"), growth, density * Math.min(Math.max(spacing - 8, 0) / 30, 2.5));
    pen(true, dimming, [0, 0, 0, 0]);
    gl.drawArrays(gl.POINTS, 0, graph.ids.length);

    if (selection.length === 0) return;
    const ends = Uint32Array.from(selection.flatMap((v) => [selection[0], v]));
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.lit);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, ends, gl.DYNAMIC_DRAW);
    pen(false, selection.length > 500 ? 0.15 : 1, LIT);
    gl.drawElements(gl.LINES, ends.length, gl.UNSIGNED_INT, 0);
    gl.uniform2f(uniform("sizing"), growth, density * (selection.length > 500 ? 1.5 : 3.5));
    pen(true, 1, LIT);
    gl.drawElements(gl.POINTS, ends.length, gl.UNSIGNED_INT, 0);
  }
}
