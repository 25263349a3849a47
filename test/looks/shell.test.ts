import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake, parseSky } from 'warpsky';
import { planStarList } from '../../src/planner/star-list';
import { parseSky as parseSource } from '../../src/layers/parse';
import { contextOf } from '../../src/planner/context';
import { resolveSky } from '../../src/planner/resolve';
import { degreesBetween, fluxOf, forEachLit, mean, momentsOf, onCpu, psnr, sameBytes } from '../sky/support';
import { useDevice } from '../support/gpu';

const gpu = useDevice();
const KINDS = ['remnant', 'planetary', 'bipolar'];
const AHEAD = [0, 0, -1];
/** Red is the cool gas, and blue the hot. */
const [COOL, HOT] = [0, 2];
const APART = { colour: '#ff0000', coreColour: '#0000ff', star: 0 };
const SMOOTH = { ...APART, turbulence: 0, haze: 0, dust: 0 };

const shellOf = (options, more = {}) => ({
  version: 2 as const,
  seed: 'test',
  layers: [{ type: 'shell' as const, direction: [0, 0], size: 20, ...options }],
  ...more,
});
const closeUp = (size, fov = 30) => ({ layout: 'perspective', size, view: { direction: [0, 0], fov, aspect: 1 } });
const channelOf = ({ data }, channel) => Array.from(data).filter((_, i) => i % 3 === channel) as number[];
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The mean distance of a channel's light from the middle of a square image, in texels. */
function meanRadius(image, channel) {
  const [values, { width }] = [channelOf(image, channel), image];
  const radius = (i) => Math.hypot((i % width) - (width - 1) / 2, Math.floor(i / width) - (width - 1) / 2);
  return sum(values.map((value, i) => value * radius(i))) / sum(values);
}

describe('a remnant', () => {
  test.each([0, 1, 2])('is mostly empty, with half its light in a thirtieth of its disc (seed %i)', async (seed) => {
    const light = channelOf(await onCpu(shellOf({ seed }), closeUp(240)), 1).sort((a, b) => b - a);
    const disc = Math.PI * 80 ** 2;
    expect(sum(light.slice(0, disc / 30)) / sum(light)).toBeGreaterThan(0.5);
    expect(light[Math.round(disc / 2)]).toBeLessThan(0.02 * light[Math.round(disc / 100)]);
  });

  test('without wrinkles is brightest at a sharp limb, and its hot gas leads its cool', async () => {
    const image = await onCpu(shellOf({ ...SMOOTH, stretch: 1, arcs: 0 }), closeUp(240));
    expect(meanRadius(image, HOT)).toBeGreaterThan(meanRadius(image, COOL) + 1);
    const hot = channelOf(image, HOT);
    const peak = hot.indexOf(hot.reduce((a, b) => Math.max(a, b)));
    const [x, y] = [(peak % 240) - 119.5, Math.floor(peak / 240) - 119.5];
    const beyond = (texels) => {
      const scale = 1 + texels / Math.hypot(x, y);
      return hot[240 * Math.round(119.5 + y * scale) + Math.round(119.5 + x * scale)] / hot[peak];
    };
    // A radius of 10° is 79 texels.
    expect(Math.hypot(x, y) / 79).toBeCloseTo(1, 0.7);
    expect(beyond(3)).toBeLessThan(0.1);
    expect(beyond(-3)).toBeGreaterThan(beyond(3));
    expect(beyond(-3)).toBeLessThan(0.5);
  });

  test('fills more of its disc as `arcs` rises', async () => {
    const lit = async (arcs) =>
      channelOf(await onCpu(shellOf({ arcs, haze: 0 }), closeUp(150)), 0).filter((value) => value > 0.005).length;
    expect(await lit(1)).toBeGreaterThan(2 * (await lit(0)));
  });
});

describe('a smooth planetary nebula', () => {
  test('is a ring of cool gas about a hot middle', async () => {
    const image = await onCpu(shellOf({ ...SMOOTH, kind: 'planetary', inclination: 0 }), closeUp(151));
    const [cool, hot] = [channelOf(image, COOL), channelOf(image, HOT)];
    const middle = (cool.length - 1) / 2;
    expect(Math.max(...cool)).toBeGreaterThan(8 * cool[middle]);
    expect(hot[middle]).toBeGreaterThan(3 * cool[middle]);
    expect(meanRadius(image, COOL)).toBeGreaterThan(1.2 * meanRadius(image, HOT));
  });
});

describe('smooth lobes', () => {
  const lobes = (inclination) => onCpu(shellOf({ ...SMOOTH, kind: 'bipolar', inclination, size: 60 }), { size: 720 });

  test('are foreshortened by the sine of their inclination, and being clear keep their flux', async () => {
    const [side, tilted] = [await lobes(90), await lobes(50)].map((image) => momentsOf(image, 'equirect', HOT));
    // The variance along the axis shrinks, and that across it does not.
    const excess = ({ long, short }) => Math.sqrt(long ** 2 - short ** 2);
    expect(excess(tilted) / excess(side)).toBeCloseTo(Math.sin((50 * Math.PI) / 180), 1);
    expect(tilted.flux / side.flux).toBeCloseTo(1, 1);
  });
});

