// Flattened GLSL computes what naga's own does, run in WebGL 2 on whole numbers so that the results are exact.
import fc from 'fast-check';
import { translate } from 'naga-wasm';
import { expect, test } from 'vitest';
import { flattenStructs } from '../../tools/wgsl/flatten';
import { useBrowser } from '../support/browser';
import { programs } from './struct-programs';

const site = useBrowser({ webgpu: false });
const WIDTH = 16;

const POINTERS_AND_CONSTANTS = `
  struct Pair { low: u32, high: u32 }
  struct Nest { pair: Pair, count: u32 }
  const START = Nest(Pair(3u, 5u), 7u);
  var<private> kept: Nest;
  fn turn(pair: ptr<function, Pair>) { *pair = Pair((*pair).high * 3u, (*pair).low + kept.count); }
  @fragment fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    kept = START;
    kept.count += u32(position.x);
    var pair = kept.pair;
    switch kept.count % 3u { case 0u { turn(&pair); } case 1u { pair = Pair(); } default { turn(&pair); turn(&pair); } }
    let parts = modf(position.x);
    return vec4u(pair.low, pair.high, u32(parts.whole), u32(parts.fract * 2.0));
  }`;

/** Runs in the page. Gives a row of pixels for each fragment shader. */
function drawAll(shaders: string[], width: number) {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer());
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32UI, width, 1);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  const target = gl.getParameter(gl.RENDERBUFFER_BINDING);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, target);
  gl.viewport(0, 0, width, 1);
  const triangle = `#version 300 es
    void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0); }`;
  return shaders.map((fragment) => {
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, triangle],
      [gl.FRAGMENT_SHADER, fragment],
    ]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader) + source);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const pixels = new Uint32Array(4 * width);
    gl.readPixels(0, 0, width, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, pixels);
    return [...pixels];
  });
}

async function expectSame(page, source) {
  const options = { version: '300 es', entryPoint: 'main', stage: 'fragment' };
  const glsl = translate({ from: 'wgsl', to: 'glsl', source, options });
  const flat = flattenStructs(glsl);
  expect(glsl).toMatch(/\bstruct\b/);
  expect(flat).not.toMatch(/\bstruct\b/);
  const [expected, got] = await page.evaluate(drawAll, [glsl, flat], WIDTH);
  expect(new Set(expected).size).toBeGreaterThanOrEqual(WIDTH);
  expect(got, source).toEqual(expected);
}

test('random programs of nested structs give the same pixels', async () => {
  const page = await site.open();
  for (const source of fc.sample(programs, { seed: 3351, numRuns: 20 })) await expectSame(page, source);
});

test("so do pointers, globals, a switch and a built-in function's struct", async () => {
  await expectSame(await site.open(), POINTERS_AND_CONSTANTS);
});
