import { expect, test } from 'vitest';
import { createSky } from 'warpsky';
import { probe } from '../air/haze-probe';
import { luminance } from '../air/support';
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
])("a scene's haze leaves 5%% of a contrast at a METAR's %s, %d m, from %d m up", async (group, metres, height) => {
  const document = realSky({ ...NOON, height, weather: `24012KT ${group} NSC` }, { 'solar-system': {}, air: {} });
  const sky = await createSky(gpu.device, document, { size: 8, insetSize: 32, aerialPerspective: true });
  const [{ transmittance }] = await probe(gpu.device, sky, [[metres, 0, 0]]);
  sky.destroy();
  const visibility = (3 * metres) / -Math.log(luminance(transmittance));
  expect(Math.abs(visibility / metres - 1)).toBeLessThan(0.15);
});
