// Sharp skies, each with the direction to look in, and the least PSNR against a bake of that view.
import { earthSky } from 'warpsky/earth';

/** A far image, an inset and stars. */
export const RINGED_PLANET = {
  document: {
    version: 2,
    layers: [
      { type: 'stars', count: 5000 },
      { type: 'nebula', direction: [18, 10], size: 40 },
      { type: 'planet', kind: 'gas-giant', direction: [-14, -4], size: 20, rings: 1, light: [-120, -10] },
    ],
  },
  direction: [0, 0],
  options: { sharp: true, size: 256, insetSize: 256 },
  // A draw resamples the nebula and the planet, which leaves about 40 dB. Any layer at half its light gives about 30.
  leastDecibels: 37,
};

/** The real sky, with the afterglow and the first stars over the ground. */
export const DUSK = {
  document: earthSky({ latitude: 51.48, longitude: 0, date: '2027-01-11T17:50Z' }),
  direction: [225, 15],
  options: { sharp: true, size: 64, insetSize: 64 },
  leastDecibels: 48,
};
