import { expect, test } from 'vitest';
import { average, clouds, colourOf, greens, seeds, skyOf, sun, VACUUM, viewOf } from './support';

const AIR = { type: 'air', haze: 4 };
const warmthOf = ([red, , blue]) => red / blue;

/** The mean over seeds of each channel's radiance along a meridian, from one elevation up to another, in steps of 0.1°. */
async function profileOf(layers, azimuth, [low, high], count) {
  const rows = Math.round(10 * (high - low));
  const sums = Array.from({ length: rows }, () => [0, 0, 0]);
  for (const seed of seeds(count)) {
    const { data } = await viewOf(skyOf(layers, { seed }), [azimuth, (low + high) / 2], high - low, 1, 1 / rows);
    data.forEach((value, i) => (sums[rows - 1 - Math.floor(i / 3)][i % 3] += value / count));
  }
  return sums.map((colour, i) => ({ elevation: low + (i + 0.5) / 10, colour }));
}

/** The elevation at which a channel changes the most, upwards if `sign` is 1. */
function edgeOf(profile, channel, sign) {
  const slopes = profile.slice(2).map(({ colour }, i) => sign * (colour[channel] - profile[i].colour[channel]));
  return profile[slopes.indexOf(Math.max(...slopes)) + 1].elevation;
}

test('cirrus has a halo whose inner edge is red at 21.6° and blue at 22.3°', async () => {
  const profile = await profileOf([sun(0, 30, { drawn: false }), VACUUM, clouds('cirrus', 1)], 0, [48, 56], 60);
  expect(Math.abs(edgeOf(profile, 0, 1) - 30 - 21.6)).toBeLessThan(0.45);
  expect(Math.abs(edgeOf(profile, 2, 1) - 30 - 22.3)).toBeLessThan(0.45);
  expect(edgeOf(profile, 0, 1)).toBeLessThan(edgeOf(profile, 2, 1));
});

test('sunlit rain has a bow whose outer edge is red at 42.4° and blue at 40.9°, and dry cloud has none', async () => {
  const bowOf = (rain) =>
    profileOf(
      [sun(180, 28, { drawn: false }), VACUUM, clouds('cumulus', 0.25, { base: 4000, rain })],
      0,
      [10, 18],
      200,
    );
  const wet = await bowOf(1);
  expect(Math.abs(edgeOf(wet, 0, -1) + 28 - 42.4)).toBeLessThan(0.45);
  expect(Math.abs(edgeOf(wet, 2, -1) + 28 - 40.9)).toBeLessThan(0.45);
  const reddest = (profile) => Math.max(...profile.map(({ colour }) => warmthOf(colour)));
  expect(reddest(wet)).toBeGreaterThan(1.2 * reddest(await bowOf(0)));
});

test('high clouds stay red after the sun has left low ones', async () => {
  const at = async (base) =>
    colourOf(
      await viewOf(skyOf([sun(0, -2), { ...AIR, exposure: -12 }, clouds('altocumulus', 0.6, { base })]), [0, 30], 30),
    );
  const [low, high] = [await at(500), await at(6000)];
  expect(warmthOf(high)).toBeGreaterThan(2);
  expect(high[0]).toBeGreaterThan(3 * low[0]);
});

test('cloud beside the sun outshines sunlit cloud opposite it, and its thick middle is darker', async () => {
  const rangeTowards = async (azimuth) => {
    const lit = [];
    for (const seed of seeds(4)) {
      const sky = skyOf([sun(0, 25, { drawn: false }), VACUUM, clouds('cumulus', 0.4)], { seed });
      lit.push(...greens(await viewOf(sky, [azimuth, 25], 25)).filter((value) => value > 0));
    }
    lit.sort((a, b) => a - b);
    return [0.25, 0.98].map((share) => lit[Math.floor(share * lit.length)]);
  };
  const [[core, lining], [, face]] = [await rangeTowards(0), await rangeTowards(180)];
  expect(lining).toBeGreaterThan(1.5 * face);
  expect(core).toBeLessThan(0.5 * face);
});

