import { InputError } from '../../errors';
import { named } from '../../generated/earth/names';
import { Recent } from '../../job/recent';
import { degrees, radians, toAngles, toVector } from '../../math/directions';
import { shareRisen } from '../../math/discs';
import { transform, type Vec2, type Vec3 } from '../../math/vector';
import { notOneOf, quote } from '../../schema/messages';
import { validate } from '../../schema/validate';
import type { SkyDocument } from '../../layers';
import { vectorAt } from '../../astronomy/axes';
import type { EarthSkyOptions } from './earth-sky';
import { axesOf, momentOf, type Moment } from '../../astronomy/ephemeris';
import { PLANETS, type BodyName } from '../../astronomy/orbits';
import { air, isAir, type AirLayer } from '../../layers/air';
import { apparentElevation } from '../../layers/air/refraction';
import { isObserver, observer as observerType, type ObserverLayer } from '../../layers/observer';
import { luxAt } from '../../astronomy/light';
import { movedTo, yearOf } from '../../astronomy/motion';
import { checkObserver, type ObserverOptions } from './observer';
import { GREEK, type Named } from '../../astronomy/sights';
import { withUsualNames } from '../../layers/observer/usual-names';

export interface Located {
  /** Its usual name. */
  name: string;
  kind: 'sun' | 'moon' | 'planet' | Named['kind'];
  /** A unit vector in the observer's axes, as a camera or a label needs it. */
  direction: Vec3;
  /** The same in degrees, with no refraction. Azimuth runs from 0 at north through 90 at east. */
  azimuth: number;
  elevation: number;
  /** Where the air shows it: up to 0.6° higher from the ground, and 1.1° from above it. With no horizon it is where it is. */
  apparent: { direction: Vec3; elevation: number };
  /** The `direction` that puts a layer there. */
  amongStars: Vec2;
  /** Degrees across, for all but stars. */
  size?: number;
  /** For the Sun, the Moon, planets and stars. */
  magnitude?: number;
  /** The share of the disc of the Moon or a planet that is lit. */
  lit?: number;
  /** The light of the Sun or the Moon above the air, in lux. It is 0 once that has set, and eclipses dim it. */
  lux?: number;
}

const BODIES: BodyName[] = ['Sun', 'Moon', ...PLANETS];
const bodyKind = (name: BodyName): Located['kind'] => (name === 'Sun' ? 'sun' : name === 'Moon' ? 'moon' : 'planet');

const folded = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/^\s*the\s/, '')
    .replace('center', 'centre')
    .replace('messier', 'm')
    .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - 'α'.charCodeAt(0)].toLowerCase())
    .replace(/[^\p{L}\d]/gu, '');

let index: Map<string, Named | BodyName> | undefined;

function find(name: unknown): Named | BodyName {
  index ??= new Map<string, Named | BodyName>([
    ...named.toReversed().flatMap((each) => each.names.map((alias) => [folded(alias), each] as const)),
    ...BODIES.map((body) => [folded(body), body] as const),
    ['luna', 'Moon'],
    ['sol', 'Sun'],
  ]);
  if (typeof name !== 'string') throw new InputError('name: must be text, such as "Sirius", "Mars" or "Orion"');
  const found = index.get(folded(name.slice(0, 100)));
  if (found) return found;
  if (/^(uranus|neptune|pluto|earth)$/.test(folded(name)))
    throw new InputError(`name: ${quote(name)} is not drawn; the planets are ${PLANETS.join(', ')}`);
  const complaint = notOneOf(name, [...BODIES, ...named.flatMap(({ names }) => names)]);
  const remedy = 'try a bright star, a planet, a constellation or a Messier number';
  throw new InputError(`name: ${complaint.endsWith('?') ? complaint : `${quote(name)} is unknown; ${remedy}`}`);
}

function standpointOf(observer: ObserverOptions | SkyDocument): ObserverLayer {
  if (!observer || typeof observer !== 'object') return checkObserver(observer);
  if (!('layers' in observer)) {
    // The options of `earthSky` serve too.
    const {
      air: _air,
      constellations: _lines,
      catalogue: _stars,
      seed: _seed,
      weather: _weather,
      stationHeight: _station,
      ...own
    } = withUsualNames(observer as EarthSkyOptions);
    return checkObserver(own);
  }
  const layers = Array.isArray(observer.layers) ? observer.layers : [];
  const layer = layers.find((each) => each && isObserver(each) && !each.hidden) ?? { type: 'observer' };
  return validate(observerType.schema, layer, 'observer');
}

