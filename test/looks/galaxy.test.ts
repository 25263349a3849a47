import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake, parseSky } from 'warpsky';
import { plan } from '../../src/layers/galaxy/plan';
import { fluxOf, forEachLit, degreesBetween, mean, onCpu, psnr, sameBytes } from '../sky/support';
import { useDevice } from '../support/gpu';
import { fluxIn, meanOver, photograph, total, worldOf } from '../worlds/support';

const gpu = useDevice();
const NEW_KINDS = ['barred', 'ring', 'interacting'];
const SEEDS = ['a', 'b'];
const galaxy = (more = {}) => ({ type: 'galaxy', direction: [0, 0], rotation: 0, size: 10, inclination: 0, ...more });

/** Texels with `r` in disc radii, out to `radii`. */
async function shoot(options, radii = 1.2, size = 64, document = {}) {
  const texels = await photograph({ ...worldOf(galaxy(options)), ...document }, 10 * radii, size);
  return texels.map((at) => ({ ...at, r: (at.angle * 180) / Math.PI / 5, bearing: Math.atan2(at.y, at.x) }));
}
const between = (texels, low, high) => texels.filter(({ r }) => r >= low && r < high);
const lightOf = (texels) => mean(texels.map(({ light }) => light));

/** The light's Fourier term of this order around the centre, as a share of the mean. */
function harmonic(texels, order) {
  const [re, im] = [Math.cos, Math.sin].map((wave) => meanOver(texels, ({ bearing }) => wave(order * bearing)));
  return { strength: Math.hypot(re, im), phase: Math.atan2(im, re) };
}

describe.each(SEEDS)('with seed %s', (seed) => {
  test('a bar is elongated and straight, and arms leave from its ends', async () => {
    const texels = await shoot({ seed, kind: 'barred', dust: 0, knots: 0, clusters: 0 });
    const [inner, outer, ends] = [0.12, 0.22, 0.4].map((r) => harmonic(between(texels, r, r + 0.1), 2));
    // Strong bars have a second harmonic of 0.4 or more, counting both signs of the order.
    expect(2 * outer.strength).toBeGreaterThan(0.4);
    expect(Math.cos(outer.phase - inner.phase)).toBeGreaterThan(0.95);
    expect(Math.cos(ends.phase - inner.phase)).toBeGreaterThan(0.5);
  });

  test('a ring is bluer and brighter than the gap within it', async () => {
    const peak = async (kind) => {
      const texels = await shoot({ seed, kind });
      const blue = (r) => mean(between(texels, r, r + 0.08).map(({ rgb }) => rgb[2]));
      return Math.max(...[0.48, 0.56, 0.64, 0.72].map((r) => blue(r) / blue(r - 0.2)));
    };
    expect(await peak('ring')).toBeGreaterThan(1.5);
    expect(await peak('grand-design')).toBeLessThan(1);
  });

  test('tails are faint and narrow, and reach past twice the radius', async () => {
    const texels = await shoot({ seed, tails: 1 }, 3.4, 80);
    const far = between(texels, 2, 2.5).toSorted((a, b) => b.light - a.light);
    expect(far[0].light).toBeGreaterThan(0.005);
    expect(far[0].light).toBeLessThan(lightOf(between(texels, 0, 0.5)) / 3);
    expect(fluxIn(far.slice(0, far.length / 5)) / fluxIn(far)).toBeGreaterThan(0.8);
    expect(fluxIn(between(await shoot({ seed }, 3.4, 32), 1.36, 9))).toBe(0);
  });

  test('an interacting galaxy has a second nucleus, joined to it by a bridge', async () => {
    const [pair, alone] = [
      await shoot({ seed, kind: 'interacting' }, 2),
      await shoot({ seed, tails: 1, inclination: 0 }, 2),
    ];
    const nucleus = between(pair, 1, 2).reduce((a, b) => (b.light > a.light ? b : a));
    expect(nucleus.light).toBeGreaterThan(1);
    const under = alone.filter(({ x, y }) => Math.hypot(x - nucleus.x, y - nucleus.y) < 4);
    expect(lightOf(under)).toBeGreaterThan(lightOf(between(alone, nucleus.r - 0.1, nucleus.r + 0.1)));
  });

  test('threads put the dust on the near side', async () => {
    const clear = await shoot({ seed, inclination: 60, dust: 0, bulge: 0 });
    const dusty = await shoot({ seed, inclination: 60, bulge: 0 });
    const lost = (side) => {
      const half = (texels) => fluxIn(texels.filter(({ y }) => y * side > 2));
      return 1 - half(dusty) / half(clear);
    };
    expect(lost(-1)).toBeGreaterThan(1.8 * lost(1));
  });
});

test('branching moves the outer light from two arms into other harmonics', async () => {
  const impurity = async (branching) => {
    const shots = await Promise.all(SEEDS.map((seed) => shoot({ seed, branching, dust: 0, clusters: 0 })));
    const rings = shots.map((texels) => between(texels, 0.7, 0.8));
    const power = (orders) => total(rings, (ring) => total(orders, (order) => harmonic(ring, order).strength ** 2));
    return power([1, 3, 5]) / power([2]);
  };
  expect(await impurity(1)).toBeGreaterThan(3 * (await impurity(0)));
});

test('glow fills the gaps between the arms', async () => {
  const gaps = async (glow) => {
    const lights = between(await shoot({ glow }), 0.5, 0.8).map(({ light }) => light);
    return lights.toSorted((a, b) => a - b)[Math.floor(lights.length / 5)];
  };
  expect(await gaps(1)).toBeGreaterThan(1.4 * (await gaps(0)));
});

