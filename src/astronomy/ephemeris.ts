// Where the sky and the bodies in it are for one observer. The astronomy is astronomy-engine's.
import { Body, KM_PER_AU, MakeTime, RotationAxis, type AstroTime } from 'astronomy-engine';
import { angleBetween, frameOf, radians, toAngles } from '../math/directions';
import { shareBeside } from '../math/discs';
import {
  add,
  clamp,
  cross,
  dot,
  invert,
  multiply,
  normalize,
  scale,
  transform,
  turnAboutY,
  type Mat3,
  type Vec2,
  type Vec3,
} from '../math/vector';
import { instantOf } from '../text/date';
import { fromPoleUp } from './axes';
import { orbiting, PLANETS, toGlobe, type BodyName } from './orbits';

/** The `observer` layer's options explain each. */
export interface Standpoint {
  date: string;
  latitude?: number;
  longitude?: number;
  height: number;
  axes?: 'horizon' | 'equatorial' | 'globe';
}

export interface Sighting {
  /** In equatorial axes. */
  direction: Vec3;
  /** In radians. */
  radius: number;
  magnitude: number;
  /** The share of its disc that the Sun lights. */
  lit: number;
}

/** How the Moon looks, wherever it is. */
export interface MoonLook {
  /** Right, up and forward as seen, in the Moon's axes: x to its prime meridian, y to the east and z to its pole. */
  axes: Mat3;
  /** Towards the Sun, in the Moon's axes. */
  sun: Vec3;
  /** The centre of the Earth's shadow as it passes, and the radii of its umbra and penumbra, in the Moon's axes and radii. */
  shadow: { centre: Vec3; umbra: number; penumbra: number };
}

export interface Moment {
  /** Milliseconds since 1970. */
  instant: number;
  /** From equatorial axes to the observer's. */
  toWorld: Mat3;
  /** The horizon's elevation in radians, if there is one. */
  horizon?: number;
  bodies: Record<BodyName, Sighting>;
  moon: MoonLook;
  /** The share of the Sun that the Moon leaves in sight. */
  sunClear: number;
}

/** In kilometres. */
const RADII = { Sun: 695700, Moon: 1737.4, Mercury: 2440, Venus: 6052, Mars: 3390, Jupiter: 69911, Saturn: 58232 };
const EARTH_RADIUS = 6371;
/** WGS 84. */
const [EQUATOR, POLAR_SHARE] = [6378.137, 1 - 1 / 298.257223563];
/** The air makes the Earth's shadow this much wider than its ground would. */
const SHADOW_WIDENING = 1.012;
const SUN_MAGNITUDE = -26.74;
const MOON_DISTANCE = 384400;
/** Of its usual light, deep in the umbra. */
const ECLIPSED = 1e-4;

const lengthOf = (a: Vec3): number => Math.hypot(...a);
const minus = (a: Vec3, b: Vec3): Vec3 => add(a, scale(b, -1));
const inAxes = (axes: Mat3, a: Vec3): Vec3 => axes.map((axis) => dot(axis, a)) as Vec3;

/** A place in the axes of `toGlobe`, in kilometres. */
function onGlobe(latitude: number, longitude: number, metres: number): Vec3 {
  const [cos, sin] = [Math.cos(radians(latitude)), Math.sin(radians(latitude))];
  const toAxis = EQUATOR / Math.hypot(cos, POLAR_SHARE * sin);
  const out = (toAxis + metres / 1000) * cos;
  return [
    out * Math.cos(radians(longitude)),
    (toAxis * POLAR_SHARE ** 2 + metres / 1000) * sin,
    -out * Math.sin(radians(longitude)),
  ];
}

/** From those axes to east, up and south. */
function toHorizon(latitude: number, longitude: number): Mat3 {
  const [west, north, up] = frameOf([90 - longitude, latitude]);
  return [0, 1, 2].map((axis) => [-west[axis], up[axis], -north[axis]]) as Mat3;
}

