// Suns, which are drawn from small images of their own.
import { expect, test } from 'vitest';
import { bake, createSky } from '../../src';
import { oneStar } from '../sky/support';
import { useDevice } from '../support/gpu';
import {
  camera,
  centroid,
  channelOf,
  draw,
  FLOAT,
  largestDifference,
  marker,
  pixel,
  skyOf,
  sum,
  type Picture,
} from './draw';
import { trackWork } from './spy';

const gpu = useDevice();

async function shown(document, direction: number[], fov: number, size: number, cube = 64) {
  const sky = await createSky(gpu.device, document, { size: cube });
  const picture = await draw(gpu.device, sky.createRenderer(FLOAT), camera(direction, fov), { size });
  sky.destroy();
  return picture;
}

/** Along the middle row, how many pixels to the right of the centre are brighter than a share of the centre. */
const reach = (picture: Picture, share: number) => {
  const middle = picture.width / 2;
  const row = Array.from({ length: middle }, (_, x) => pixel(picture, middle + x, middle)[1]);
  return row.filter((value) => value > share * row[0]).length;
};

test.each([
  [0, 0],
  [45, 35.26],
  [10, 89],
])('a disc of 0.5° at %d, %d has a clean limb through a lens of 5°', async (...direction) => {
  const size = 1080;
  const picture = await shown(skyOf(marker(direction, '#ffffff', 0.5)), direction, 5, size, 256);
  const radius = ((size / 2) * Math.tan((0.25 * Math.PI) / 180)) / Math.tan((2.5 * Math.PI) / 180);
  // The limb is darker than the centre, but not by this much.
  expect(reach(picture, 0.2)).toBeGreaterThan(radius - 1.5);
  expect(reach(picture, 0.01)).toBeLessThan(radius + 1.5);
});

test('it hides the part of a star that lies behind it, and none of a star in front', async () => {
  const star = oneStar([0, 0]);
  const view = (...layers) => shown(skyOf(...layers), [0, 0], 1, 128, 256);
  const alone = await view(star);
  const [x, y] = centroid(alone, 1);
  const blackDisc = (degreesAside: number) =>
    marker([(x - 64) / 128 + degreesAside, (64 - y) / 128], '#ffffff', 0.5, 0);
  const shareSeen = async (...layers) => sum(channelOf(await view(...layers), 1)) / sum(channelOf(alone, 1));
  expect(await shareSeen(star, blackDisc(0))).toBeLessThan(0.01);
  expect(await shareSeen(star, blackDisc(0.25))).toBeCloseTo(0.5, 1);
  expect(await shareSeen(star, blackDisc(0.3))).toBeGreaterThan(0.97);
  expect(await shareSeen(blackDisc(0), star)).toBeCloseTo(1, 2);
});

test('dust in front dims it as in a bake', async () => {
  const sun = marker([0, 0], '#ffffff', 4);
  const dusty = skyOf(sun, { type: 'nebula', kind: 'dark', direction: [0, 0], size: 40 });
  const [picture, clear] = [await shown(dusty, [0, 0], 6, 64, 256), await shown(skyOf(sun), [0, 0], 6, 64, 256)];
  const view = { direction: [0, 0] as [number, number], fov: 6, aspect: 1 };
  const { data } = await bake(dusty, { layout: 'perspective', size: 64, view, backend: 'cpu', threads: 1 });
  const flux = sum(channelOf(picture, 1));
  expect(flux / sum(channelOf(clear, 1))).toBeLessThan(0.8);
  expect(flux / sum([...data].filter((_, i) => i % 3 === 1))).toBeCloseTo(1, 1);
});

test('moving it computes nothing, and shows what a fresh sky would', async () => {
  const at = (direction) =>
    skyOf({ type: 'stars', count: 3000 }, { type: 'nebula', size: 60 }, { type: 'sun', direction, size: 2 });
  const sky = await createSky(gpu.device, at([100, -20]), { size: 64 });
  const work = trackWork(gpu.device);
  await sky.update(at([5, 10]));
  work.restore();
  expect(work.invocations).toBe(0);
  const picture = await draw(gpu.device, sky.createRenderer(FLOAT), camera([0, 10], 40));
  expect(largestDifference(picture, await shown(at([5, 10]), [0, 10], 40, 64))).toBe(0);
  sky.destroy();
});

test('sixteen are sharp, and the rest go into the cube with all their light', async () => {
  const suns = Array.from({ length: 17 }, (_, i) => marker([20 * i, 0], '#ffffff', 2));
  const sky = await createSky(gpu.device, skyOf(...suns), { size: 64 });
  const renderer = sky.createRenderer(FLOAT);
  const pictures: Picture[] = [];
  for (const { direction } of suns)
    pictures.push(await draw(gpu.device, renderer, camera(direction, 10), { size: 128 }));
  sky.destroy();
  const isSharp = (picture: Picture) => reach(picture, 0.01) - reach(picture, 0.2) <= 2;
  expect(pictures.map(isSharp)).toEqual(suns.map((_, i) => i < 16));
  expect(sum(channelOf(pictures[16], 1)) / sum(channelOf(pictures[0], 1))).toBeCloseTo(1, 1);
});
