import { bake } from 'warpsky';

export const sun = (azimuth, elevation, more = {}) => ({
  type: 'sun',
  direction: [azimuth, elevation],
  size: 0.53,
  ...more,
});
export const clouds = (kind, cover, more = {}) => ({ type: 'clouds', kind, cover, ...more });
export const skyOf = (layers, more = {}) => ({ version: 2, ...more, layers });

/** No gas, haze or glow, and black ground, so that only the clouds act on the light. */
export const VACUUM = { type: 'air', density: 0, haze: 0, airglow: 0, groundColour: '#000000', exposure: -20 };

export const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const greens = ({ data }) => data.filter((_, i) => i % 3 === 1);
export const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);

export const viewOf = (sky, direction, fov, size = 32, aspect = 1) =>
  bake(sky, { layout: 'perspective', size, view: { direction, fov, aspect }, backend: 'cpu' });

export const colourOf = ({ data }) => [0, 1, 2].map((channel) => average(data.filter((_, i) => i % 3 === channel)));

/** The transmittance of each column in a square of so many kilometres: unlit clouds, from above, over glowing ground. */
export async function columnsOf(layer, seed, kilometres, size = 96) {
  const height = 1e6;
  const air = { ...VACUUM, height, pollution: 1, groundColour: '#ffffff', exposure: 0 };
  const look = (layers) =>
    viewOf(skyOf(layers, { seed }), [0, -90], (kilometres / (height / 1000)) * (180 / Math.PI), size);
  const [clear] = greens(await look([air]));
  return greens(await look([air, { ...layer, brightness: 0 }])).map((value) => value / clear);
}

/** Each row's mean radiance in the upper half of a panorama, with its elevation in radians. */
export async function ringsOf(sky, size = 128) {
  const image = await bake(sky, { layout: 'dome', size, backend: 'cpu' });
  const values = greens(image);
  return Array.from({ length: image.height }, (_, row) => ({
    elevation: (Math.PI / 2) * (1 - (row + 0.5) / image.height),
    radiance: average(values.subarray(row * size, (row + 1) * size)),
  }));
}

/** The radiance of a white floor under those rings. */
export const whiteUnder = (rings) =>
  rings.reduce((sum, { elevation, radiance }) => sum + radiance * Math.sin(2 * elevation), 0) *
  (Math.PI / 2 / rings.length);
