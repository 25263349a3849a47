import { expect, test } from 'vitest';
import { createSky } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { probe } from '../air/haze-probe';
import { luminance, radianceAt, under } from '../air/support';
import { useDevice } from '../support/gpu';
import { realSky } from './support';

const gpu = useDevice();
const NOON = { place: '45,0', date: '2027-06-21T12:00Z' };

test.each([
  ['3500', 3500, 0],
  ['6000', 6000, 0],
  ['9000', 9000, 0],
  ['3SM', 4828, 0],
  ['20SM', 32_187, 0],
  ['9SM', 14_484, 1655],
])("a scene's haze has a METAR's visibility of %s, or %d m, at a height of %d m", async (group, metres, height) => {
  const document = realSky({ ...NOON, height, weather: `24012KT ${group} NSC` }, { 'solar-system': {}, air: {} });
  const sky = await createSky(gpu.device, document, { size: 8, insetSize: 32, aerialPerspective: true });
  const [{ transmittance }] = await probe(gpu.device, sky, [[metres, 0, 0]]);
  sky.destroy();
  const visibility = (3 * metres) / -Math.log(luminance(transmittance));
  expect(Math.abs(visibility / metres - 1)).toBeLessThan(0.15);
});

test.each([
  ['0200 FG VV001', 200, 0],
  ['1500 BR', 1500, 0],
  ['6000 BR', 6000, 0],
  ['1/4SM FG', 402, 1655],
  ['4SM BR', 6437, 1655],
])('the fog of %s, or %d m, is as dense as that round an eye at %d m', async (groups, metres, height) => {
  // A thin veil needs a longer climb, to stand out from the error of the march's steps.
  const climb = Math.max(20, metres / 50);
  const { layers } = earthSky({ ...NOON, height, weather: `24012KT ${groups}` });
  const [{ haze }, fog] = ['air', 'clouds'].map((wanted) => layers.findLast(({ type }) => type === wanted));
  // The sun's disc overhead brightens by the extinction of the air that the eye climbs through. It must show through
  // the whole fog, and the march takes 1% as opaque, so the densest case has a low ceiling that keeps its fog shallow.
  async function discFrom(eye, seed) {
    const sky = under(90, { haze, height: eye, exposure: -20 }, { ...fog, brightness: 0 });
    sky.layers[0].drawn = true;
    return (await radianceAt({ ...sky, seed }, [0, 90]))[1];
  }
  for (const seed of [0, 1, 2]) {
    const [low, high] = [await discFrom(height + 2, seed), await discFrom(height + 2 + climb, seed)];
    const visibility = (3 * climb) / Math.log(high / low);
    expect.soft(Math.abs(visibility / metres - 1)).toBeLessThan(0.15);
  }
});
