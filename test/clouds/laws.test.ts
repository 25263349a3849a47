import { describe, expect, test } from 'vitest';
import { CLOUD_KINDS } from '../../src/layers/clouds';
import {
  average,
  clouds,
  colourOf,
  columnsOf,
  greens,
  ringsOf,
  seeds,
  skyOf,
  sun,
  VACUUM,
  viewOf,
  whiteUnder,
} from './support';

/** Wide enough for a few clouds of each kind, in kilometres, and fine enough for their billows. */
const WIDTHS = { cumulus: 10, stratocumulus: 7, stratus: 10, altocumulus: 5, cirrus: 30, cumulonimbus: 50 };

test.each(CLOUD_KINDS)('the cover of %s is within 0.1 of what was asked, as a mean over seeds', async (kind) => {
  // The optical depths at which a cloud begins to show.
  const thinnest = kind === 'cirrus' ? 0.05 : 0.3;
  for (const cover of [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1]) {
    const found = [];
    for (const seed of seeds(cover % 1 ? 24 : 3)) {
      const columns = await columnsOf(clouds(kind, cover), seed, WIDTHS[kind], 48);
      found.push(average(columns.map((transmittance) => Number(-Math.log(transmittance) > thinnest))));
    }
    expect(Math.abs(average(found) - cover), `cover ${cover}`).toBeLessThan(cover % 1 ? 0.1 : 0.02);
  }
});

describe.each(CLOUD_KINDS.filter((kind) => kind !== 'cirrus'))('a full deck of %s', (kind) => {
  const light = sun(30, 42, { drawn: false });

  test('passes what the two-stream law says, within 15%', async () => {
    const floor = skyOf([light, { ...VACUUM, groundColour: '#ffffff', multiple: 0 }]);
    const [white] = greens(await viewOf(floor, [0, -90], 5, 2));
    for (const opticalDepth of [10, 20, 50]) {
      const passed = [];
      for (const seed of seeds(6))
        passed.push(whiteUnder(await ringsOf(skyOf([light, VACUUM, clouds(kind, 1, { opticalDepth })], { seed }), 64)));
      const law = 1 / (1 + 0.75 * (1 - 0.85) * opticalDepth);
      expect(Math.abs(average(passed) / white / law - 1), `at ${opticalDepth}`).toBeLessThan(0.15);
    }
  });

  test('is two to three times as bright overhead as at the horizon', async () => {
    const [zeniths, horizons] = [[], []];
    for (const seed of seeds(6)) {
      const rings = await ringsOf(
        skyOf([light, { type: 'air', haze: 10 }, clouds(kind, 1, { opticalDepth: 20 })], { seed }),
      );
      zeniths.push(...rings.slice(0, 5).map(({ radiance }) => radiance));
      horizons.push(rings.at(-1).radiance);
    }
    expect(average(zeniths) / average(horizons)).toBeGreaterThan(2);
    expect(average(zeniths) / average(horizons)).toBeLessThan(3);
  });
});

test.each([10, 50, 300])('an overcast of optical depth %i is grey, and nowhere black', async (opticalDepth) => {
  const image = await viewOf(skyOf([sun(30, 42), clouds('stratocumulus', 1, { opticalDepth })]), [180, 35], 60);
  const [red, green, blue] = colourOf(image);
  expect(Math.max(red, green, blue) / Math.min(red, green, blue)).toBeLessThan(1.25);
  expect(Math.min(...greens(image))).toBeGreaterThan(0.015);
});

test('a thin sheet has the optical depth that was asked', async () => {
  for (const kind of ['stratus', 'cirrus']) {
    const depths = [];
    for (const seed of seeds(8))
      depths.push(
        ...(await columnsOf(clouds(kind, 1, { opticalDepth: 0.8 }), seed, 3 * WIDTHS[kind], 24)).map(
          (share) => -Math.log(share),
        ),
      );
    expect(Math.abs(average(depths) / 0.8 - 1), kind).toBeLessThan(0.15);
  }
});
