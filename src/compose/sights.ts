// Single layers of deep sky, with seeded shapes and the colours of a harmony.
import { radians } from '../math/directions';
import type { Vec2 } from '../math/vector';
import type { Dice } from './dice';
import { deepened, evenPaint, paint, towards, type Harmony, type Tint } from './harmony';
import type { LayerOf } from './scene';

const AMBER = 28;
const BLUE = 216;
const ROSE = 342;
const full = (hue: number): Tint => ({ hue, strength: 1 });

const warmth = ({ hue }: Tint): number => Math.cos(radians(hue - AMBER));

interface StarColours {
  coreColour: string;
  armColour: string;
  knotColour: string;
}

/** Old stars, young stars and their nurseries. Unless the colours were given, they only lean towards the harmony. */
export function starColours({ lead, second, accent, isGiven }: Harmony): StarColours {
  if (isGiven)
    return { coreColour: paint(second, 0.2), armColour: evenPaint(lead, 0.5, 1), knotColour: paint(accent, 0.6) };
  // From a young blue galaxy to an old golden one.
  const depth = (1 + warmth(accent)) / 2;
  return {
    coreColour: paint(towards(full(AMBER), lead.hue, 8), 0.17 + 0.16 * depth),
    armColour: paint(towards(full(BLUE), lead.hue, 12), 0.55 - 0.2 * depth),
    knotColour: paint(towards(full(ROSE), second.hue, 20), 0.55),
  };
}

/** For stars that fill much of the sky, and so must carry its hue. */
export function starCloudColours(harmony: Harmony): StarColours {
  const { lead, second, isGiven } = harmony;
  if (isGiven) return { coreColour: paint(lead, 0.32), armColour: paint(lead, 0.58), knotColour: paint(second, 0.7) };
  // A galaxy's heart is warmer than its arms.
  const [cool, warm] = [lead, second].map((tint) => deepened(tint, harmony)).sort((a, b) => warmth(a) - warmth(b));
  return {
    coreColour: paint(towards(warm, AMBER, 25), 0.33),
    armColour: paint(cool, 0.55),
    knotColour: paint(towards(warm, ROSE, 70), 0.65),
  };
}

/** Lit dust is as warm as the harmony lets it be. */
function dustTint({ lead, second, accent, isGiven }: Harmony): Tint {
  const warmest = [second, accent].reduce((best, tint) => (warmth(tint) > warmth(best) ? tint : best), lead);
  return isGiven ? towards(lead, warmest.hue, 15) : towards(warmest, AMBER, 25);
}

export function inside(dice: Dice, harmony: Harmony, direction: Vec2): LayerOf<'inside'> {
  return {
    type: 'inside',
    direction,
    rotation: dice.whole(-180, 180),
    stars: dice.whole(4, 6),
    cover: dice.amount(0.25, 0.65),
    windows: dice.amount(0.8, 1.35),
    pillars: dice.whole(8, 20),
    detail: dice.amount(0.85, 1.3),
    dust: dice.amount(0.35, 1.1),
    glow: dice.amount(0.8, 1.25),
    rims: dice.amount(0.5, 1.2),
    heat: dice.amount(0.5, 1.3),
    colour: evenPaint(harmony.lead, dice.between(0.66, 0.8), 0.95),
    accentColour: evenPaint(harmony.second, 0.7, 0.88),
    coreColour: paint(harmony.accent, dice.between(0.25, 0.5)),
    dustColour: paint(dustTint(harmony), 0.55, 0.9),
  };
}

export function nebula(dice: Dice, harmony: Harmony, direction: Vec2, size: number): LayerOf<'nebula'> {
  const { lead, second, accent } = harmony;
  return {
    type: 'nebula',
    direction,
    size,
    rotation: dice.whole(-60, 60),
    stretch: dice.amount(1.15, 2),
    detail: dice.amount(0.9, 1.45),
    swirl: dice.amount(0.15, 0.35),
    filaments: dice.amount(0, 0.4),
    heat: dice.amount(0.3, 0.9),
    stars: dice.whole(5, 8),
    dust: dice.amount(0.8, 1.4),
    reddening: 0.15,
    colour: evenPaint(lead, 0.8),
    coreColour: paint(dice.chance(0.5) ? accent : towards(lead, accent.hue, 20), dice.between(0.28, 0.45)),
    rimColour: evenPaint(towards(lead, AMBER, 10), 0.6),
    dustColour: evenPaint(towards(lead, AMBER, 15), 0.5, 0.72),
    starColour: evenPaint(second, 0.6),
  };
}

