// Stair steps and shimmer: what a picture shows of the grid that it was sampled on.
import { expect, test } from 'vitest';
import { evenSky, radians } from '../gpu/draw';
import { hole, KINDS, photograph, planet, total, worldOf } from './support';

const SECTORS = 90;

/** The light between two radii, in texels, for each of many overlapping sectors: a sum across whatever edge lies there. */
function aroundCircle(texels, inner, outer) {
  const band = texels.filter(({ x, y }) => Math.abs(Math.hypot(x, y) - (inner + outer) / 2) < (outer - inner) / 2 + 3);
  const ramp = (x) => (1 - Math.cos(Math.PI * Math.min(Math.max(x, 0), 1))) / 2;
  return Array.from({ length: SECTORS }, (_, sector) => {
    const weightOf = ({ x, y }) => {
      const turns = Math.atan2(y, x) / (2 * Math.PI) - sector / SECTORS;
      const radius = Math.hypot(x, y);
      const inBand = ramp((radius - inner) / 3 + 1) * ramp((outer - radius) / 3 + 1);
      return inBand * ramp(1 - Math.abs(turns - Math.round(turns)) * SECTORS);
    };
    return (total(band, (at) => at.light * weightOf(at)) / total(band, weightOf)) * (outer - inner + 3);
  });
}

const spreadOf = (values) => Math.max(...values) - Math.min(...values);
const texelsOut = (degrees, fov, size) => ((size / 2) * Math.tan(radians(degrees))) / Math.tan(radians(fov / 2));

test.each([
  ['limb', planet({ size: 10, brightness: 0 })],
  ['shadow', hole({ size: 10, disc: 0 })],
])('the %s keeps to its circle within a tenth of a texel', async (_, body) => {
  const radius = texelsOut(5, 24, 128);
  const open = aroundCircle(await photograph(worldOf(...evenSky(1).layers, body), 24, 128), radius - 2, radius + 2);
  expect(spreadOf(open) / 2).toBeLessThan(0.1);
});

test.each([48, 128, 400])('a photon ring thinner than a texel is as bright all the way round, at %d', async (size) => {
  const texels = await photograph(worldOf(hole({ size: 10, tilt: 90, turbulence: 0 })), 14, size);
  const radius = texelsOut(5, 14, size);
  const ring = aroundCircle(texels, radius - 2, 1.06 * radius);
  expect(spreadOf(ring) / 2 / Math.max(...ring)).toBeLessThan(0.08);
});

test('rings seen face-on have round edges and gaps', async () => {
  const ringed = planet({ kind: 'gas-giant', size: 4, rings: 1, tilt: 90, brightness: 0 });
  const texels = await photograph(worldOf(...evenSky(1).layers, ringed), 11, 160);
  for (const radii of [1.53, 1.99, 2.33]) {
    const radius = radii * texelsOut(2, 11, 160);
    expect(spreadOf(aroundCircle(texels, radius - 2, radius + 2)) / 2, `${radii}`).toBeLessThan(0.1);
  }
});

test.each([0.5, 2, 8])('rings that open by only %d° are as wide wherever they fall between rows', async (tilt) => {
  const widths = [];
  for (const rows of [0, 0.25, 0.5, 0.75]) {
    const ringed = planet({
      kind: 'gas-giant',
      size: 4,
      rings: 1,
      tilt,
      direction: [0, (rows * 11) / 128],
      brightness: 0,
    });
    const texels = await photograph(worldOf(...evenSky(1).layers, ringed), 11, 128);
    const hidden = Array(128).fill(0);
    for (const { x, light } of texels) hidden[x + 63.5] += 1 - light;
    // Between the globe and the rings' tip.
    widths.push(hidden.slice(92, 114));
  }
  expect(Math.min(...widths.flat())).toBeGreaterThan(0.1);
  expect(Math.max(...widths[0].map((_, column) => spreadOf(widths.map((each) => each[column])) / 2))).toBeLessThan(
    0.25,
  );
});

// In steps of an eighth of a texel, the finest pattern that a grid can hold has a second difference of 0.39 times its
// first. Detail that is finer than the grid, and so shimmers, brings that towards √3.
test.each(KINDS.flatMap((kind) => [32, 192].map((size) => [kind, size])))(
  '%s does not shimmer as it turns, %d texels across',
  async (kind, size) => {
    const step = (2 / size / 8) * (180 / Math.PI);
    const frames = [];
    for (const i of [0, 1, 2]) {
      const turned = planet({ kind, size: 10, longitude: 40 + i * step, cityLights: 1 });
      frames.push((await photograph(worldOf(turned), 10, size)).map(({ light }) => light));
    }
    const [a, b, c] = frames;
    const power = (of) => total([...a.keys()], (i) => of(i) ** 2);
    const ratio = Math.sqrt(power((i) => a[i] - 2 * b[i] + c[i]) / power((i) => b[i] - a[i]));
    expect(ratio).toBeLessThan(0.39);
  },
);