function moonAxes(time: AstroTime): Mat3 {
  const { north, spin } = RotationAxis(Body.Moon, time);
  const pole = fromPoleUp(north);
  const node = normalize(cross([0, 1, 0], pole));
  const prime = add(scale(node, Math.cos(radians(spin))), scale(cross(pole, node), Math.sin(radians(spin))));
  return [prime, cross(pole, prime), pole];
}

function moonLook(time: AstroTime, sun: Vec3, moon: Vec3, seen: Vec3): MoonLook {
  const axes = moonAxes(time);
  const away = scale(normalize(sun), -1);
  const behind = Math.max(dot(moon, away), 0);
  const [earth, spread] = [SHADOW_WIDENING * EARTH_RADIUS, behind / lengthOf(sun)];
  return {
    axes: frameOf(toAngles(seen)).map((axis) => inAxes(axes, axis)) as Mat3,
    sun: inAxes(axes, normalize(minus(sun, moon))),
    shadow: {
      centre: scale(inAxes(axes, minus(scale(away, behind), moon)), 1 / RADII.Moon),
      umbra: (earth - spread * (RADII.Sun - earth)) / RADII.Moon,
      penumbra: (earth + spread * (RADII.Sun + earth)) / RADII.Moon,
    },
  };
}

/** About the share of the Moon's light that an eclipse leaves. */
function pastShadow({ centre, umbra, penumbra }: MoonLook['shadow']): number {
  const out = Math.min(Math.max((lengthOf(centre) - umbra + 1) / (penumbra - umbra + 2), 0), 1);
  return Math.max(out ** 3 * (10 + out * (6 * out - 15)), ECLIPSED);
}

function moonMagnitude(phase: number, distance: number, { shadow }: MoonLook): number {
  const atMeanDistance = -12.717 + 1.49 * phase + 0.0431 * phase ** 4;
  return atMeanDistance + 5 * Math.log10(distance / MOON_DISTANCE) - 2.5 * Math.log10(pastShadow(shadow));
}

/** As `toJSON` writes it, a checked date needs no second look. */
const instantIn = (date: string): number =>
  (/^.{19}\.\d{3}Z$/.test(date) && Date.parse(date)) || (instantOf(date) as number);

const hasPlace = ({ latitude, longitude }: Standpoint): boolean => (latitude ?? longitude) !== undefined;

export const axesOf = (standpoint: Standpoint): NonNullable<Standpoint['axes']> =>
  standpoint.axes ?? (hasPlace(standpoint) ? 'horizon' : 'equatorial');

export function momentOf(standpoint: Standpoint): Moment {
  const { latitude = 0, longitude = 0, height } = standpoint;
  const axes = axesOf(standpoint);
  const instant = instantIn(standpoint.date);
  const time = MakeTime(new Date(instant));
  const isPlaced = axes === 'horizon' || hasPlace(standpoint);
  const turned = toGlobe(instant);
  const eye: Vec3 = isPlaced ? transform(invert(turned), onGlobe(latitude, longitude, height)) : [0, 0, 0];
  const [sun, moon] = [orbiting('Sun', instant).place, orbiting('Moon', instant).place];
  const look = moonLook(time, sun, moon, minus(moon, eye));

  function sight(name: BodyName, place: Vec3, magnitudeAt: (phase: number, distance: number) => number): Sighting {
    const [direction, distance] = [normalize(minus(place, eye)), lengthOf(minus(place, eye))];
    const phase = name === 'Sun' ? 0 : angleBetween(direction, normalize(minus(place, sun)));
    const radius = Math.asin(RADII[name] / distance);
    return { direction, radius, magnitude: magnitudeAt(phase, distance), lit: (1 + Math.cos(phase)) / 2 };
  }
  const bodies = Object.fromEntries([
    ['Sun', sight('Sun', sun, (_, distance) => SUN_MAGNITUDE + 5 * Math.log10(distance / KM_PER_AU))],
    ['Moon', sight('Moon', moon, (phase, distance) => moonMagnitude(phase, distance, look))],
    ...PLANETS.map((name) => {
      const { place, magnitude } = orbiting(name, instant);
      return [name, sight(name, place, () => magnitude)];
    }),
  ]);

  const globe = axes === 'equatorial' ? turnAboutY(0) : turned;
  const [sunDisc, moonDisc] = [bodies.Sun, bodies.Moon].map(({ direction, radius }) => ({ centre: direction, radius }));
  const common = { instant, bodies, moon: look, sunClear: shareBeside(sunDisc, moonDisc) };
  if (axes !== 'horizon') return { ...common, toWorld: globe };
  const horizon = -Math.acos(EARTH_RADIUS / (EARTH_RADIUS + Math.max(height, 0) / 1000));
  return { ...common, toWorld: multiply(toHorizon(latitude, longitude), globe), horizon };
}

