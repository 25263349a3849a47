// Where the stars, pillars and windows of a surrounding nebula lie. The viewer is at the origin, and z is `direction`.
import { fromPolar } from '../../math/complex';
import { Random } from '../../math/random';
import { add, cross, dot, normalize, scale, type Vec3 } from '../../math/vector';
import type { Seed } from '../../math/hash';

const STAR_DISTANCE = 1.5;
const WINDOWS = 6;
/** A window has closed when its radius is this far below 0. */
const SHUT = 0.25;
/** Of which the best is taken, so that places are spread out and yet irregular. */
const CANDIDATES = 16;

export interface Star {
  place: Vec3;
  power: number;
  /** The radius of the hollow that it has blown. */
  hollow: number;
}

const anyDirection = (random: Random): Vec3 => normalize([random.normal(), random.normal(), random.normal()]);

function directionApartFrom(taken: Vec3[], random: Random): Vec3 {
  const crowding = (direction: Vec3): number => Math.max(...taken.map((other) => dot(direction, normalize(other))));
  const candidates = Array.from({ length: CANDIDATES }, () => anyDirection(random));
  return candidates.reduce((best, next) => (crowding(next) < crowding(best) ? next : best));
}

export function starsOf(count: number, seeds: Seed[]): Star[] {
  const random = new Random(...seeds, 'stars');
  const stars: Star[] = [{ place: [0, 0, STAR_DISTANCE], power: 1, hollow: random.between(0.62, 0.8) }];
  while (stars.length < count) {
    const direction = directionApartFrom(
      stars.map(({ place }) => place),
      random,
    );
    const [power, hollow] = [random.between(0.22, 0.6), random.between(0.4, 0.7)];
    stars.push({ place: scale(direction, STAR_DISTANCE), power, hollow });
  }
  return stars;
}

/** Each window's direction, and its radius as a chord. The first is in view beside the first star, and the rest lie between the stars. */
export function windowsOf(stars: Star[], size: number, seeds: Seed[]): number[][] {
  const random = new Random(...seeds, 'windows');
  const taken = stars.map(({ place }) => place);
  return Array.from({ length: WINDOWS }, (_, i) => {
    const beside = normalize([...fromPolar(1, random.between(-0.7, 0.7) + random.pick([0, Math.PI])), 1.05]);
    taken.push(i ? directionApartFrom(taken, random) : beside);
    return [...taken.at(-1)!, size * (SHUT + random.between(0.25, 0.6)) - SHUT];
  });
}

const PILLARS_IN_GROUP = 3;

/** Each pillar's tip and radius, then its foot and radius. They stand in groups on a hollow's wall, where we see them from the side. */
export function pillarsOf(stars: Star[], count: number, seeds: Seed[]): number[][] {
  const random = new Random(...seeds, 'pillars');
  let side: Vec3;
  return Array.from({ length: count }, (_, i) => {
    const group = Math.floor(i / PILLARS_IN_GROUP);
    const { place, hollow } = stars[Math.max(group - 1, 0) % stars.length];
    if (i % PILLARS_IN_GROUP === 0) {
      side = add(normalize(cross(place, anyDirection(random))), scale(place, random.between(-0.25, 0.05)));
    }
    const outward = normalize(add(normalize(side), scale(anyDirection(random), 0.5)));
    const at = (distance: number): Vec3 => add(place, scale(outward, distance));
    const radius = random.between(0.04, 0.075);
    return [
      [...at(hollow * random.between(0.3, 0.7)), radius],
      [...at(hollow * 1.5), 2.4 * radius],
    ];
  }).flat();
}
