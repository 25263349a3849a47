// The galaxies of a deep field, as many as a picture can tell apart.
import { frameOf, radians } from '../../math/directions';
import type { Seed } from '../../math/hash';
import { Random } from '../../math/random';
import { add, normalize, scale, transform, type Vec3 } from '../../math/vector';
import type { DeepFieldLayer } from './schema';

export interface Galaxy {
  centre: Vec3;
  /** In radians. */
  radius: number;
  /** Of its major axis, in degrees. */
  rotation: number;
  squash: number;
  /** The radiance of each part. */
  disc: number;
  bulge: number;
  winding: number;
  redshift: number;
}

export function scatter(layer: DeepFieldLayer, seeds: Seed[]): Galaxy[] {
  const random = new Random(...seeds);
  const frame = frameOf(layer.direction);
  const lowest = Math.cos(radians(layer.spread / 2));
  const anywhere = (): Vec3 => {
    const z = random.between(lowest, 1);
    const angle = random.between(0, 2 * Math.PI);
    return transform(frame, [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z]);
  };
  const groups = Array.from({ length: 12 }, anywhere);
  const groupRadius = radians(Math.min(layer.spread, 120)) / 30;
  return Array.from({ length: layer.count }, () => {
    const grouped = random.chance(layer.clustering);
    const centre = grouped
      ? normalize(add(random.pick(groups), scale([random.normal(), random.normal(), random.normal()], groupRadius)))
      : anywhere();
    // As in a uniform universe, small ones far outnumber large ones.
    const nearness = random.between(1, 150) ** -0.45;
    const radius = radians(layer.size / 2) * nearness;
    const elliptical = random.chance(grouped ? 0.55 : 0.2);
    const light = 0.42 * (0.15 + random.next() ** 2) * (0.6 + nearness);
    const rotation = random.between(0, 180);
    const squash = random.between(elliptical ? 0.4 : 0.14, 1);
    const winding = random.sign() * random.between(1.8, 3.6) * Number(!elliptical);
    const disc = elliptical ? 0 : light * squash ** -0.4;
    const bulge = light * (elliptical ? 1.6 : random.between(0.3, 0.9));
    return { centre, radius, rotation, squash, disc, bulge, winding, redshift: (1 - nearness) * random.next() };
  });
}

/** In texels: the edge of the cells in which galaxies merge, and the largest radius that does. */
const [CELL_EDGE, POINTLIKE] = [0.25, 0.25];
/** A bulge's flux over that of a disc of the same radiance, from the profiles in wgsl/layers/deepField.wgsl. */
const BULGE_FLUX = 0.26;

/** About how many cells meet the sphere. With fewer galaxies than that, merging saves nothing. */
const cellsAt = (footprint: number): number => (6 * Math.PI) / (CELL_EDGE * footprint) ** 2;

/** One round galaxy of this radius with the flux of these, where their light is centred. */
function sumOf(galaxies: Galaxy[], radius: number): Galaxy {
  const centre: Vec3 = [0, 0, 0];
  let [disc, bulge, redshift] = [0, 0, 0];
  for (const galaxy of galaxies) {
    const area = (galaxy.radius / radius) ** 2;
    const ownDisc = galaxy.disc * area * galaxy.squash;
    const ownBulge = galaxy.bulge * area * (0.35 + 0.65 * galaxy.squash);
    const flux = ownDisc + BULGE_FLUX * ownBulge;
    disc += ownDisc;
    bulge += ownBulge;
    redshift += flux * galaxy.redshift;
    for (let i = 0; i < 3; i++) centre[i] += flux * galaxy.centre[i];
  }
  redshift /= disc + BULGE_FLUX * bulge;
  return { centre: normalize(centre), radius, rotation: 0, squash: 1, disc, bulge, winding: 0, redshift };
}

/** The same light from fewer galaxies: those that a picture shows as one point become one. */
export function merged(galaxies: Galaxy[], footprint: number): Galaxy[] {
  if (galaxies.length <= cellsAt(footprint)) return galaxies;
  const edge = CELL_EDGE * footprint;
  const across = Math.ceil(2 / edge) + 1;
  const large: Galaxy[] = [];
  const cells = new Map<number, Galaxy[]>();
  for (const galaxy of galaxies) {
    const cell = galaxy.centre.reduce((index, part) => index * across + Math.floor((part + 1) / edge), 0);
    if (galaxy.radius > POINTLIKE * footprint) large.push(galaxy);
    else if (!cells.get(cell)?.push(galaxy)) cells.set(cell, [galaxy]);
  }
  const sums = [...cells.values()].map((cell) => sumOf(cell, cell[0].radius));
  return [...large, ...sums];
}
