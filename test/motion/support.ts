// The geometry that these tests expect, from the textbook formulas and with none of the library's code.
import { radians, vectorOf } from '../gpu/draw';
import { onCpu } from '../sky/support';
import { dot } from '../worlds/support';

export const degrees = (angle: number) => (angle * 180) / Math.PI;
export const minus = (a, b) => a.map((part, i) => part - b[i]);
export const times = (a, factor: number) => a.map((part) => part * factor);
export const anglesOf = ([x, y, z]: number[]) => [degrees(Math.atan2(x, -z)), degrees(Math.atan2(y, Math.hypot(x, z)))];
export const degreesBetween = (a, b) =>
  degrees(Math.acos(Math.min(dot(a, b) / Math.hypot(...a) / Math.hypot(...b), 1)));

export const skyOf = (...layers) => ({ version: 2 as const, seed: 'test', layers });
export const PLAIN_SUN = { type: 'sun', corona: 0, streamers: 0, granulation: 0, spots: 0, prominences: 0 };
export const BARE_PLANET = { type: 'planet', atmosphere: 0, flattening: 0, relief: 0, craters: 0, lowlands: 0 };
export const traveller = (position) => ({ type: 'traveller', position });

function equatorial(longitude: number, tilt: number) {
  const declination = Math.asin(Math.sin(tilt) * Math.sin(longitude));
  return { declination, rightAscension: Math.atan2(Math.cos(tilt) * Math.sin(longitude), Math.cos(longitude)) };
}

/** The azimuth and elevation of a body on the ecliptic, which was at `start` degrees east of the sun on day 0. */
export function placeOnWorld(
  { hour, day, latitude, tilt, dayLength = 24, yearLength = 365 },
  period = yearLength,
  start = 0,
) {
  const days = day + hour / dayLength - 0.5;
  const sun = equatorial((2 * Math.PI * days) / yearLength, radians(tilt));
  const { declination, rightAscension } = equatorial(radians(start) + (2 * Math.PI * days) / period, radians(tilt));
  const hourAngle = 2 * Math.PI * (hour / dayLength - 0.5) + sun.rightAscension - rightAscension;
  const [sine, cosine] = [Math.sin(radians(latitude)), Math.cos(radians(latitude))];
  const elevation = Math.asin(sine * Math.sin(declination) + cosine * Math.cos(declination) * Math.cos(hourAngle));
  const fromSouth = Math.atan2(Math.sin(hourAngle), Math.cos(hourAngle) * sine - Math.tan(declination) * cosine);
  return [degrees(fromSouth) + 180, degrees(elevation)];
}

/** The texels of a square view, each with its line of sight. */
export async function lookAt(document, direction: number[], fov: number, size = 48) {
  const view = { direction, fov, aspect: 1 };
  const { data } = await onCpu(document, { layout: 'perspective', size, view, threads: 1 });
  const [forward, right, up] = [direction, [direction[0] + 90, 0], [direction[0], direction[1] + 90]].map(vectorOf);
  const step = (2 * Math.tan(radians(fov / 2))) / size;
  return Array.from({ length: size * size }, (_, i) => {
    const [x, y] = [(i % size) + 0.5 - size / 2, size / 2 - Math.floor(i / size) - 0.5];
    const rgb = [...data.subarray(3 * i, 3 * i + 3)];
    const sight = forward.map((part, axis) => part + step * (x * right[axis] + y * up[axis]));
    return { rgb, light: dot(rgb, [0.2126, 0.7152, 0.0722]), sight, solidAngle: step ** 2 / Math.hypot(...sight) ** 3 };
  });
}

export const centreOf = (texels, weightOf = ({ light }) => light) =>
  [0, 1, 2].map((axis) => texels.reduce((sum, texel) => sum + texel.sight[axis] * weightOf(texel), 0));