test('two suns light clouds as the sum of each', async () => {
  const suns = [sun(-70, 20, { temperature: 3500 }), sun(100, 35, { temperature: 3500 })];
  const lightOf = async (...lights) =>
    greens(await viewOf(skyOf([...lights, { ...VACUUM, height: 4000 }, clouds('cumulus', 0.5)]), [0, -40], 40));
  const [left, right, both] = [await lightOf(suns[0]), await lightOf(suns[1]), await lightOf(...suns)];
  // Invented suns share one day's light. The modelling of bases follows the stronger, so the sum is not exact.
  const errors = both.map((value, i) => Math.abs(value - (left[i] + right[i]) / 2));
  expect(average(errors) / average(both)).toBeLessThan(0.05);
  expect(average(left.map((value, i) => Math.abs(value - right[i]))) / average(both)).toBeGreaterThan(0.2);
});

test('a moon lights clouds, and a town lights them from below in its own colour', async () => {
  const nightOf = async (air, ...more) =>
    colourOf(
      await viewOf(
        skyOf([sun(180, -40), ...more, { ...AIR, exposure: 0, ...air }, clouds('stratocumulus', 1)]),
        [90, 40],
        30,
      ),
    );
  const dark = await nightOf({});
  const moonlit = await nightOf({}, { type: 'planet', direction: [0, 40], size: 0.5 });
  const town = await nightOf({ pollution: 0.7 });
  expect(moonlit[1]).toBeGreaterThan(5 * dark[1]);
  expect(warmthOf(town)).toBeGreaterThan(2);
  const clear = colourOf(await viewOf(skyOf([sun(180, -40), { ...AIR, exposure: 0, pollution: 0.7 }]), [90, 40], 30));
  expect(town[1]).toBeGreaterThan(2 * clear[1]);
});

test('an overcast hides the stars, a moon and an aurora', async () => {
  const behind = [
    { type: 'stars', brightness: 30 },
    { type: 'planet', direction: [0, 30], size: 8 },
    { type: 'aurora' },
  ];
  const air = { ...VACUUM, exposure: 0 };
  const brightestOf = async (...more) =>
    Math.max(...(await viewOf(skyOf([...behind, air, ...more]), [0, 30], 50)).data);
  expect(await brightestOf()).toBeGreaterThan(0.3);
  expect(await brightestOf(clouds('stratus', 1, { brightness: 0 }))).toBe(0);
});

test('the ground is in shadow where the sun is hidden, and a high deck shades a low one', async () => {
  const air = { ...VACUUM, groundColour: '#808080', multiple: 0 };
  const light = sun(40, 50, { brightness: 1 });
  const [open, [sunlit]] = [
    greens(await viewOf(skyOf([light, air]), [40, 50], 0.1, 1))[0],
    greens(await viewOf(skyOf([light, air]), [0, -90], 1, 1)),
  ];
  const grounds = { hidden: [], clear: [] };
  for (const seed of seeds(40)) {
    const sky = skyOf([light, air, clouds('cumulus', 0.35, { brightness: 0 })], { seed });
    const share = greens(await viewOf(sky, [40, 50], 0.1, 1))[0] / open;
    if (share < 0.001 || share > 0.999)
      grounds[share < 0.5 ? 'hidden' : 'clear'].push(greens(await viewOf(sky, [0, -90], 1, 1))[0] / sunlit);
  }
  expect(average(grounds.hidden)).toBeLessThan(0.5);
  expect(average(grounds.clear)).toBeGreaterThan(0.95);

  const topsUnder = async (...more) =>
    average(
      greens(await viewOf(skyOf([light, { ...VACUUM, height: 3000 }, clouds('stratus', 1), ...more]), [0, -60], 40)),
    );
  const shaded = await topsUnder(clouds('altocumulus', 1, { opticalDepth: 20 }));
  expect(shaded / (await topsUnder())).toBeLessThan(0.5);
  expect(shaded / (await topsUnder())).toBeGreaterThan(0.2);
});
