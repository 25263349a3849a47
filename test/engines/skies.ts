import { encodeSrgb, evenSky, marker, skyOf } from '../gpu/draw';
import { display } from '../sky/support';

/** From radiance to a code value, in an engine that has no tone mapping. */
export function plainCurve(host: string, sharp: boolean) {
  if (sharp) return display;
  return (radiance: number) =>
    255 * Math.min(host.startsWith('three') ? encodeSrgb(radiance) : radiance ** (1 / 2.2), 1);
}

export const grey = (code: number) => [code, code, code];

/** The same radiance everywhere. */
export const flat = (radiance: number, colour = '#ffffff') => evenSky(radiance, colour);

/** Smooth enough for a small cube, and unlike itself under any turn or mirror. */
export const LANDMARKS = skyOf(
  ...evenSky(0.02).layers,
  marker([-15, 12], '#ff4040', 14, 0.01),
  marker([18, 8], '#40ff40', 12, 0.01),
  marker([4, -16], '#4040ff', 16, 0.01),
);

/** A far image, an inset and stars. */
export const BUSY = skyOf(
  { type: 'stars', count: 20_000, spikes: 1 },
  { type: 'nebula', direction: [5, 10], size: 50 },
  { type: 'sun', direction: [-12, -8], size: 3, brightness: 0.1 },
);

/** Lensed stars, and two insets that overlap. */
export const WORLDS = {
  version: 2,
  layers: [
    { type: 'stars', count: 2000, brightness: 0.3 },
    { type: 'black-hole', direction: [12, 10], size: 6, discRadius: 9 },
    { type: 'planet', kind: 'gas-giant', direction: [-8, -4], size: 16, rings: 1, light: [-120, -10] },
  ],
};