test('clusters bring knots that are far brighter than the rest, and blue stars with them', async () => {
  const only = { coreColour: '#000000', armColour: '#0000ff', knotColour: '#ff0000', dust: 0 };
  const [even, bunched] = [await shoot({ ...only, clusters: 0 }, 1, 200), await shoot(only, 1, 200)];
  const brightest = (texels, channel) => texels.reduce((most, { rgb }) => Math.max(most, rgb[channel]), 0);
  expect(brightest(bunched, 0)).toBeGreaterThan(1.5 * brightest(even, 0));
  expect(total(bunched, ({ rgb }) => rgb[2])).toBeGreaterThan(1.05 * total(even, ({ rgb }) => rgb[2]));
});

test('version 1 has none of the new look, and takes it as options', async () => {
  const look = { branching: 0.7, glow: 1, threads: 1, clusters: 1 };
  expect(parseSky({ version: 1, layers: [galaxy()] }).layers[0]).toMatchObject({
    branching: 0,
    glow: 0,
    threads: 0,
    clusters: 0,
  });
  const [old, today] = await Promise.all(
    [{ ...worldOf(galaxy(look)), version: 1 }, worldOf(galaxy())].map((sky) => onCpu(sky, { size: 64 })),
  );
  expect(sameBytes(old.data, today.data)).toBe(true);
});

describe.each(['edge-on', ...NEW_KINDS])('%s', (kind) => {
  const sky = worldOf({ type: 'galaxy', kind, direction: [0, 0], size: kind === 'interacting' ? 16 : 24 });

  test('keeps its flux across sizes and layouts', async () => {
    // A view of 48° in 280 texels is as fine as a cube of 630.
    const fine = total(await photograph(sky, 48, 280), ({ rgb, solidAngle }) => rgb[1] * solidAngle);
    for (const [layout, size] of [
      ['cube', 256],
      ['equirect', 1024],
    ]) {
      const flux = fluxOf(await onCpu(sky, { layout, size, threads: 1 }), layout);
      expect(Math.abs(flux / fine - 1), layout).toBeLessThan(0.03);
    }
  });

  test('is the same on both back ends', async () => {
    const options = { layout: 'perspective', size: 131, view: { direction: [0, 0], fov: 35, aspect: 1 } };
    const later = { ...sky, time: 100 };
    const [cpu, other] = [await onCpu(later, options), await bake(later, { ...options, device: gpu.device })];
    expect(psnr(cpu.data, other.data)).toBeGreaterThan(55);
  });
});

test('a pair comes round to where it began', async () => {
  const { period } = parseSky(worldOf());
  const [first, last] = await Promise.all(
    [0, period * (1 - 1e-6)].map((time) => shoot({ kind: 'interacting' }, 3, 64, { time })),
  );
  expect(psnr(...[first, last].map((texels) => texels.flatMap(({ rgb }) => rgb)))).toBeGreaterThan(50);
});

const upTo = (max, min = 0) => fc.oneof(fc.constantFrom(min, max), fc.double({ min, max, noNaN: true }));
const anyOptions = fc.record(
  {
    kind: fc.constantFrom('grand-design', 'flocculent', 'irregular', 'elliptical', 'edge-on', ...NEW_KINDS),
    seed: fc.nat(),
    inclination: upTo(90),
    arms: fc.integer({ min: 2, max: 6 }),
    ...Object.fromEntries(
      ['winding', 'turbulence', 'branching', 'bar', 'ring', 'tails', 'glow', 'threads', 'clusters'].map((name) => [
        name,
        upTo(1),
      ]),
    ),
    dust: upTo(4),
    bulge: upTo(4),
    alpha: fc.constantFrom([0.7, 0], [0, -0.3]),
  },
  { requiredKeys: ['kind', 'seed'] },
);

test('any galaxy has finite light that is never negative', () =>
  fc.assert(
    fc.asyncProperty(anyOptions, upTo(160, 0.1), async (options, size) => {
      const view = { direction: [0, 0], fov: Math.min(3 * size, 170), aspect: 1 };
      const { data } = await onCpu(worldOf(galaxy({ ...options, size })), {
        layout: 'perspective',
        size: 40,
        view,
        threads: 1,
      });
      expect(data.every((value) => value >= 0 && value < 1e4)).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  ));

test("any galaxy's light lies within the bounds that its passes share", () =>
  fc.assert(
    fc.asyncProperty(
      anyOptions,
      fc.constantFrom('interacting', 'barred'),
      upTo(160, 30),
      async (options, kind, size) => {
        const sky = parseSky(worldOf(galaxy({ ...options, kind, size })));
        const context = { seeds: ['test', 'galaxy', String(options.seed)], cycle: 0, drift: [0, 0] };
        const [{ bounds }, ...others] = plan(sky.layers[0] as never, context as never);
        for (const other of others) expect(other.bounds).toEqual(bounds);
        // A tile is a whole face here, so it goes well past the bounds.
        let furthest = 0;
        forEachLit(await onCpu(sky, { layout: 'cube', size: 24, threads: 1 }), 'cube', (direction) => {
          furthest = Math.max(furthest, degreesBetween(direction, bounds!.centre));
        });
        expect(furthest).toBeLessThanOrEqual((bounds!.radius * 180) / Math.PI + 0.01);
      },
    ),
    { seed: 1, numRuns: 30 },
  ));
