// Where a picture lands, in every layout and on both back ends.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake, presets } from 'warpsky';
import { exportSky } from 'warpsky/formats';
import { degreesBetween, display, forEachLit, onCpu, psnr, sameBytes, texelAt } from '../sky/support';
import { useDevice } from '../support/gpu';
import { image, largestGap, markDirections, markers, noise, pngOf, shownAt, skyWith, viewOf } from './support';

const gpu = useDevice();
const onBoth = () => [{ backend: 'cpu' }, { backend: 'gpu', device: gpu.device }];

function centreOf(picture, layout, channel) {
  const sum = [0, 0, 0];
  forEachLit(picture, layout, (direction, flux) => direction.forEach((part, i) => (sum[i] += part * flux)), channel);
  return sum;
}

describe('a marker is unmirrored and in place within a texel', () => {
  const pictures = { a: markers() };
  const LAYOUTS = {
    equirect: [256, 360 / 256],
    dome: [256, 360 / 256],
    cube: [64, 1],
    cross: [64, 1],
    fisheye: [128, 180 / 128],
  };

  test.each(Object.entries(LAYOUTS))('in the layout %s', (layout, [size, texel]) =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: -180, max: 180 }),
        fc.integer({ min: 35, max: 90 }),
        fc.integer({ min: -180, max: 180 }),
        async (azimuth, elevation, rotation) => {
          const layer = image({ direction: [azimuth, elevation], size: 50, rotation });
          for (const backend of onBoth()) {
            const picture = await bake(skyWith(layer), { layout, size, pictures, ...backend });
            markDirections(layer).forEach((direction, channel) =>
              expect(degreesBetween(centreOf(picture, layout, channel), direction)).toBeLessThan(0.25 * texel),
            );
          }
        },
      ),
      {
        seed: 1,
        numRuns: 4,
        examples: [
          [90, 90, 0],
          [-90, 40, 0],
        ],
      },
    ),
  );

  const flat = image({ direction: [30, 25], size: 70 });
  const routes = [
    ['three', 'cube'],
    ['three', 'equirect'],
    ['babylon', 'cube'],
    ['playcanvas', 'equirect'],
    ['unity', 'cross'],
    ['unity', 'cube'],
    ['unreal', 'equirect'],
    ['godot', 'equirect'],
    [undefined, 'cube'],
    [undefined, 'cross'],
  ];
  test.each(routes)('in a file for %s as a %s, brought back', async (engine, layout) => {
    const size = layout === 'equirect' ? 256 : 64;
    const files = await exportSky(skyWith(flat), { engine, layout, size, pictures, backend: 'cpu' });
    const src = files.length > 1 ? files.map(({ name }) => name) : files[0].name;
    const layer = image({ src, layout: layout === 'cross' ? 'cube' : layout, madeFor: engine ?? 'warpsky' });
    const back = await onCpu(skyWith(layer), { size: 256, pictures: new Map(files.map((file) => [file.name, file])) });
    markDirections(flat).forEach((direction, channel) =>
      expect(degreesBetween(centreOf(back, 'equirect', channel), direction)).toBeLessThan(0.35),
    );
  });
});

describe('a cube', () => {
  /** A colour that changes smoothly over the sphere, and differently along each axis. */
  const colourOf = (direction) => direction.map((part) => 128 + 100 * part);
  /** As someone inside sees it, with +Z ahead. */
  const faceTexel = (face, side) => (x, y) => {
    const [right, up, ahead] = texelAt('cube', side, x, face * side + y).direction;
    return colourOf([right, up, -ahead]);
  };
  const sheet = (columns, rows, places, side = 16) =>
    pngOf(columns * side, rows * side, (x, y) => {
      const face = places.indexOf(`${Math.floor(x / side)}${Math.floor(y / side)}`);
      const [u, v] = [x, y].map((at) => (rows === 4 && face === 5 ? side - 1 - (at % side) : at % side));
      return face < 0 ? [255, 0, 255] : faceTexel(face, side)(u, v);
    });
  const NAMES = ['0', '1', '2', '3', '4', '5'];
  const six = (sideOf) =>
    Object.fromEntries(NAMES.map((name, i) => [name, pngOf(sideOf(i), sideOf(i), faceTexel(i, sideOf(i)))]));

  test.each([
    ['a cross', 'a', () => ({ a: sheet(4, 3, ['21', '01', '10', '12', '11', '31']) })],
    ['an upright cross', 'a', () => ({ a: sheet(3, 4, ['21', '01', '10', '12', '11', '13']) })],
    [
      'a row',
      'a',
      () => ({
        a: sheet(
          6,
          1,
          NAMES.map((i) => `${i}0`),
        ),
      }),
    ],
    [
      'a column',
      'a',
      () => ({
        a: sheet(
          1,
          6,
          NAMES.map((i) => `0${i}`),
        ),
      }),
    ],
    ['six faces', NAMES, () => six(() => 16)],
    ['six faces of different sizes', NAMES, () => six((face) => (face === 3 ? 24 : 75))],
  ])('given as %s shows each direction its colour, across the edges too', async (_, src, make) => {
    for (const backend of onBoth()) {
      const picture = await bake(skyWith(image({ src, layout: 'cube' })), { size: 192, pictures: make(), ...backend });
      let worst = 0;
      for (let y = 0; y < 96; y++)
        for (let x = 0; x < 192; x++)
          worst = Math.max(
            worst,
            largestGap(shownAt(picture, x, y), colourOf(texelAt('equirect', 192, x, y).direction)),
          );
      // Faces that only repeated their edges would be off by half a texel's step there, which is 3 and more.
      expect(worst).toBeLessThan(2.9);
    }
  });
});

