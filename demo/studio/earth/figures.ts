// The constellations' figures as lines on the stage. The layer's own lines lie behind the air, whose exposure fades them
// with the stars; these take over as that happens.
import type { ParsedSky } from 'warpsky';
import { locate } from 'warpsky/earth';
import { airOf } from '../../../src/layers/air';
import { radians, toAngles, toVector } from '../../../src/math/directions';
import { add, scale } from '../../../src/math/vector';
import { clamp } from '../ui/dom';
import type { Point } from '../ui/gestures';
import { separation, type Direction } from '../work/work';
import { hasHorizon, turnerFor } from './turning';

/** As d3-celestial has them, which is the layer's source too. */
export interface Figures {
  features: { geometry: { coordinates: [ascension: number, declination: number][][] } }[];
}

/** In degrees. Lines stop as far short of their stars as the layer's do. */
const GAP = 0.4;
/** In degrees. Pieces this short curve well enough in the panorama, and end near the horizon. */
const LONGEST_PIECE = 2;
/** The Sun's elevations between which twilight fades the layer's lines. */
const [DARK, TWILIGHT] = [-17, -13];
/** The Moon's light, in lux, and the `pollution` that fade them. */
const [FADING_MOON, FADING_POLLUTION] = [0.02, 0.3];

/** From 0 in a dark night, where the layer's own lines show, to 1 where they cannot be read. */
export function fadeOfLines(sky: ParsedSky): number {
  const air = airOf(sky);
  if (!air || !hasHorizon(sky)) return 0;
  const twilight = (locate('Sun', sky).elevation - DARK) / (TWILIGHT - DARK);
  return clamp(Math.max(twilight, locate('Moon', sky).lux! / FADING_MOON, air.pollution / FADING_POLLUTION), 0, 1);
}

/** Points along the great circle between two stars. */
function arc(from: Direction, to: Direction): Direction[] {
  const [start, end] = [toVector(from), toVector(to)];
  const whole = separation(from, to);
  const gap = Math.min(GAP, whole / 4);
  const count = Math.ceil(whole / LONGEST_PIECE);
  return Array.from({ length: count + 1 }, (_, i) => {
    const along = gap + (i / count) * (whole - 2 * gap);
    return toAngles(add(scale(start, Math.sin(radians(whole - along))), scale(end, Math.sin(radians(along)))));
  });
}

/** Every line between two stars, as directions among the stars. */
export function arcsOf({ features }: Figures): Direction[][] {
  return features
    .flatMap(({ geometry }) => geometry.coordinates)
    .map((stars) => stars.map(([ascension, declination]): Direction => [90 - ascension, declination]))
    .flatMap((stars) => stars.slice(1).map((star, i) => arc(stars[i], star)))
    .filter((points) => points.length > 1);
}

/** Sæmundsson's formula for how far the air lifts a star, at sea level. */
const refraction = (elevation: number): number => 1.02 / 60 / Math.tan(radians(elevation + 10.3 / (elevation + 5.11)));

/** The parts of the arcs that are above the horizon, where the air shows them. */
export function risenArcs(arcs: Direction[][], sky: ParsedSky): Direction[][] {
  const turn = turnerFor(sky);
  return arcs
    .map((points) =>
      points
        .map(turn)
        .filter(([, elevation]) => elevation > 0)
        .map(([azimuth, elevation]): Direction => [azimuth, Math.min(elevation + refraction(elevation), 90)]),
    )
    .filter((points) => points.length > 1);
}

/** SVG path data. `isSeam` tells of two points that are neighbours in the sky but not in the picture. */
export function pathOf(
  arcs: Direction[][],
  pointOf: (direction: Direction) => Point | undefined,
  isSeam: (a: Direction, b: Direction) => boolean,
): string {
  const commands = arcs.flatMap((directions) => {
    const points = directions.map(pointOf);
    return points.map((point, i) => {
      if (!point) return '';
      const joins = points[i - 1] && !isSeam(directions[i - 1], directions[i]);
      return `${joins ? 'L' : 'M'}${point[0].toFixed(1)} ${point[1].toFixed(1)}`;
    });
  });
  return commands.join('');
}
