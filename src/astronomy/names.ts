// All in the real sky that has a name.
import { InputError } from '../errors';
import { named } from '../generated/earth/names';
import { degrees } from '../math/directions';
import { shareRisen } from '../math/discs';
import type { Vec3 } from '../math/vector';
import { notOneOf, quote } from '../schema/messages';
import { vectorAt } from './axes';
import type { Moment } from './ephemeris';
import { luxAt } from './light';
import { movedTo, yearOf } from './motion';
import { PLANETS, type BodyName } from './orbits';
import { GREEK, type Named } from './sights';

export { named };

type BodyKind = 'sun' | 'moon' | 'planet';

export interface RealSight {
  name: string;
  kind: BodyKind | Named['kind'];
  /** In equatorial axes. */
  centre: Vec3;
  size?: number;
  magnitude?: number;
  lit?: number;
  lux?: number;
}

export const BODIES: BodyName[] = ['Sun', 'Moon', ...PLANETS];
export const bodyKind = (name: BodyName): BodyKind => (name === 'Sun' ? 'sun' : name === 'Moon' ? 'moon' : 'planet');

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

export function findReal(name: string): Named | BodyName {
  index ??= new Map<string, Named | BodyName>([
    ...named.toReversed().flatMap((each) => each.names.map((alias) => [folded(alias), each] as const)),
    ...BODIES.map((body) => [folded(body), body] as const),
    ['luna', 'Moon'],
    ['sol', 'Sun'],
  ]);
  const found = index.get(folded(name.slice(0, 100)));
  if (found) return found;
  if (/^(uranus|neptune|pluto|earth)$/.test(folded(name)))
    throw new InputError(`name: ${quote(name)} is not drawn; the planets are ${PLANETS.join(', ')}`);
  const complaint = notOneOf(name, [...BODIES, ...named.flatMap(({ names }) => names)]);
  const remedy = 'try a bright star, a planet, a constellation or a Messier number';
  throw new InputError(`name: ${complaint.endsWith('?') ? complaint : `${quote(name)} is unknown; ${remedy}`}`);
}

export function sightOfNamed({ names, kind, at, motion, magnitude, across }: Named, instant: number): RealSight {
  const centre = vectorAt(...movedTo(yearOf(instant), at, motion));
  return { name: names[0], kind, centre, ...(kind === 'star' ? { magnitude } : { size: across ?? 0 }) };
}

export function sightOfReal(found: Named | BodyName, moment: Moment): RealSight {
  if (typeof found !== 'string') return sightOfNamed(found, moment.instant);
  const { direction, radius, magnitude, lit } = moment.bodies[found];
  const kind = bodyKind(found);
  return {
    name: found,
    kind,
    centre: direction,
    size: degrees(2 * radius),
    magnitude,
    ...(kind !== 'sun' && { lit }),
    ...(kind !== 'planet' && {
      lux: luxAt(magnitude) * shareRisen(moment, direction, radius) * (kind === 'sun' ? moment.sunClear : 1),
    }),
  };
}
