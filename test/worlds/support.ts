import { radians } from '../gpu/draw';
import { onCpu } from '../sky/support';

export const worldOf = (...layers) => ({ version: 2 as const, seed: 'test', layers });

/** These lie straight ahead and upright. */
export const planet = (more = {}) => ({ type: 'planet', direction: [0, 0], rotation: 0, ...more });
export const hole = (more = {}) => ({ type: 'black-hole', direction: [0, 0], rotation: 0, ...more });

export const KINDS = ['rocky', 'gas-giant', 'ice', 'desert', 'ocean', 'lava'];

export const dot = (a, b) => a.reduce((sum, part, i) => sum + part * b[i], 0);
export const along = (start, direction, length) => start.map((part, i) => part + length * direction[i]);
export const total = (list, of) => list.reduce((sum, each) => sum + of(each), 0);

/** The texels of a square view along −Z. `light` is luminance, and `angle` is from the centre, in radians. */
export async function photograph(document, fov: number, size: number, options = {}) {
  const view = { direction: [0, 0], fov, aspect: 1 };
  const { data } = await onCpu(document, { layout: 'perspective', size, view, threads: 1, ...options });
  const step = (2 * Math.tan(radians(fov / 2))) / size;
  return Array.from({ length: size * size }, (_, i) => {
    const [x, y] = [(i % size) + 0.5 - size / 2, size / 2 - Math.floor(i / size) - 0.5];
    const length = Math.hypot(x * step, y * step, 1);
    const rgb = [...data.subarray(3 * i, 3 * i + 3)];
    return {
      x,
      y,
      rgb,
      light: dot(rgb, [0.2126, 0.7152, 0.0722]),
      sight: [(x * step) / length, (y * step) / length, -1 / length],
      angle: Math.atan(Math.hypot(x, y) * step),
      solidAngle: step ** 2 / length ** 3,
    };
  });
}

export const fluxIn = (texels) => total(texels, ({ light, solidAngle }) => light * solidAngle);

/** The mean of something over the light. */
export const meanOver = (texels, of) => total(texels, (at) => of(at) * at.light * at.solidAngle) / fluxIn(texels);

export const peakOf = (texels) => texels.reduce((most, { light }) => Math.max(most, light), 0);