describe('a panorama', () => {
  const smooth = (width) =>
    pngOf(width, width / 2, (x, y) => texelAt('equirect', width, x, y).direction.map((part) => 128 + 100 * part));

  test.each([32, 250, 1024])('of %i has no seam at its wrap and no pinch at its poles', async (width) => {
    const pictures = { a: smooth(width) };
    for (const backend of onBoth()) {
      const picture = await bake(skyWith(image({ layout: 'equirect' })), {
        layout: 'cube',
        size: 33,
        pictures,
        ...backend,
      });
      let worst = 0;
      for (let y = 0; y < 6 * 33; y++)
        for (let x = 0; x < 33; x++) {
          const expected = texelAt('cube', 33, x, y).direction.map((part) => 128 + 100 * part);
          worst = Math.max(worst, largestGap(shownAt(picture, x, y), expected));
        }
      expect(worst).toBeLessThan(1.6);
    }
  });

  test('averages meridians that crowd at a pole, and does not alias them', async () => {
    const pictures = { a: pngOf(1024, 512, (x) => Array(3).fill(x & 8 ? 200 : 0)) };
    const { data } = await viewOf([image({ layout: 'equirect', colours: 'linear' })], pictures, [0, 90], 12, 16);
    const half = ((200 / 255 + 0.055) / 1.055) ** 2.4 / 2;
    // Unfiltered, the stripes would swing by 1. In the view's corners they are as fine as a pixel.
    expect(Math.max(...data.map((value) => Math.abs(value / half - 1)))).toBeLessThan(0.25);
  });

  test('turns what it has ahead to its direction', async () => {
    const pictures = { a: smooth(64) };
    const [turned, still] = await Promise.all(
      [
        [70, 30],
        [0, 0],
      ].map((direction) => viewOf([image({ layout: 'equirect', direction })], pictures, direction, 80, 24)),
    );
    expect(psnr(turned.data, still.data)).toBeGreaterThan(70);
  });

  test.each(['png', 'exr', 'hdr'])('that was exported as %s comes back within 40 dB', async (format) => {
    const options = { size: 512, backend: 'cpu' };
    const [file] = await exportSky(presets.andromeda, { ...options, format });
    const back = await bake(skyWith(image({ layout: 'equirect' })), { ...options, pictures: { a: file } });
    expect(psnr(back.data, (await bake(presets.andromeda, options)).data)).toBeGreaterThan(50);
  });

  test('that was exported with alpha comes back too', async () => {
    const options = { size: 256, backend: 'cpu' };
    const [file] = await exportSky(presets.andromeda, { ...options, alpha: true });
    const back = await bake(skyWith(image({ layout: 'equirect' })), { ...options, pictures: { a: file } });
    expect(psnr(back.data, (await bake(presets.andromeda, options)).data)).toBeGreaterThan(45);
  });

  describe('that is large enough to be paged', () => {
    const WIDTH = 2560;
    const codeAt = (x, y) => [(7 * x + y) % 251, (x + 5 * y) % 241, (x * y) % 239];
    const pictures = { a: pngOf(WIDTH, WIDTH / 2, codeAt) };

    test('gives every texel back once, on each thread count and on the GPU', async () => {
      const sky = skyWith(image({ layout: 'equirect', blend: 'add' }));
      for (const how of [{ backend: 'cpu', threads: 1 }, { backend: 'cpu', threads: 3 }, onBoth()[1]]) {
        const { data } = await bake(sky, { size: WIDTH, pictures, ...how });
        let worst = 0;
        for (let i = 0; i < data.length; i += 7) {
          const texel = Math.floor(i / 3);
          worst = Math.max(worst, Math.abs(display(data[i]) - codeAt(texel % WIDTH, Math.floor(texel / WIDTH))[i % 3]));
        }
        // A direction in f32 is off by a ten-thousandth of a texel, which shows in black beside a bright texel.
        expect(worst).toBeLessThan(4);
      }
    });

    test('leaves no hole when it is turned, or lensed', async () => {
      const grey = { a: pngOf(WIDTH, WIDTH / 2, () => [100, 100, 100]) };
      const layer = image({ layout: 'equirect', direction: [33, 50], rotation: 20, blend: 'add' });
      const options = { layout: 'cube', size: 600, pictures: grey };
      const { data } = await onCpu(skyWith(layer), options);
      expect(data.every((value) => Math.abs(value / data[0] - 1) < 1e-3)).toBe(true);
      const hole = { type: 'black-hole', direction: [0, 0], size: 3, brightness: 0 };
      const lensed = await viewOf([layer, hole], grey, [25, 0], 20, 256);
      expect(lensed.data.every((value) => Math.abs(value / data[0] - 1) < 0.02)).toBe(true);
    });
  });
});

test('the back ends agree on noise with alpha, and the CPU gives the same bytes twice', async () => {
  const pictures = { a: noise(301, 203, true) };
  const layers = [{ type: 'backdrop' }, image({ size: 100, rotation: 17 })];
  for (const fov of [3, 40, 140]) {
    const [cpu, again, onGpu] = await Promise.all(
      [onBoth()[0], ...onBoth()].map((how) => viewOf(layers, pictures, [5, 5], fov, 64, how)),
    );
    expect(sameBytes(cpu.data, again.data)).toBe(true);
    expect(psnr(cpu.data, onGpu.data)).toBeGreaterThan(60);
  }
});
