// Suns and planets that are not seen at their own `direction`: those that have a position, and all of a world's.
import type { ParsedSky } from 'warpsky';
import { isPlaced, worldOf, type PlacedLayer } from '../../../src/compose/motion';
import type { Calendar } from '../../../src/document/element';
import { typeOf } from '../../../src/document/registry';
import { outlookOf } from '../../../src/document/seen';
import { ballOf, bodyOf, sightOf } from '../../../src/layers/shared/placing';
import { degrees, radians, toAngles, toVector } from '../../../src/math/directions';
import { add, clamp, cross, dot, normalize, scale, turnedAbout, type Vec3 } from '../../../src/math/vector';
import { layerSchema, type Schema } from '../schema/schema';
import type { Direction, Layer } from '../work/work';

type Body = Extract<Layer, { pole?: unknown }>;
type Planet = Extract<Body, { period?: unknown }>;

export const isBody = (layer: Layer): layer is Body => Boolean(typeOf(layer).seenFrom);

/** Such a body is drawn in front of the other layers of space, wherever it is listed. */
export const isMoving = (sky: ParsedSky, layer: Layer): boolean =>
  isPlaced(layer) || (isBody(layer) && worldOf(sky) !== undefined);

/** A layer with the direction among the stars, and the size, that it has for this sky's observer. */
export const seenIn = (sky: ParsedSky, layer: Layer): Layer =>
  (typeOf(layer).seenFrom?.(layer, outlookOf(sky)) ?? layer) as Layer;

export const observerIn = (sky: ParsedSky): Vec3 => outlookOf(sky).position ?? [0, 0, 0];

const optionOf = ({ type }: Body, key: string): Schema => layerSchema(type).properties![key];

/** In metres. */
export const radiusOf = (body: Body): number => body.radius ?? (optionOf(body, 'radius').typical as number);

const tidyAngle = (angle: number): number => Number((angle - 360 * Math.round(angle / 360)).toFixed(2)) + 0;
export const tidyDirection = ([azimuth, elevation]: Direction): Direction =>
  [azimuth, clamp(elevation, -90, 90)].map(tidyAngle) as Direction;

/** `from` plus `offset`, with no more digits than can be seen over that distance. */
export function tidySum(from: Vec3, offset: Vec3): Vec3 {
  const power = Math.floor(Math.log10(Math.hypot(...offset) || 1)) - 5;
  const rounded = (part: number): number => Number((Math.round(part / 10 ** power) * 10 ** power).toPrecision(15)) + 0;
  return add(from, offset).map(rounded) as Vec3;
}

const towardsAt = (planet: Planet, calendar: Calendar, days: number): Vec3 =>
  toVector((typeOf(planet).seenFrom!(planet, { calendar: { ...calendar, days } }) as Planet).direction);

/** About which it goes anticlockwise, or clockwise if its period is below 0. */
const orbitPoleOf = (planet: Planet, calendar: Calendar): Vec3 =>
  cross(towardsAt(planet, calendar, 0), towardsAt(planet, calendar, planet.period! / 4));

/** Turns a moon's whole orbit by the shortest way, until the moon is at `target` today. */
function orbitThrough(moon: Planet, calendar: Calendar, target: Vec3): { start: Vec3; inclination: number } {
  const now = towardsAt(moon, calendar, calendar.days);
  const axis = cross(now, target);
  const angle = Math.atan2(Math.hypot(...axis), dot(now, target));
  const turned = (vector: Vec3): Vec3 => (dot(axis, axis) ? turnedAbout(normalize(axis), angle, vector) : vector);
  const [start, pole] = [towardsAt(moon, calendar, 0), orbitPoleOf(moon, calendar)].map(turned);
  const level = orbitPoleOf({ ...moon, position: undefined, direction: toAngles(start), inclination: 0 }, calendar);
  const inclination = degrees(Math.atan2(dot(start, cross(level, pole)), dot(level, pole)));
  return { start, inclination: clamp(tidyAngle(inclination), -90, 90) };
}

/** The layer that is seen in this direction among the stars. One that has a position keeps its distance. */
export function movedTo(sky: ParsedSky, layer: Layer, direction: Direction): Layer {
  if (!isMoving(sky, layer)) return { ...layer, direction: tidyDirection(direction) } as Layer;
  const { calendar } = outlookOf(sky);
  let [body, start] = [layer as Body, toVector(direction)];
  if (calendar && typeOf(body).beamOf) start = turnedAbout(calendar.eclipticPole, -calendar.season, start);
  if (calendar && 'period' in body && body.period) {
    const orbit = orbitThrough(body, calendar, start);
    [body, start] = [{ ...body, inclination: orbit.inclination }, orbit.start];
  }
  if (!isPlaced(body)) return { ...body, direction: tidyDirection(toAngles(start)) };
  const observer = observerIn(sky);
  const distance = Math.hypot(...add(body.position, scale(observer, -1)));
  return { ...body, position: tidySum(observer, scale(start, distance)) };
}

/** The position, radius and pole at which a body looks as it does. */
function withPlace(body: Body, observer: Vec3): Body {
  const [radius, { towards, axes }] = [radiusOf(body), bodyOf(body, 1)];
  const position = tidySum(observer, scale(towards, radius / Math.sin(radians(body.size / 2))));
  const placed = { ...body, position, radius, pole: tidyDirection(toAngles(axes[1])) };
  if (!('longitude' in placed)) return placed;
  const { longitude } = sightOf(ballOf(bodyOf(placed, radius), { position: observer }));
  return { ...placed, longitude: tidyAngle(placed.longitude - longitude) };
}

/** The way back. */
function withoutPlace(body: PlacedLayer, observer: Vec3): Body {
  const sight = sightOf(ballOf(bodyOf(body, radiusOf(body)), { position: observer }));
  const { minimum, maximum } = optionOf(body, 'size');
  const size = clamp(Number(sight.size.toPrecision(4)), minimum!, maximum!);
  const direction = tidyDirection(sight.direction);
  const plain = { ...body, position: undefined, radius: undefined, pole: undefined, direction, size };
  if (!('longitude' in plain)) return plain;
  const [tilt, rotation, longitude] = [sight.tilt, sight.rotation, plain.longitude + sight.longitude].map(tidyAngle);
  return { ...plain, tilt, rotation, longitude };
}

/** An edit that gives a body a position, or takes that away, leaves the body where it is seen. */
export function keptInSight(sky: ParsedSky, before: Layer, after: Layer): Layer {
  if (!isBody(before) || isPlaced(before) === isPlaced(after)) return after;
  return isPlaced(before) ? withoutPlace(before, observerIn(sky)) : withPlace(before, observerIn(sky));
}
