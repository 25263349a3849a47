// How an invented world is turned. At noon on day 0 every layer is at its own `direction` among the stars.
import type { Viewpoint } from '../../document/element';
import { typeOf } from '../../document/registry';
import { visibleLayers, type AnyLayer, type AnySky } from '../../document/sky';
import { frameOf, radians } from '../../math/directions';
import { add, cross, invert, scale, turnedAbout, type Vec2, type Vec3 } from '../../math/vector';

interface Spin extends AnyLayer {
  hour: number;
  day: number;
  latitude: number;
  tilt: number;
  dayLength: number;
  yearLength: number;
  radius: number;
  height: number;
  ground: boolean;
}

const TURN = 2 * Math.PI;

/** Where the first sun is on day 0. */
function equinoxOf(sky: AnySky): Vec2 {
  for (const layer of visibleLayers(sky)) {
    const { beamOf, seenFrom } = typeOf(layer);
    if (beamOf) return beamOf(seenFrom?.(layer, {}) ?? layer).direction;
  }
  return [0, 0];
}

export function viewpointOf(layer: Spin, sky: AnySky): Viewpoint {
  const { hour, day, dayLength, yearLength, height, radius } = layer;
  const sinceNoon = hour / dayLength - 0.5;
  const days = day + sinceNoon;
  const [season, tilt, latitude] = [TURN * (days / yearLength), radians(layer.tilt), radians(layer.latitude)];
  const [, eclipticPole, equinox] = frameOf(equinoxOf(sky));
  const pole = turnedAbout(equinox, -tilt, eclipticPole);
  // The world's turn is measured from the sun, so noon falls at the same hour all year.
  const rightAscension = Math.atan2(Math.cos(tilt) * Math.sin(season), Math.cos(season));
  const meridian = turnedAbout(pole, rightAscension + TURN * sinceNoon, equinox);
  const towards = (angle: number): Vec3 => add(scale(meridian, Math.cos(angle)), scale(pole, Math.sin(angle)));
  const [east, up, south] = [cross(pole, meridian), towards(latitude), towards(latitude - Math.PI / 2)];
  return {
    toWorld: invert([east, up, south]),
    height,
    horizon: layer.ground && layer.drawn ? -Math.acos(radius / (radius + Math.max(height, 0))) : undefined,
    place: [layer.latitude, 0],
    calendar: { day, hour, days, dayLength, season, eclipticPole },
  };
}
