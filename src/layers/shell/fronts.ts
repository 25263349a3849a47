// Where a remnant's shock fronts lie. Lengths are in shell radii.
import { fromPolar } from '../../math/complex';
import type { Random } from '../../math/random';
import { clamp, type Vec2 } from '../../math/vector';

/** Part of the limb of a bubble. */
export interface Front {
  centre: Vec2;
  /** From the centre to the middle of the front. */
  towards: Vec2;
  halfAngle: number;
  hot: number;
  cool: number;
  /** Along the line of sight. The rope's width and its wrinkles are in proportion. */
  depth: number;
}

/** The arrays' length in remnant.wgsl. */
const MOST_FRONTS = 32;
const FEWEST_FRONTS = 5;
/** Successive fronts lie this far around the rim, so that any number of them is well spread. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

type Shape = Omit<Front, 'hot' | 'cool'> & { light: number };

/** Where the blast has met a cloud, which flattens it or leaves it a little more curved. */
function rope(random: Random, bearing: number): Shape {
  const radius = random.between(0.65, 1.15);
  return {
    centre: fromPolar(random.between(0.92, 1.02) - radius, bearing),
    towards: fromPolar(radius, bearing + random.between(-0.15, 0.15)),
    halfAngle: random.between(0.5, 0.95) / radius,
    depth: random.between(0.26, 0.46),
    light: 1,
  };
}

/** Where it has broken into thinner gas. */
function blister(random: Random, bearing: number): Shape {
  const radius = random.between(0.22, 0.6);
  return {
    centre: fromPolar((1.14 - radius) * Math.sqrt(random.between(0.2, 1)), bearing),
    towards: fromPolar(radius, bearing + random.between(-0.8, 0.8)),
    halfAngle: random.between(1.1, 2.3),
    depth: radius * random.between(0.3, 0.7),
    light: 0.6,
  };
}

/** Loose folds across the face. */
function crease(random: Random, bearing: number): Shape {
  const radius = random.between(0.7, 1.2);
  return {
    centre: fromPolar(random.between(0.35, 0.8) - radius, bearing),
    towards: fromPolar(radius, bearing + random.between(-0.2, 0.2)),
    halfAngle: random.between(0.55, 0.85) / radius,
    depth: random.between(0.45, 0.8),
    light: 0.45,
  };
}

/** Where it has run into one small cloud. */
function shred(random: Random, bearing: number): Shape {
  const radius = random.between(0.2, 0.6);
  const place = fromPolar(Math.sqrt(random.between(0.05, 0.9)), bearing);
  const towards = fromPolar(radius, bearing + random.between(-0.9, 0.9));
  return {
    centre: [place[0] - towards[0], place[1] - towards[1]],
    towards,
    halfAngle: random.between(0.12, 0.3) / radius,
    depth: random.between(0.12, 0.3),
    light: 1.3,
  };
}

/** A whole small bubble, of which a web is made. */
function loop(random: Random, bearing: number): Shape {
  const radius = random.between(0.16, 0.45);
  return {
    centre: fromPolar((1.1 - radius) * Math.sqrt(random.next()), bearing),
    towards: fromPolar(radius, random.between(0, 2 * Math.PI)),
    halfAngle: random.between(2, 3),
    depth: random.between(0.09, 0.2),
    light: 1.1,
  };
}

const FIRST_SHAPES = [rope, rope, crease, shred, blister, shred, rope, blister, shred, crease, blister, shred, rope];
const LATER_SHAPES = [loop, blister, loop, crease, loop, blister];

/** Brightest first. Raising `arcs` fades more in, and moves none. */
export function frontsOf(random: Random, arcs: number): Front[] {
  const count = FEWEST_FRONTS + arcs * (MOST_FRONTS - FEWEST_FRONTS);
  const start = random.between(0, 2 * Math.PI);
  return Array.from({ length: Math.ceil(count) }, (_, rank) => {
    const shapeOf = FIRST_SHAPES[rank] ?? LATER_SHAPES[rank % LATER_SHAPES.length];
    const { light, ...shape } = shapeOf(random, start + rank * GOLDEN_ANGLE + random.between(-0.5, 0.5));
    const strength = light * clamp(count - rank, 0, 1) * Math.max(rank, 1) ** (arcs - 1.5) * (2 - 1.3 * arcs);
    const heat = Math.exp(random.between(-0.5, 0.5) - (rank < 2 ? 0 : 0.3));
    return { ...shape, hot: strength * heat, cool: strength / heat };
  });
}