type GalaxyKind = NonNullable<LayerOf<'galaxy'>['kind']>;

const GALAXY_KINDS = { 'grand-design': 3, barred: 3, flocculent: 2, interacting: 2, 'edge-on': 1.5, ring: 1 };
/** Sizes at which the kinds fill about as much of a view. */
const GALAXY_SIZES: Partial<Record<GalaxyKind, number>> = { 'edge-on': 1.3, interacting: 0.55 };

export function galaxy(dice: Dice, harmony: Harmony, direction: Vec2, size: number): LayerOf<'galaxy'> {
  const kind = dice.weighted<GalaxyKind>(GALAXY_KINDS);
  const steepest = kind === 'grand-design' || kind === 'flocculent' ? 73 : 55;
  return {
    type: 'galaxy',
    kind,
    direction,
    size: Math.round(size * (GALAXY_SIZES[kind] ?? 1)),
    inclination: kind === 'edge-on' ? dice.whole(84, 89) : dice.whole(15, steepest),
    rotation: dice.whole(-55, 55),
    ...(kind === 'grand-design' && { arms: dice.pick([2, 2, 3, 4]) }),
    ...(kind === 'barred' && { ring: dice.pick([0, 0, 0.6]) }),
    winding: dice.amount(0.25, 0.75),
    branching: dice.amount(0.5, 1),
    clockwise: dice.chance(0.5),
    bulge: dice.amount(0.6, 1.7),
    dust: dice.amount(0.85, 1.4),
    knots: dice.amount(0.7, 1.5),
    ...starColours(harmony),
  };
}

export function shell(dice: Dice, { lead, second }: Harmony, direction: Vec2, size: number): LayerOf<'shell'> {
  const kind = dice.weighted({ remnant: 2, planetary: 1, bipolar: 0.7 });
  return {
    type: 'shell',
    kind,
    direction,
    size: Math.round(size * { remnant: 1, planetary: 0.62, bipolar: 0.9 }[kind]),
    rotation: dice.whole(-90, 90),
    turbulence: dice.amount(0.9, 1.35),
    haze: dice.amount(1, 2.2),
    ...(kind === 'remnant' && { arcs: dice.amount(0.25, 0.8) }),
    ...(kind === 'planetary' && { inclination: dice.whole(10, 50), stretch: dice.amount(1.1, 1.6) }),
    colour: paint(lead, 0.68),
    coreColour: paint(second, 0.45),
  };
}

/** Stars that keep to no Milky Way. */
export const LOOSE = { concentration: 0, openClusters: 0, globularClusters: 0 };

export function youngStars(direction: Vec2, spread: number, count: number, brightest: number): LayerOf<'stars'> {
  return {
    type: 'stars',
    name: 'Young cluster',
    direction,
    spread,
    count,
    brightest,
    brightness: 0.5,
    youth: 0.7,
    ...LOOSE,
  };
}

/** Its stars, and the glow of those too faint to see. */
export function globular(
  dice: Dice,
  harmony: Harmony,
  direction: Vec2,
  size: number,
): [LayerOf<'galaxy'>, LayerOf<'stars'>] {
  const coreColour = harmony.isGiven ? paint(harmony.lead, 0.3) : '#ffeedd';
  const glow = { kind: 'elliptical', inclination: dice.whole(0, 25), brightness: 0.55, coreColour } as const;
  return [
    { type: 'galaxy', name: 'Cluster glow', direction, size: Math.round(1.3 * size), ...glow },
    {
      type: 'stars',
      name: 'Globular cluster',
      direction,
      spread: size,
      count: Math.round(16 * size * size),
      brightest: 4.5,
      brightness: 1.5,
      ...LOOSE,
    },
  ];
}
