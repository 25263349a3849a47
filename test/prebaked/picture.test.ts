// What `createSky` makes of a prebaked file, in Node, which has no createImageBitmap.
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createSky } from '../../src';
import { fromHalf } from '../../src/math/half';
import { textureGeometry } from '../../src/planner/layouts';
import { openImage } from '../../src/scenery/prebaked/image';
import { camera, draw, FLOAT, largestDifference, mean, readTexture } from '../gpu/draw';
import { trackResources, trackWork } from '../gpu/spy';
import { display, psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { fileOf, GAS, KEPT, PLANET, skyOf, STARS } from './support';

const gpu = useDevice();

async function cubeOf(document, options) {
  const sky = await createSky(gpu.device, document, options);
  const picture = await readTexture(gpu.device, sky.texture);
  sky.destroy();
  return picture;
}

const coloursOf = ({ data }) => Array.from<number>(data).filter((_, i) => i % 4 < 3);

/** The texels that each kernel computed meanwhile. */
async function workOf(action: () => Promise<unknown>) {
  const work = trackWork(gpu.device);
  await action().finally(work.restore);
  return work.bySubmit.flatMap(Object.entries).filter(([kernel]) => /nebula/.test(kernel));
}

/** By docs/prebaking.md and libvips alone. */
async function decoded(file: Buffer) {
  const at = file.indexOf('WSKY') + 8;
  const [size, textBytes] = [4, 8].map((offset) => file.readUInt32LE(at + offset));
  const number = (i: number) => file.readInt16LE(at + 12 + textBytes + 2 * i);
  const { data, info } = await sharp(file).raw().toBuffer({ resolveWithObject: true });
  const nodes = Math.ceil(size / 32) + 1;
  return Array.from({ length: 18 * size * size }, (_, i) => {
    const [channel, x, y, face] = [i % 3, (i / 3) % size, (i / 3 / size) % size, i / 3 / size ** 2].map(Math.floor);
    const [column, row] = [(face % 3) * (size + 16) + 8 + x, Math.floor(face / 3) * (size + 16) + 8 + y];
    let level = number(data[info.channels * (row * info.width + column) + channel]);
    for (const v of [y >> 5, (y >> 5) + 1])
      for (const u of [x >> 5, (x >> 5) + 1]) {
        const weight = (1 - Math.abs(x / 32 - u)) * (1 - Math.abs(y / 32 - v));
        level += weight * number(256 + 3 * ((face * nodes + v) * nodes + u) + channel);
      }
    return (2 ** (Math.max(level, 0) / 256) - 1) / 128;
  });
}

test('a file of version 1 decodes as the manual says', async () => {
  const { size, file } = KEPT;
  const halves = new Uint16Array(4 * 6 * size * size);
  const write = (_, words, { face, y }) => halves.set(new Uint16Array(words.buffer), 4 * size * (face * size + y));
  const staging = { bake: { wait: (work) => work, call: (calls) => calls() }, scenery: { textures: { write } } };
  const plan = { far: textureGeometry('cube', size) };
  await (await openImage(file)).fillFor(plan as never, { spend: async () => {} })(staging as never, {} as never);
  const expected = await decoded(file);
  const errors = coloursOf({ data: halves }).map(
    (half, i) => Math.abs(fromHalf(half) - expected[i]) / (expected[i] + 1 / 128),
  );
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.004);
});

test('a file of version 1 looks like its sky', async () => {
  const { size, file } = KEPT;
  async function seen(prebaked?: Buffer) {
    const sky = await createSky(gpu.device, KEPT.sky, { size, insetSize: 64, prebaked });
    const picture = await draw(gpu.device, sky.createRenderer(FLOAT), camera([-20, 10], 130), { size: 256 });
    sky.destroy();
    return coloursOf(picture);
  }
  const decibels = psnr(await seen(file), await seen());
  expect(decibels).toBeGreaterThan(38);
  expect(decibels).toBeLessThan(60);
});

test.each([false, true])('with compact %s it keeps the light of a sky far brighter than white', async (compact) => {
  const document = skyOf({ ...GAS[0], brightness: 2000 }, GAS[2]);
  const prebaked = await fileOf(document, 150);
  const [found, expected] = [
    coloursOf(await cubeOf(document, { size: 150, compact, prebaked })),
    coloursOf(await cubeOf(document, { size: 150 })),
  ];
  expect(expected.reduce((a, b) => Math.max(a, b))).toBeGreaterThan(500);
  expect(Math.abs(mean(found) / mean(expected) - 1)).toBeLessThan(0.02);
  expect(psnr(found, expected)).toBeGreaterThan(35);
});

