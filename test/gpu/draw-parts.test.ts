// A layer's part of the draw is one file in that layer's folder, which the build finds.
import { expect, test } from 'vitest';
import { Bindings } from '../../src/draw/bindings';
import { createRenderer } from '../../src/draw/renderer';
import { cubeShader } from '../../src/generated/shaders/draw/webgpu/cube';
import { CURRENT_ROW } from '../../src/generated/shaders/drawLayout';
import { Scenery } from '../../src/scenery/scenery';
import { gpuTextures } from '../../src/scenery/webgpu/textures';
import { drawLayoutOf } from '../../tools/wgsl/draw-layout';
import { libraryOf } from '../../tools/wgsl/hosted';
import { forDraws, linkWgsl, readWgsl } from '../../tools/wgsl/link';
import { useDevice } from '../support/gpu';
import { camera, draw, FLOAT, pixel } from './draw';

const gpu = useDevice();

/** Its name comes last, so the other parts stay where the generated modules have them. */
const PATH = 'layers/zodiacalGlow/draw.wgsl';
const GLOW = `import package::draw::view::{View, withMedium};
import package::loaders::zodiacalGlow::loadRadiance;

struct State { radiance: vec3f }

const DISTANCE = 1e11;

fn traverse(row: i32, direction: vec3f, pixel: f32, nearer: View) -> View {
  return withMedium(nearer, loadRadiance(row), vec3f(1.0));
}`;
const withPart = (source: string) => ({ ...readWgsl(), [PATH]: source });

test('a new part draws from its state when its switch is on, and only then', async () => {
  const { device } = gpu;
  const files = withPart(GLOW);
  const { parts, width } = await drawLayoutOf(files);
  const part = parts.at(-1)!;
  expect(part.name).toBe('zodiacalGlow');
  expect(part.switch).toBe(2 * parts.at(-2)!.switch);
  const code = await linkWgsl('draw/webgpu/cube.wgsl', await forDraws(files));

  const scenery = new Scenery(gpuTextures(device), { holds: 'light', width: 1, height: 1, faces: 6, hasMips: true });
  // The scenery's own state has no room for a part that its build did not have.
  const state = scenery.create('state', { ...scenery.shown.state, width });
  scenery.setState({ skies: [{ insets: [], parts: [{ part, words: new Uint32Array() }] }] });
  scenery.copy(scenery.shown.state, state);
  const words = new Uint32Array(Float32Array.of(0.25, 0.5, 2, 0).buffer);
  scenery.textures.write(state, words, { x: part.column, y: CURRENT_ROW, width: 1, height: 1, face: 0 });
  scenery.swap('state', state);
  const bindings = new Bindings(device, { ...cubeShader, name: 'with a glow', code }, scenery);
  const renderer = createRenderer(bindings, FLOAT);
  const shown = async () => pixel(await draw(device, renderer, camera([0, 0]), { size: 4 }), 2, 2);

  expect(await shown()).toEqual([0, 0, 0, 1]);
  scenery.switchDraw(part.switch);
  expect(await shown()).toEqual([0.25, 0.5, 2, 1]);
  bindings.destroy();
});

test("the engines' shaders have it behind the same switch, which they are left to declare", async () => {
  const files = withPart(GLOW);
  const bit = (await drawLayoutOf(files)).parts.at(-1)!.switch;
  const { wgsl, glsl } = await libraryOf('colour', files);
  expect(wgsl).toContain(`SWITCHES&${bit}u`);
  expect(glsl).toMatch(new RegExp(`(\\w+) = SWITCHES;\\s*if \\(+\\1 & ${bit}u`));
  for (const code of [wgsl, glsl]) expect(code).not.toMatch(/(uint|const|>) ?SWITCHES/);
});

test.each([
  ['struct State', 'struct Glow', 'needs a struct State'],
  ['fn traverse', 'fn shine', 'needs one of the hooks traverse, turn, pointLights'],
  ['const DISTANCE', 'const FAR', 'as in const DISTANCE'],
])('a part with no `%s` fails the build, by its name', async (needed, instead, message) => {
  await expect(forDraws(withPart(GLOW.replace(needed, instead)))).rejects.toThrow(new RegExp(`${PATH}.*${message}`));
});
