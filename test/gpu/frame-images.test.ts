// A type of layer that the engine has never heard of keeps an image fresh over frames.
import { expect, test } from 'vitest';
import { always } from '../../src/document/definition';
import { layerSchema } from '../../src/document/layer';
import { registerLayers } from '../../src/document/registry';
import { createSky } from '../../src/hosts/webgpu/sky';
import { definition as aurora } from '../../src/layers/aurora/plan';
import { flatJob } from '../../src/job/job';
import { view } from '../earth/support';
import { psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { camera, draw, FLOAT } from './draw';

const gpu = useDevice();
const SMALL = { size: 16, insetSize: 32 };
const AT = [60, 30];

/** An aurora whose image has rows to spare, so many that the texture must grow for them. */
const tall = {
  type: {
    ...aurora.type,
    schema: layerSchema('tall', { ...aurora.type.schema.entries, type: layerSchema('tall', {}).entries.type }),
  },
  prepare(layer, setting) {
    const [element] = aurora.prepare(layer, { ...setting, seeds: [0, 'aurora', '0'] })(setting.viewpoint);
    function frameImage(sky) {
      const image = element.frameImage(sky);
      const own = image.jobAt(0);
      return {
        ...image,
        jobAt: (seconds) => flatJob({ width: own.width, height: 80 }, 2, ...image.jobAt(seconds).passes),
        draw: ({ top }) => image.draw({ size: [own.width, own.height], top }),
      };
    }
    return always({ ...element, frameImage });
  },
};
registerLayers({ tall: async () => ({ definition: tall }) });

const skyOf = (type, air = {}, time = 2) => ({
  version: 2,
  time,
  layers: [
    { type, azimuth: 70 },
    { type: 'air', ...air },
  ],
});
const baked = async (document) => (await view(document, AT, 70, 64)).data;
async function likeness(sky, expected) {
  const { data } = await draw(gpu.device, sky.createRenderer(FLOAT), camera(AT, 70), { size: 64 });
  return psnr(
    data.filter((_, i) => i % 4 < 3),
    expected,
  );
}

test('it moves with `step`', async () => {
  const sky = await createSky(gpu.device, skyOf('tall'), SMALL);
  sky.step(8);
  expect(await likeness(sky, await baked(skyOf('aurora', {}, 10)))).toBeGreaterThan(40);
  expect(await likeness(sky, await baked(skyOf('aurora')))).toBeLessThan(30);
  sky.destroy();
});

test("a fade keeps the last sky's images when the texture grows for the next one's", async () => {
  const town = { pollution: 0.6 };
  const first = { version: 2, layers: [{ type: 'air', ...town }] };
  const sky = await createSky(gpu.device, first, SMALL);
  for (const [from, to, shown] of [
    [first, skyOf('tall'), skyOf('aurora', {}, 2.25)],
    [skyOf('aurora', {}, 3.25), first, first],
  ]) {
    await sky.update(to, { fade: 1 });
    sky.step(0.25);
    const [a, b] = [await baked(from), await baked(shown)];
    expect(
      await likeness(
        sky,
        a.map((value, i) => 0.75 * value + 0.25 * b[i]),
      ),
    ).toBeGreaterThan(38);
    sky.step(1);
  }
  sky.destroy();
});

test('a still aurora follows the observer upwards', async () => {
  const at = (height) => ({
    version: 2,
    layers: [{ type: 'aurora', azimuth: 70, speed: 0 }, { type: 'air' }, { type: 'observer', latitude: 60, height }],
  });
  const sky = await createSky(gpu.device, at(0), SMALL);
  sky.setObserver({ height: 40_000 });
  expect(await likeness(sky, await baked(at(40_000)))).toBeGreaterThan(40);
  sky.destroy();
});