test("a dark gradient has no bands, and no seams at the cube's edges", async () => {
  const document = skyOf({ type: 'backdrop', colour: '#04060c', farColour: '#202838', cirrus: 0 });
  const prebaked = await fileOf(document, 256);
  const [found, expected] = [await cubeOf(document, { size: 256, prebaked }), await cubeOf(document, { size: 256 })];
  const shown = (picture) => ({ ...picture, data: coloursOf(picture).map(display) });
  expect(new Set(shown(expected).data.map(Math.round)).size).toBeGreaterThan(15);
  expect(largestDifference(shown(found), shown(expected))).toBeLessThan(1.5);
});

test('it runs no far kernel until an update changes the far image and brings no file', async () => {
  const [first, second, size] = [skyOf(...GAS, STARS), skyOf(GAS[1], STARS), 64];
  const files = [await fileOf(first, size), await fileOf(second, size)];
  let sky;
  const cube = async () => coloursOf(await readTexture(gpu.device, sky.texture));
  const create = async () => (sky = await createSky(gpu.device, first, { size, prebaked: new Blob([files[0]]) }));
  expect(await workOf(create)).toEqual([]);
  const before = await cube();
  expect(await workOf(() => sky.update(skyOf(...GAS, { ...STARS, count: 50 })))).toEqual([]);
  expect(await cube()).toEqual(before);

  await expect(sky.update(first, { prebaked: files[1] })).rejects.toThrow('the file is of another sky');
  await expect(sky.update(second, { prebaked: Promise.reject(new Error('offline')) })).rejects.toThrow('offline');
  expect(await cube()).toEqual(before);

  expect(await workOf(() => sky.update(second, { prebaked: Promise.resolve(files[1].buffer) }))).toEqual([]);
  expect(psnr(await cube(), coloursOf(await cubeOf(second, { size })))).toBeGreaterThan(38);
  const third = skyOf(GAS[2], STARS);
  expect(await workOf(() => sky.update(third))).not.toEqual([]);
  expect(psnr(await cube(), coloursOf(await cubeOf(third, { size })))).toBeGreaterThan(45);
  sky.destroy();
});

test('an update heeds its budget, gives way to a newer one while its file is on its way, and leaks nothing', async () => {
  const [document, size] = [skyOf(GAS[0], PLANET), 32];
  const prebaked = await fileOf(document, size);
  const resources = trackResources(gpu.device);
  const sky = await createSky(gpu.device, skyOf(), { size, insetSize: 32 });
  const waiting = sky.update(document, { prebaked: new Promise(() => {}) });
  await new Promise((resolve) => setTimeout(resolve));
  let [steps, isShown] = [0, undefined];
  void sky.update(skyOf(GAS[0]), { prebaked, budget: 256 }).then((result) => (isShown = result));
  for (const work = { writes: 0 }; isShown === undefined; steps++) {
    const write = gpu.device.queue.writeTexture;
    gpu.device.queue.writeTexture = (target, ...rest) => {
      if (target.texture.depthOrArrayLayers === 6) work.writes += rest[2][0] * rest[2][1];
      return write.call(gpu.device.queue, target, ...rest);
    };
    sky.step();
    await new Promise((resolve) => setTimeout(resolve, 2));
    gpu.device.queue.writeTexture = write;
    expect(work.writes).toBeLessThanOrEqual(256 * (steps + 1));
    if (isShown) expect(work.writes).toBe(6 * size * size);
  }
  expect([await waiting, isShown]).toEqual([false, true]);
  sky.destroy();
  await gpu.device.queue.onSubmittedWorkDone();
  expect(resources.labels().filter((label) => /sky$|staging/.test(label))).toEqual([]);
  resources.restore();
});

test.each([{ bakeStars: true }, { layout: 'dome' as const }])('a sky with %o refuses a file', (options) =>
  expect(createSky(gpu.device, KEPT.sky, { ...options, prebaked: KEPT.file })).rejects.toThrow(
    `prebaked: needs a sharp cube; leave out ${Object.keys(options)}`,
  ),
);
