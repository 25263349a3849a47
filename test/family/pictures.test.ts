import { describe, expect, test } from 'vitest';
import { bake, presets } from 'warpsky';
import { fieldExamples, parseField, renderField } from 'warpsky/fields';
import { runOnCpu } from '../../src/cpu/run';
import { planSolid } from '../../src/field/solid';
import { collect } from '../../src/job/collect';
import { geometryOf } from '../../src/planner/layouts';
import { checkSky } from '../../src/layers/parse';
import { planSky } from '../../src/planner/plan';
import { largestDifference, mean } from '../field/support';
import { useDevice } from '../support/gpu';

const gpu = useDevice('compatibility');
const CPU = { backend: 'cpu', threads: 1 };
const SIDE = 96;

const draw = async (spec, more) => (await renderField(spec, { width: SIDE, height: SIDE, ...CPU, ...more })).data;
const run = async (job) => (await collect(job, runOnCpu(job, 1))).buffer;
const psnr = (a, b) => 10 * Math.log10((0.75 * 255 ** 2) / mean(Array.from(a, (value, i) => (value - b[i]) ** 2)));
const pixel = (picture, x, y) => [...picture.subarray(4 * (y * SIDE + x), 4 * (y * SIDE + x) + 3)];
const isLit = (picture, i) => picture[4 * i] + picture[4 * i + 1] + picture[4 * i + 2] > 0;
const litPixels = (picture) => Array.from({ length: picture.length / 4 }, (_, i) => i).filter((i) => isLit(picture, i));

/** X ↦ wX once: a ball of radius R/w, with d = w·|X|. */
const ball = (weight, escapeRadius = 2) => ({
  kind: 'polynomial3d',
  terms: [{ weight, powers: [1, 0, 0] }],
  maxIterations: 1,
  escapeRadius,
});

describe('the solid style', () => {
  test.each([
    [6, 34],
    [3, 50],
  ])('shows a ball at its true size from distance %i', async (distance, fov) => {
    const picture = await draw(ball(2.5), { camera: { distance, fov }, samples: 1, width: 2 * SIDE });
    const radius = ((SIDE / 2) * Math.tan(Math.asin(0.8 / distance))) / Math.tan((fov * Math.PI) / 360);
    expect(litPixels(picture).length / (Math.PI * radius ** 2)).toBeCloseTo(1, 1.5);
  });

  test('lights it from the upper left, in the colour of d near R', async () => {
    const picture = await draw(ball(2.5));
    const [near, far] = [pixel(picture, 42, 36), pixel(picture, 59, 59)];
    expect(near[0]).toBeGreaterThan(1.5 * far[0]);
    expect(far[0]).toBeGreaterThan(4 * (far[1] + far[2]));
  });

  test.each([
    [0.05, [255, 0, 153]],
    [0.25, [26, 204, 26]],
    [0.42, [230, 230, 26]],
    [0.58, [26, 26, 204]],
    [0.75, [26, 204, 204]],
    [0.92, [204, 26, 0]],
  ])("colours a cube's face at d/R = %d as published", async (share, published) => {
    const colour = pixel(await draw(ball(2 * share), { camera: { view: [0, 0] } }), SIDE / 2, SIDE / 2);
    const gain = Math.max(...colour) / Math.max(...published);
    expect(
      largestDifference(
        colour,
        published.map((channel) => channel * gain),
      ),
    ).toBeLessThan(6);
  });

  test('is unmirrored, and the camera orbits as documented', async () => {
    // |g(q)| < 0.3 is a small ball around conj α.
    const lopsided = (alpha) => ({ kind: 'quaternion', c: [0, 0, 0, 0], warp: [alpha], escapeRadius: 0.3, size: 2 });
    const centroid = async (alpha, view) => {
      const lit = litPixels(await draw(lopsided(alpha), { camera: { view }, samples: 1 }));
      return [
        mean(lit.map((i) => (i % SIDE) + 0.5)) - SIDE / 2,
        SIDE / 2 - mean(lit.map((i) => Math.floor(i / SIDE) + 0.5)),
      ];
    };
    expect((await centroid([0, -0.3, 0, 0], [0, 0]))[1], '+y is up').toBeGreaterThan(3);
    expect((await centroid([0.3, 0, 0, 0], [0, 0]))[0], '+x is right from +Z').toBeGreaterThan(3);
    expect((await centroid([0, 0, -0.3, 0], [90, 0]))[0], '+z is left from +X').toBeLessThan(-3);
    expect((await centroid([0, 0, -0.3, 0], [0, 90]))[1], '+z is down from above').toBeLessThan(-3);
  });

  test('approaches a finely sampled picture as samples rise', async () => {
    const fine = await draw(ball(2.5), { samples: 4 });
    expect(psnr(await draw(ball(2.5), { samples: 2 }), fine)).toBeGreaterThan(
      psnr(await draw(ball(2.5), { samples: 1 }), fine) + 5,
    );
  });

  test.each(['cheng-tan-3a', 'cheng-tan-4a', 'cheng-tan-4c', 'cheng-tan-5c', 'octahedral-urchin', 'quaternion'])(
    'of %s is that of a march that skips nothing',
    async (name) => {
      const shot = { width: SIDE, height: SIDE, camera: { view: [30, 20], distance: 6, fov: 34 }, samples: 2 };
      const plain = new Uint8Array(
        await run(planSolid(parseField(fieldExamples[name]), { ...shot, steps: 512 }, false)),
      );
      expect(litPixels(plain).length).toBeGreaterThan(500);
      expect(psnr(await draw(fieldExamples[name], { ...shot, depth: 512 }), plain)).toBeGreaterThan(40);
    },
  );
});

