// Suns and planets that move as the observer does: those that have a position, and all of a world's.
import * as v from 'valibot';
import type { Outlook } from '../../document/element';
import type { Ball, Sphere } from '../../document/traits';
import { InputError } from '../../errors';
import { degrees, frameOf, radians, toAngles } from '../../math/directions';
import { add, clamp, cross, dot, normalize, scale, transform, turnedAbout } from '../../math/vector';
import type { Mat3, Vec2, Vec3 } from '../../math/vector';
import { bearing, between, described, vector } from '../../schema/parts';
import { FARTHEST } from './ranges';

/** The observer stays this many radii from a body's centre: 6 km above the Earth. */
const NEAREST = 1.001;
/** A body that is further than this many radii is drawn as if it were there, which keeps shaders' numbers finite. */
const FURTHEST = 1e9;

type Optional<Input, Output = Input> = v.OptionalSchema<v.GenericSchema<Input, Output>, undefined>;

interface PlaceOptions {
  position: Optional<v.InferInput<ReturnType<typeof vector>>, Vec3>;
  radius: Optional<number>;
  pole: Optional<Vec2 | Vec3, Vec2>;
}

/** `replaced` names the options that a position makes needless. */
export const placeOptions = (radius: number, replaced: string): PlaceOptions => ({
  position: v.optional(
    described(vector(FARTHEST), `Of its centre, as [x, y, z], in place of ${replaced}.`, {
      unit: 'm',
      control: 'vector',
      typical: [0, 0, -8 * radius],
    }),
  ),
  radius: v.optional(
    described(between(1e-3, 1e15), `With a \`position\`. Left out, it is ${radius.toExponential()}.`, {
      unit: 'm',
      slider: [radius / 100, radius * 20],
      typical: radius,
    }),
  ),
  pole: v.optional(
    described(bearing(), 'With a `position`, where its north pole points. Left out, it is +Y.', {
      unit: '°',
      control: 'direction',
      typical: [0, 90],
    }),
  ),
});

/** How a body is turned as it is seen, in degrees, as a planet's options have it. */
export interface Attitude {
  tilt: number;
  rotation: number;
  longitude: number;
}

export interface Sight extends Attitude {
  direction: Vec2;
  size: number;
}

export interface Place {
  position?: Vec3;
  radius?: number;
  pole?: Vec2;
}

/** A body in the sky's axes, whoever looks at it. Without a `sphere` it is infinitely far, and `size` degrees across. */
export interface Body {
  towards: Vec3;
  size: number;
  /** Those that turn with its ground. */
  axes: Mat3;
  sphere?: Sphere;
}

/** A `checkTogether`. */
export function checkPlaces(layers: [path: string, layer: Place][]): void {
  for (const [path, layer] of layers) {
    const stray = (['radius', 'pole'] as const).find((key) => layer[key] && !layer.position);
    if (stray) throw new InputError(`${path}.${stray}: needs a position; add one, or use direction and size`);
  }
}

export const impliesTraveller = ({ position }: Place): { type: string } | undefined =>
  position && { type: 'traveller' };

/** From right, up and forward as seen to axes with y through the pole. */
export function tiltedAxes(tilt: number): Mat3 {
  const [cosine, sine] = [Math.cos(radians(tilt)), Math.sin(radians(tilt))];
  return [
    [1, 0, 0],
    [0, cosine, sine],
    [0, -sine, cosine],
  ];
}

/** Before any time has passed. `radius` is the default. */
export function bodyOf(layer: Place & Omit<Sight, keyof Attitude> & Partial<Attitude>, radius: number): Body {
  const { position, direction, size, tilt = 0, rotation, pole = [0, 90] } = layer;
  if (position) {
    const [right, , north] = frameOf(pole);
    const sphere = { centre: position, radius: layer.radius ?? radius };
    return { towards: towardsOf(position), size, axes: [right, north, cross(north, right)], sphere };
  }
  const frame = frameOf(direction, rotation);
  return { towards: frame[2], size, axes: tiltedAxes(-tilt).map((axis) => transform(frame, axis)) as Mat3 };
}

/** From its very centre, a body lies below. */
const towardsOf = (offset: Vec3): Vec3 => (dot(offset, offset) ? normalize(offset) : [0, -1, 0]);

/** Takes a body round the world, with one face turned to it. A body that has a position keeps its pole. */
export function revolved(body: Body, axis: Vec3, angle: number, keepsPole: boolean): Body {
  const { towards, axes, sphere } = body;
  return {
    ...body,
    towards: turnedAbout(axis, angle, towards),
    axes: axes.map((each) => turnedAbout(keepsPole ? axes[1] : axis, angle, each)) as Mat3,
    sphere: sphere && { ...sphere, centre: turnedAbout(axis, angle, sphere.centre) },
  };
}

/** The difference is taken here, in float64, so a body is as steady far from the origin as near it. */
export function ballOf({ towards, size, axes, sphere }: Body, { position }: Outlook, flattening = 0): Ball {
  if (!sphere) return { towards, distance: 1 / Math.sin(radians(size / 2)), axes, flattening };
  const offset = position ? add(sphere.centre, scale(position, -1)) : sphere.centre;
  const distance = clamp(Math.hypot(...offset) / sphere.radius, NEAREST, FURTHEST);
  return { towards: towardsOf(offset), distance, axes, flattening };
}

/** The options that would show a ball as it is seen. */
export function sightOf({ towards, distance, axes: [meridian, pole] }: Ball): Sight {
  const direction = toAngles(towards);
  const [right, up] = frameOf(direction);
  const rotation = degrees(Math.atan2(-dot(pole, right), dot(pole, up)));
  const tilt = degrees(Math.atan2(-dot(pole, towards), Math.hypot(dot(pole, right), dot(pole, up))));
  const frame = frameOf(direction, rotation);
  const behind = transform(frame, tiltedAxes(-tilt)[2]);
  const longitude = degrees(Math.atan2(dot(meridian, behind), dot(meridian, frame[0])));
  return { direction, size: degrees(2 * Math.asin(1 / distance)), tilt, rotation, longitude };
}
