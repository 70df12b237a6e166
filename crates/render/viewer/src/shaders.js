// The programs that run on the graphics card.

const PLACING = `#version 300 es
layout(location = 0) in vec3 place;
layout(location = 1) in vec4 colour;
uniform vec2 view;
out vec4 paint;
out float radius;
void main() {
  gl_Position = vec4((place.xy / view * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
  radius = place.z;
  gl_PointSize = 2.0 * radius + 1.0;
  paint = colour;
}`;

const COVERING = `#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
out vec4 result;
`;

/** A line's weight comes in place of its radius. */
const INKING = `${FRAGMENT}
in vec4 paint;
in float radius;
void main() {
  result = vec4(paint.rgb, 1.0) * radius;
}`;

const DOTTING = `${FRAGMENT}
in vec4 paint;
in float radius;
void main() {
  float cover = clamp((0.5 - length(gl_PointCoord - 0.5)) * (2.0 * radius + 1.0), 0.0, 1.0);
  result = vec4(paint.rgb, 1.0) * paint.a * cover;
}`;

/** The curve of the PNG, from the ink in a pixel to its colour and opacity, with a floor for views that are all dense. */
const TONING = `${FRAGMENT}
uniform highp sampler2D ink;
uniform float samples, gain, lowest, full, depth, strength;
uniform vec3 deepest;
void main() {
  vec4 sum = vec4(0.0);
  int side = int(samples);
  for (int i = 0; i < side * side; i++) sum += texelFetch(ink, ivec2(gl_FragCoord.xy) * side + ivec2(i % side, i / side), 0);
  float amount = sum.a / samples;
  float level = clamp((log(1.0 + gain * amount) - lowest) / (full - lowest), 0.0, 1.4);
  vec3 colour = mix(sum.rgb / max(sum.a, 1e-6), deepest, depth * max(2.0 * level - 1.2, 0.0));
  result = vec4(colour, 1.0) * strength * min(0.2 * min(amount, 1.0) + level, 1.0);
}`;

/** @param {WebGL2RenderingContext} gl */
export function compilePrograms(gl) {
  const link = (/** @type {string[]} */ ...sources) => {
    const program = gl.createProgram();
    [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((kind, i) => {
      const shader = gl.createShader(kind);
      if (!shader) return;
      gl.shaderSource(shader, sources[i]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    });
    gl.linkProgram(program);
    return program;
  };
  return { inking: link(PLACING, INKING), dotting: link(PLACING, DOTTING), toning: link(COVERING, TONING) };
}