describe.each(['solid', 'gas'])('a %s picture', (style) => {
  test.each(['cheng-tan-4c', 'quaternion-warped'])('of %s is the same on both back ends', async (name) => {
    const options = { style, samples: 1, width: 83, height: 61 };
    const picture = await draw(fieldExamples[name], options);
    expect(litPixels(picture).length).toBeGreaterThan(300);
    expect(
      psnr(picture, await draw(fieldExamples[name], { ...options, backend: 'gpu', device: gpu.device })),
    ).toBeGreaterThan(40);
  });

  test('warns of an empty set', async () => {
    const picture = (spec) => renderField(spec, { width: 24, height: 40, style, ...CPU });
    expect((await picture({ ...ball(3), maxIterations: 20 })).warnings).toEqual([expect.stringMatching(/empty/)]);
    expect((await picture(ball(3))).warnings).toEqual([]);
  });
});

describe('the volume layer', () => {
  const LAYER = {
    type: 'volume',
    field: fieldExamples['octahedral-urchin'],
    direction: [40, 30],
    size: 50,
    resolution: 64,
  };
  const WALL = { type: 'fractal', mapping: 'stereographic', field: { kind: 'rings' }, palette: ['#ffffff', '#ffffff'] };
  const view = { direction: [40, 30], fov: 60, aspect: 1 };
  const look = async (layers, more) =>
    (await bake({ version: 1, layers, ...more }, { layout: 'perspective', size: 64, view, ...CPU })).data;

  test('glows within its size and nowhere else, behind included', async () => {
    const { data } = await bake({ version: 1, layers: [LAYER] }, { size: 128, ...CPU });
    const centre = [Math.sin(0.698) * Math.cos(0.5236), Math.sin(0.5236), -Math.cos(0.698) * Math.cos(0.5236)];
    const angles = Array.from({ length: 128 * 64 }, (_, i) => i)
      .filter((i) => data[3 * i] > 0)
      .map((i) => {
        const [around, down] = [
          2 * Math.PI * (((i % 128) + 0.5) / 128 - 0.5),
          (Math.PI * (Math.floor(i / 128) + 0.5)) / 64,
        ];
        const cosine =
          Math.sin(down) * (Math.cos(around) * centre[0] + Math.sin(around) * centre[2]) + Math.cos(down) * centre[1];
        return (Math.acos(cosine) * 180) / Math.PI;
      });
    expect(Math.max(...angles)).toBeGreaterThan(22);
    // A texel is lit if any of it is, and its corner is 2° from its centre.
    expect(Math.max(...angles)).toBeLessThan(25 + 2);
  });

  test('dims and reddens what is behind it', async () => {
    const through = (absorption) => look([WALL, { ...LAYER, brightness: 0, absorption }]);
    expect(largestDifference(await through(0), await look([WALL]))).toBe(0);
    const dimmed = await through(5);
    const [red, blue] = [0, 2].map((channel) => mean(dimmed.filter((_, i) => i % 3 === channel)));
    expect(red).toBeLessThan(0.97);
    expect(blue).toBeLessThan(red);
  });

  test('flows with time and loops', async () => {
    const start = await look([LAYER]);
    expect(largestDifference(await look([LAYER], { time: 150 }), start)).toBeGreaterThan(0.05);
    expect(await look([LAYER], { time: 600 })).toEqual(start);
  });

  test.each([LAYER, presets.remnant.layers.find(({ type }) => type === 'volume')])(
    'loses nothing by leaping over empty cells',
    async (layer) => {
      const sky = checkSky({ version: 1, layers: [{ ...layer, direction: [0, 20], size: 70, resolution: 64 }] });
      const plan = () =>
        planSky(sky, geometryOf({ layout: 'perspective', size: 160 }), { encoding: 'srgb8', stars: false });
      const everywhere = await plan();
      const { table } = everywhere.passes.find((pass) => pass.table);
      table.key += ' with no empty cell';
      table.job.passes[0].table = { key: 'no clearance', data: new Uint32Array(32 ** 3) };
      const [leaping, plain] = [new Uint8Array(await run(await plan())), new Uint8Array(await run(everywhere))];
      expect(litPixels(plain).length).toBeGreaterThan(2000);
      expect(psnr(leaping, plain)).toBeGreaterThan(45);
    },
  );

  test('is finite at the ends of its ranges', async () => {
    const wild = {
      size: 170,
      zoom: 10,
      turbulence: 2,
      shells: 8,
      absorption: 10,
      resolution: 16,
      samples: 2,
      filaments: 0,
    };
    const fields = [
      ball(0),
      ball(1000, 0.01),
      { kind: 'quaternion', c: [100, 0, 0, 0], size: 100, escapeRadius: 50, maxIterations: 1000 },
    ];
    for (const field of fields) {
      for (const more of [wild, { size: 0.1, zoom: 0.1, turbulence: 0, shells: 1, resolution: 16 }]) {
        expect((await look([{ ...LAYER, ...more, field }])).every(Number.isFinite)).toBe(true);
      }
    }
  });
});
