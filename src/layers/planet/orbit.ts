// Where a planet is: at its position, or on its way round a world.
import type { Calendar, Outlook } from '../../document/element';
import type { Ball } from '../../document/traits';
import { radians } from '../../math/directions';
import { add, cross, dot, normalize, scale, turnedAbout, type Vec3 } from '../../math/vector';
import { ballOf, bodyOf, revolved, sightOf, type Body } from '../shared/placing';
import { EARTH_RADIUS, type PlanetLayer } from './schema';

/** In metres, and hours. */
const MOON = { distance: 3.844e8, period: 655.7 };
/** In degrees. From the very plane of the rings, rounding would decide in each pixel whether a ray meets them. */
const LEAST_TILT = 1e-3;

/** Through the body's first place, level with the sun's path there unless it is inclined. */
function orbitPoleOf(towards: Vec3, { eclipticPole }: Calendar, inclination: number): Vec3 {
  const across = add(eclipticPole, scale(towards, -dot(eclipticPole, towards)));
  // Over the pole of the sun's path, any way serves.
  const level = dot(across, across) > 1e-12 ? across : cross(towards, [towards[1], towards[2], -towards[0]]);
  return turnedAbout(towards, radians(inclination), normalize(level));
}

/** Kepler's third law gives a distance to a moon that has only a size, for its order and its shadows. */
function withDistance(body: Body, hours: number): Body {
  const distance = MOON.distance * (hours / MOON.period) ** (2 / 3);
  return {
    ...body,
    sphere: { centre: scale(body.towards, distance), radius: distance * Math.sin(radians(body.size / 2)) },
  };
}

/** Nothing for a planet that is the same from every viewpoint. */
export function planetAt(layer: PlanetLayer, { calendar }: Outlook): Body | undefined {
  const { position, period, inclination = 0 } = layer;
  if (!position && !calendar) return undefined;
  const first = bodyOf(layer, EARTH_RADIUS);
  if (!period || !calendar) return first;
  const body = position ? first : withDistance(first, Math.abs(period) * calendar.dayLength);
  const pole = orbitPoleOf(first.towards, calendar, inclination);
  return revolved(body, pole, 2 * Math.PI * (calendar.days / period), Boolean(position));
}

/** The layer with the options that would show its ball as that is seen. */
export function seenAs(layer: PlanetLayer, ball: Ball): PlanetLayer {
  const sight = sightOf(ball);
  const tilt = Math.abs(sight.tilt) < LEAST_TILT ? LEAST_TILT : sight.tilt;
  return { ...layer, ...sight, tilt, longitude: layer.longitude + sight.longitude };
}

export function seenFrom(layer: PlanetLayer, outlook: Outlook): PlanetLayer {
  const body = planetAt(layer, outlook);
  return body ? seenAs(layer, ballOf(body, outlook)) : layer;
}
