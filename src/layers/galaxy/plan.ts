import { escapeOf } from '../../field/escape';
import { galaxyKernel } from '../../generated/shaders/layers/galaxy/galaxy';
import { pass, type Pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { fromPolar } from '../../math/complex';
import { frameOf, radians, toAngles } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { Random } from '../../math/random';
import { clamp, transform } from '../../math/vector';
import { spiralOf } from './spiral';
import { singleElement, type LayerContext } from '../../document/definition';
import type { Detail } from '../../document/traits';
import { galaxy, type GalaxyLayer } from './index';
import { KINDS } from './kinds';

/** The faint outskirts end this many disc radii out, and the longest tails this much further. */
const RIM = 1.35;
const TAIL_LENGTH = 1.9;
/** How soon tails straighten. This and `RIM` match wgsl/layers/galaxy/disc.wgsl. */
const STRAIGHTENING = 0.4;
/** A disc's thickness over its diameter. */
const THICKNESS = 0.11;
/** How far out single stars and lanes of dust still show, and how much further in the longest tails. */
const DETAILED_RIM = 1.25;
const DETAILED_TAIL = 1;

const squashOf = (inclination: number, thickness: number): number =>
  Math.hypot(Math.cos(inclination), thickness * Math.sin(inclination));

export function plan(layer: GalaxyLayer, context: LayerContext): Pass[] {
  const { seeds, cycle, drift } = context;
  const kind = KINDS[layer.kind];
  const random = new Random(...seeds);
  const [startAngle, warpAngle] = [random.between(0, 2 * Math.PI), random.between(0, 2 * Math.PI)];
  const frame = frameOf(layer.direction, layer.rotation);
  const inclination = radians(layer.inclination ?? kind.inclination);
  const squash = Math.min(squashOf(inclination, THICKNESS), 1);
  const { arms = kind.arms, bar = kind.bar, ring = kind.ring, tails = kind.tails } = layer;
  const { c, fixedPoint, maxIterations, rings } = spiralOf(arms, layer.c);
  const winding = (1.5 + 4 * layer.winding) * kind.winding;
  const tangent = Math.tan(radians(layer.size / 4));
  const edgeOn = clamp(1 - (squash - 0.14) / (0.16 - 0.08 * layer.threads), 0, 1);
  const reach = RIM + TAIL_LENGTH * tails;
  const spin = startAngle + 2 * Math.PI * cycle * layer.turns;
  const sense = layer.clockwise ? -1 : 1;
  /** The radius of the ring, and half the length of the bar. */
  const hub = random.between(0.5, 0.75) * (1 - 0.25 * bar);
  /** The bearing in the disc at which an arm crosses a radius: `woundAt` of the shader, less the bar's wrap. */
  const armAt = (radius: number): number =>
    winding * Math.log((radius + 0.03) / Math.sqrt(1 + STRAIGHTENING * tails * radius ** 2)) +
    Math.atan2(rings[5][3], rings[5][2]) / arms;
  const params = {
    ...layer,
    frame,
    julia: escapeOf(c, maxIterations, true),
    rings,
    arms,
    fixedPoint,
    coreColour: linearColour(layer.coreColour, layer.brightness),
    armColour: linearColour(layer.armColour, layer.brightness),
    knotColour: linearColour(layer.knotColour, layer.brightness * layer.knots),
    scale: 1 / tangent,
    reach,
    squash,
    alpha: layer.alpha ?? fromPolar(0.12, warpAngle),
    // Arms trail: the disc turns against the way they wind.
    spin: fromPolar(1, spin),
    drift,
    winding,
    sense,
    turbulence: layer.turbulence * kind.turbulence,
    // A disc with thickness blurs its arms as it tilts.
    armContrast: kind.armContrast * (1 - 0.3 * layer.glow * (1 - squash)),
    // A slanted line of sight crosses more stars and more dust.
    disc: kind.disc * squash ** -0.4,
    oldStars: layer.kind === 'irregular' ? 0.75 : 1.4,
    dust: layer.dust * kind.dust * squash ** -0.4,
    bulgeSize: kind.bulgeSize * (0.5 + 0.5 * Math.sqrt(layer.bulge)),
    bulgeSquash: squashOf(inclination, 0.55),
    // The lane hides the nucleus, so the bulge must stand out above it.
    bulge: kind.bulge * layer.bulge * (1 + layer.glow * edgeOn),
    edgeOn,
    laneOffset: 0.3 * Math.cos(inclination),
    branches: arms + random.pick([1, 2, 3]),
    bar,
    ring,
    tails,
    hub,
    bearing: armAt(hub),
    seed: hashSeeds(...seeds),
  };
  const bounds = { centre: frame[2], radius: 2 * Math.atan(reach * tangent) };
  const own = pass(galaxyKernel, params, { cost: 6000 + 8 * maxIterations, bounds });
  if (layer.kind !== 'interacting') return [own];

  // The companion lies behind the end of an arm, which is then the bridge between the two. It orbits as the disc turns.
  const apart = random.between(1.1, 1.6);
  const [x, y] = fromPolar(apart * tangent, armAt(apart) + bar - spin);
  const direction = toAngles(transform(frame, [2 * x * sense, 2 * y * squash, 1 - x * x - (y * squash) ** 2]));
  const [companion] = plan(
    {
      ...layer,
      kind: random.pick(['grand-design', 'barred', 'elliptical'] as const),
      direction,
      size: layer.size * random.between(0.45, 0.7),
      inclination: random.between(30, 75),
      rotation: layer.rotation + random.between(0, 360),
      tails: tails / 2,
      bulge: 2 * layer.bulge,
    },
    { ...context, seeds: [...seeds, 1] },
  );
  bounds.radius = Math.min(Math.max(bounds.radius, 2 * Math.atan(apart * tangent) + companion.bounds!.radius), Math.PI);
  return [{ ...companion, bounds }, own];
}

/** An elliptical is smooth, and so is all that lies outside a disc. */
function fineOf(layer: GalaxyLayer): Detail | undefined {
  const kind = KINDS[layer.kind];
  if (!kind.disc) return undefined;
  const tangent = Math.tan(radians(layer.size / 4));
  const squash = squashOf(radians(layer.inclination ?? kind.inclination), THICKNESS);
  const reach = tangent * (DETAILED_RIM + DETAILED_TAIL * (layer.tails ?? kind.tails));
  return { frame: frameOf(layer.direction, layer.rotation), tangents: [reach, reach * squash], oversampling: 1.35 };
}

export const definition = singleElement(galaxy, plan, fineOf);