/** A frame's labels all ask about one moment. */
const moments = new Recent<Moment>(2);

function momentFor(standpoint: ObserverLayer): Moment {
  const key = JSON.stringify(standpoint);
  return (
    moments.get(key) ?? moments.set(key, { ...momentOf(standpoint), ...(!standpoint.ground && { horizon: undefined }) })
  );
}

const EARTH_AIR: Pick<AirLayer, 'kind' | 'density' | 'height'> = { kind: 'earth', density: 1 };

/** The air as it is drawn bends 1.5% less than the almanacs say. Between the two, a place is within a minute of each. */
const TOWARDS_ALMANAC = 1.01;
const airs = new Recent<typeof EARTH_AIR>(2);

/** That of a document, or else the Earth's. */
function airFor(observer: ObserverOptions | SkyDocument): typeof EARTH_AIR {
  const layers = 'layers' in observer && Array.isArray(observer.layers) ? observer.layers : [];
  const layer = layers.find((each) => each && isAir(each) && !each.hidden);
  if (!layer) return EARTH_AIR;
  const key = JSON.stringify(layer);
  return airs.get(key) ?? airs.set(key, validate(air.schema, layer, 'air'));
}

/** In degrees, for an observer at a height in metres. */
function refractionAt(elevation: number, height: number, medium: typeof EARTH_AIR): number {
  const seen = degrees(apparentElevation(medium, medium.height ?? height, radians(elevation)));
  return TOWARDS_ALMANAC * (seen - elevation);
}

/** A column-major 3×3 matrix that turns the equatorial axes, in which a real sky's layers lie, to the observer's. */
export const starsToWorld = (observer: ObserverOptions | SkyDocument): number[] =>
  momentFor(standpointOf(observer)).toWorld.flat();

/** Where the Sun, the Moon, a planet, a star, a constellation or a bright nebula is, for an observer or a document's. */
export function locate(name: string, observer: ObserverOptions | SkyDocument): Located {
  const [found, standpoint] = [find(name), standpointOf(observer)];
  const moment = momentFor(standpoint);
  function placed(amongStars: Vec3): Pick<Located, 'direction' | 'azimuth' | 'elevation' | 'apparent' | 'amongStars'> {
    const direction = transform(moment.toWorld, amongStars);
    const [azimuth, elevation] = toAngles(direction);
    const hasHorizon = axesOf(standpoint) === 'horizon';
    const lifted = elevation + (hasHorizon ? refractionAt(elevation, standpoint.height, airFor(observer)) : 0);
    const apparent = { direction: toVector([azimuth, lifted]), elevation: lifted };
    return { direction, azimuth: (azimuth + 360) % 360, elevation, apparent, amongStars: toAngles(amongStars) };
  }
  if (typeof found !== 'string') {
    const { names, kind, at, motion, magnitude, across } = found;
    const place = placed(vectorAt(...movedTo(yearOf(moment.instant), at, motion)));
    return { name: names[0], kind, ...place, ...(kind === 'star' ? { magnitude } : { size: across ?? 0 }) };
  }
  const { direction, radius, magnitude, lit } = moment.bodies[found];
  const kind = bodyKind(found);
  return {
    name: found,
    kind,
    ...placed(direction),
    size: degrees(2 * radius),
    magnitude,
    ...(kind !== 'sun' && { lit }),
    ...(kind !== 'planet' && {
      lux: luxAt(magnitude) * shareRisen(moment, direction, radius) * (kind === 'sun' ? moment.sunClear : 1),
    }),
  };
}

/** The usual names of all that `locate` knows, or of one kind. Stars come brightest first. */
export function skyNames(kind?: Located['kind']): string[] {
  const all = [...BODIES.map((name) => ({ names: [name], kind: bodyKind(name) })), ...named];
  const kinds = [...new Set(all.map((each) => each.kind))];
  if (kind !== undefined && !kinds.includes(kind)) throw new InputError(`kind: ${notOneOf(kind, kinds)}`);
  return all.filter((each) => !kind || each.kind === kind).map(({ names }) => names[0]);
}
