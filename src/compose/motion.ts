// How time and travel move the observer of an invented sky's document, for the command and the studio.
import { typeOf } from '../document/registry';
import { visibleLayers } from '../document/sky';
import type { Layer, ParsedSky } from '../layers';
import { isWorld, type WorldLayer } from '../layers/world';
import { toVector } from '../math/directions';
import { add, scale, turnedAbout, type Vec3 } from '../math/vector';

export type PlacedLayer = Extract<Layer, { pole?: unknown }> & { position: Vec3 };
type Time = Pick<WorldLayer, 'hour' | 'day'>;

export const worldOf = (sky: ParsedSky): WorldLayer | undefined => visibleLayers(sky).find(isWorld);

/** Whole days carry from the hour into the day, which changes nothing that is seen. */
export function hoursLater({ hour, day, dayLength }: WorldLayer, hours: number): Time {
  const days = Math.floor((hour + hours) / dayLength);
  return { hour: hour + hours - days * dayLength, day: day + days };
}

export const secondsUntil = ({ hour, day, dayLength }: WorldLayer, then: Time): number =>
  3600 * ((then.day - day) * dayLength + then.hour - hour);

/** A traveller's `position` is no place of a body's, and only the traveller has a `velocity`. */
export const isPlaced = (layer: Layer): layer is PlacedLayer =>
  'position' in layer && layer.position !== undefined && Boolean(typeOf(layer).seenFrom);

/** Where a point comes to after an angle in radians about a body's axis, anticlockwise as seen from its north. */
export const roundBody = ({ position, pole = [0, 90] }: PlacedLayer, from: Vec3, angle: number): Vec3 =>
  add(position, turnedAbout(toVector(pole), angle, add(from, scale(position, -1))));
