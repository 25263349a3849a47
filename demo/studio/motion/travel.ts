// Where a traveller is beside a body, and how fast it goes among the stars.
import type { ParsedSky } from 'warpsky';
import type { PlacedLayer } from '../../../src/compose/motion';
import { visibleLayers } from '../../../src/document/sky';
import { frameOf, toAngles, toVector } from '../../../src/math/directions';
import { add, cross, invert, scale, transform, type Mat3, type Vec3 } from '../../../src/math/vector';
import { radiusOf, tidySum } from './bodies';

export interface Station {
  /** In degrees, anticlockwise as seen from the body's north. */
  round: number;
  /** In degrees north of its equator. */
  above: number;
  /** From its centre, in its radii. */
  distance: number;
}

function axesOf({ pole = [0, 90] }: PlacedLayer): Mat3 {
  const [right, , north] = frameOf(pole);
  return [right, north, cross(right, north)];
}

export function stationAt(body: PlacedLayer, position: Vec3): Station {
  const offset = transform(invert(axesOf(body)), add(position, scale(body.position, -1)));
  const [azimuth, above] = toAngles(offset);
  return { round: (540 - azimuth) % 360, above, distance: Math.hypot(...offset) / radiusOf(body) };
}

export const positionAt = (body: PlacedLayer, { round, above, distance }: Station): Vec3 =>
  tidySum(body.position, scale(transform(axesOf(body), toVector([180 - round, above])), distance * radiusOf(body)));

/** Stands in for a shutter of 0, at which no speed is a jump. In seconds. */
const SHORTEST_SHUTTER = 0.01;

/** The speed of a full jump, in metres a second; 0 if no stars have depth. */
export function fullJumpOf(sky: ParsedSky): number {
  const [speed = 0] = visibleLayers(sky).flatMap((layer) =>
    'shutter' in layer && layer.depth ? layer.depth / Math.max(layer.shutter, SHORTEST_SHUTTER) : [],
  );
  return speed;
}
