import { expect, test, vi } from 'vitest';
import { createSky } from 'warpsky';
import { cloudProbe, probe } from '../air/haze-probe';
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
])("a scene's haze has a METAR's visibility of %s, or %d m, at a height of %d m", async (group, metres, height) => {
  const document = realSky({ ...NOON, height, weather: `24012KT ${group} NSC` }, { 'solar-system': {}, air: {} });
  const sky = await createSky(gpu.device, document, { size: 8, insetSize: 32, aerialPerspective: true });
  const [{ transmittance }] = await probe(gpu.device, sky, [[metres, 0, 0]]);
  sky.destroy();
  const visibility = (3 * metres) / -Math.log(luminance(transmittance));
  expect(Math.abs(visibility / metres - 1)).toBeLessThan(0.15);
});

test.each([
  ['0050 FG VV///', 50, 0],
  ['0200 FG', 200, 0],
  ['0200 FG VV001', 200, 0],
  ['1500 BR', 1500, 0],
  ['6000 BR', 6000, 0],
  ['4000 RA OVC008', 4000, 0],
  ['1/4SM FG', 402, 1655],
  ['4SM BR', 6437, 1655],
])("a scene's haze and fog together have the visibility of %s, or %d m, at %d m", async (groups, metres, height) => {
  const document = realSky(
    { ...NOON, height, weather: `24012KT ${groups}` },
    { 'solar-system': {}, air: {}, clouds: {} },
  );
  const sky = await createSky(gpu.device, document, { size: 64, insetSize: 32, aerialPerspective: true });
  await vi.waitUntil(() => !sky.changing, { timeout: 60_000 });
  // Half the distance, so that the fog is not yet opaque. The slight rise keeps the line off the curved ground.
  const offsets = [0, 1, 2, 3, 4, 5].map((bearing) =>
    [Math.cos(bearing), 0.005, Math.sin(bearing)].map((part) => (part * metres) / 2),
  );
  const [hazes, fogs] = [await probe(gpu.device, sky, offsets), await cloudProbe(gpu.device, sky, offsets)];
  sky.destroy();
  hazes.forEach(({ transmittance }, i) => {
    const visibility = (1.5 * metres) / -Math.log(luminance(transmittance) * fogs[i].transmittance[1]);
    expect.soft(Math.abs(visibility / metres - 1)).toBeLessThan(0.15);
  });
});