test('only the waist of a bipolar nebula dims what lies behind, as dust does', async () => {
  const backdrop = { type: 'fractal', palette: ['#ffffff', '#ffffff'], direction: [0, 0], field: { kind: 'rings' } };
  const through = async (kind) => {
    const { layers } = shellOf({ kind, brightness: 0 });
    return onCpu({ version: 2, layers: [backdrop, ...layers] }, closeUp(101));
  };
  for (const kind of ['remnant', 'planetary']) expect(Math.min(...channelOf(await through(kind), 1))).toBeCloseTo(1, 4);
  const image = await through('bipolar');
  const green = channelOf(image, 1);
  const darkest = green.indexOf(Math.min(...green));
  expect(green[darkest]).toBeLessThan(0.2);
  expect(Math.abs((darkest % 101) - 50)).toBeLessThan(4);
  expect(Math.log(image.data[3 * darkest]) / Math.log(green[darkest])).toBeCloseTo(0.8, 3);
  expect(mean(green)).toBeGreaterThan(0.98);
});

test('a list of stars is not run through a shell that has no dust', async () => {
  const passes = async (kind) => {
    const layers = [{ type: 'stars', count: 10 }, ...shellOf({ kind }).layers];
    return (await planStarList(await resolveSky(parseSource({ version: 2, layers }))))!.job.passes.length;
  };
  expect(await passes('bipolar')).toBe((await passes('remnant')) + 1);
});

describe.each(KINDS)('a %s shell', (kind) => {
  test('has a flux in proportion to its solid angle, from under a texel to hundreds across', async () => {
    const radiance = async (size, fov, texels) => {
      const image = await onCpu(shellOf({ kind, size }), closeUp(texels, fov));
      return (mean(channelOf(image, 0)) * Math.tan((fov * Math.PI) / 360) ** 2) / size ** 2;
    };
    const fine = await radiance(2, 4, 500);
    expect(Math.abs((await radiance(2, 4, 100)) / fine - 1)).toBeLessThan(0.03);
    expect(Math.abs((await radiance(0.1, 8, 32)) / fine - 1)).toBeLessThan(0.05);
  });

  test('has one flux in a cube and a panorama', async () => {
    const sky = shellOf({ kind, size: 60, direction: [45, 50] });
    const flux = async (layout, size) => fluxOf(await onCpu(sky, { layout, size }), layout);
    expect(Math.abs((await flux('cube', 128)) / (await flux('equirect', 400)) - 1)).toBeLessThan(0.03);
  });

  test('flows with time, and is the same after a loop', async () => {
    const at = async (time) => (await onCpu(shellOf({ kind }, { time }), closeUp(150))).data;
    const start = await at(0);
    expect(psnr(start, await at(599.99))).toBeGreaterThan(55);
    expect(sameBytes(start, await at(200))).toBe(false);
  });

  test('is the same on both back ends', async () => {
    const sky = shellOf({ kind }, { time: 100 });
    const [cpu, other] = [await onCpu(sky, closeUp(131)), await bake(sky, { ...closeUp(131), device: gpu.device })];
    expect(mean(cpu.data)).toBeGreaterThan(1e-3);
    expect(psnr(cpu.data, other.data)).toBeGreaterThan(50);
  });
});

test('any shell is finite, and has faded out by its bounds', async () => {
  const within = (min, max) => fc.oneof(fc.constantFrom(min, max), fc.double({ min, max, noNaN: true }));
  const shells = fc.record({
    kind: fc.constantFrom(...KINDS),
    seed: fc.nat(),
    size: within(0.1, 170),
    stretch: within(1, 4),
    inclination: within(0, 90),
    turbulence: within(0, 2),
    detail: within(0.5, 2),
    arcs: within(0, 1),
    haze: within(0, 4),
    dust: within(0, 4),
    star: within(0, 10),
    colour: fc.constantFrom('#000000', '#0000ff', '#ffffff'),
  });
  const staysWithin = async (options) => {
    const image = await onCpu(shellOf(options), { size: 200 });
    expect(image.data.every((value) => value >= 0 && value < 1e4)).toBe(true);
    const sky = await resolveSky(parseSource(parseSky(shellOf(options))));
    const [{ bounds }] = await sky.elements[0].plan(contextOf(sky, sky.elements[0], (2 * Math.PI) / 200));
    let outer = 0;
    const addOuter = (direction, flux) => {
      if ((degreesBetween(direction, AHEAD) * Math.PI) / 180 > 0.98 * bounds!.radius) outer += flux;
    };
    forEachLit(image, 'equirect', addOuter, HOT);
    expect(outer).toBeLessThanOrEqual(1e-3 * fluxOf(image, 'equirect', HOT));
  };
  await fc.assert(fc.asyncProperty(shells, staysWithin), { seed: 1, numRuns: 15 });
});