/** The corona comes out as the last of this share of the Sun goes, a few seconds before totality. */
const LAST_BEAD = 0.002;
/** How far the Sun is below the horizon when earthshine shows in full. */
const DUSK = radians(5);

/** 1 in a total eclipse of the Sun, and 0 in any other. */
export const totalityOf = ({ sunClear }: Moment): number => Math.max(1 - sunClear / LAST_BEAD, 0);

/** 0 while the Sun is up, rising to 1 in twilight. */
export function nightOf({ toWorld, horizon = 0, bodies }: Moment): number {
  const elevation = Math.asin(clamp(transform(toWorld, bodies.Sun.direction)[1], -1, 1));
  return clamp((horizon - elevation) / DUSK, 0, 1);
}

/** In radians, which is also the Moon's radii: 0.35° of phase, or 0.3% of the disc's area. */
const NOTICEABLE = 0.006;

const differNoticeably = (before: Vec3[], after: Vec3[]): boolean =>
  after.some((part, i) => lengthOf(minus(part, before[i])) > NOTICEABLE);

/** In the Sun's radii. Further off, its glare is too faint and too even for a move of the Moon to show. */
const GLARE_REACH = 24;
/** Earthshine is baked again this many times as it comes out beside a thin crescent. */
const EARTHSHINE_STEPS = 6;

/** Where the Moon is in the Sun's glare, on a scale that shrinks as the glare flattens. */
function placeInGlare({ bodies: { Sun, Moon } }: Moment): Vec3 {
  const offset = scale(minus(Moon.direction, Sun.direction), 1 / Sun.radius);
  const distance = lengthOf(offset);
  return distance < GLARE_REACH ? scale(offset, Math.asinh(distance) / (distance || 1)) : [0, 0, 0];
}

function moonFigures(moment: Moment): Vec3[] {
  const { moon, bodies } = moment;
  const { centre, penumbra } = moon.shadow;
  const shadow = lengthOf(centre) < penumbra + 1 ? scale(centre, 0.1) : moon.sun;
  const earthshine = EARTHSHINE_STEPS * NOTICEABLE * nightOf(moment) * (1 - bodies.Moon.lit);
  return [...moon.axes, moon.sun, shadow, placeInGlare(moment), [Math.log(bodies.Moon.radius), earthshine, 0]];
}

const sunFigures = (moment: Moment): Vec3[] => [
  [Math.log(moment.bodies.Sun.radius), 0.1 * Math.sqrt(moment.sunClear), 0.1 * totalityOf(moment)],
];

/** Whether a picture of the Moon at one moment would look wrong at another. */
export const hasMoonAged = (then: Moment, now: Moment): boolean =>
  differNoticeably(moonFigures(then), moonFigures(now));
export const hasSunAged = (then: Moment, now: Moment): boolean => differNoticeably(sunFigures(then), sunFigures(now));

/** [azimuth, elevation] among the stars. */
export const anglesOf = ({ direction }: Sighting): Vec2 => toAngles(direction);
