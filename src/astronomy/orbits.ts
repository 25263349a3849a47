// Where the bodies are, read between whole hours: the series take a frame too long, and an hour's arc is straight to 0.1″.
import { Body, GeoVector, Illumination, KM_PER_AU, MakeTime, Rotation_EQJ_EQD, SiderealTime } from 'astronomy-engine';
import { Recent } from '../job/recent';
import { radians } from '../math/directions';
import { add, multiply, scale, turnAboutY, type Mat3, type Vec3 } from '../math/vector';
import { fromPoleUp } from './axes';

export const PLANETS = ['Mercury', 'Venus', 'Mars', 'Jupiter', 'Saturn'] as const;
export type BodyName = 'Sun' | 'Moon' | (typeof PLANETS)[number];

interface Orbiting {
  /** In kilometres from the Earth's centre, as its light arrives. */
  place: Vec3;
  /** Of a planet. */
  magnitude: number;
}

const HOUR = 3_600_000;
/** Two hours of each body, for two skies. */
const known = new Recent<Orbiting>(28);

function atHour(name: BodyName, hour: number): Orbiting {
  const found = known.get(name + hour);
  if (found) return found;
  const time = MakeTime(new Date(hour * HOUR));
  return known.set(name + hour, {
    place: scale(fromPoleUp(GeoVector(Body[name], time, true)), KM_PER_AU),
    magnitude: name === 'Sun' || name === 'Moon' ? 0 : Illumination(Body[name], time).mag,
  });
}

export function orbiting(name: BodyName, instant: number): Orbiting {
  const hour = Math.floor(instant / HOUR);
  const [before, after, share] = [atHour(name, hour), atHour(name, hour + 1), instant / HOUR - hour];
  return {
    place: add(scale(before.place, 1 - share), scale(after.place, share)),
    magnitude: before.magnitude + (after.magnitude - before.magnitude) * share,
  };
}

/** Degrees in an hour. */
const SPIN = 360.98564736629 / 24;
const axes = new Recent<Mat3>(2);

function globeAt(hour: number): Mat3 {
  const time = MakeTime(new Date(hour * HOUR));
  const [x, y, z] = Rotation_EQJ_EQD(time).rot.map(([a, b, c]) => fromPoleUp({ x: a, y: b, z: c }));
  return multiply(turnAboutY(-radians(15 * SiderealTime(time))), [x, z, scale(y, -1)]);
}

/** From J2000 to axes that turn with the Earth: precession, nutation and the sidereal time. */
export function toGlobe(instant: number): Mat3 {
  const hour = Math.floor(instant / HOUR);
  const start = axes.get(`${hour}`) ?? axes.set(`${hour}`, globeAt(hour));
  return multiply(turnAboutY(-radians(SPIN * (instant / HOUR - hour))), start);
}
