import { escapeOf } from '../../../field/escape';
import { galaxyKernel } from '../../../generated/shaders';
import { pass, type Pass } from '../../../job/job';
import { linearColour } from '../../../math/colour';
import { fromPolar } from '../../../math/complex';
import { frameOf, radians } from '../../../math/directions';
import { hashSeeds } from '../../../math/hash';
import { Random } from '../../../math/random';
import { clamp } from '../../../math/vector';
import { JULIA_SCALE, SET_WINDING, spiralOf } from './spiral';
import type { LayerContext } from '../../layer';
import type { GalaxyLayer } from './index';
import { KINDS } from './kinds';

export { galaxy as type } from './index';

/** The faint outskirts end this many disc radii out. */
const REACH = 1.35;
/** A disc's thickness over its diameter. */
const THICKNESS = 0.11;

export function plan(layer: GalaxyLayer, { seeds, phase, drift }: LayerContext): Pass[] {
  const kind = KINDS[layer.kind];
  const random = new Random(...seeds);
  const [startAngle, warpAngle] = [random.between(0, 2 * Math.PI), random.between(0, 2 * Math.PI)];
  const frame = frameOf(layer.direction, layer.rotation);
  const inclination = radians(layer.inclination ?? kind.inclination);
  const seenSquash = (thickness: number): number =>
    Math.hypot(Math.cos(inclination), thickness * Math.sin(inclination));
  const squash = Math.min(seenSquash(THICKNESS), 1);
  const arms = layer.arms ?? kind.arms;
  const { c, fixedPoint, maxIterations, rings } = spiralOf(arms, layer.c);
  const winding = (1.5 + 4 * layer.winding) * kind.winding;
  const tangent = Math.tan(radians(layer.size / 4));
  const params = {
    frame,
    julia: escapeOf(c, maxIterations, true),
    rings,
    arms,
    fixedPoint,
    juliaScale: JULIA_SCALE,
    coreColour: linearColour(layer.coreColour, layer.brightness),
    armColour: linearColour(layer.armColour, layer.brightness),
    knotColour: linearColour(layer.knotColour, layer.brightness * layer.knots),
    scale: 1 / tangent,
    reach: REACH,
    squash,
    alpha: layer.alpha ?? fromPolar(0.12, warpAngle),
    // Arms trail: the disc turns against the way they wind.
    spin: fromPolar(1, startAngle + 2 * Math.PI * phase * layer.turns),
    drift,
    winding,
    setWinding: SET_WINDING,
    sense: layer.clockwise ? -1 : 1,
    turbulence: layer.turbulence * kind.turbulence,
    armContrast: kind.armContrast,
    // A slanted line of sight crosses more stars and more dust.
    disc: kind.disc * squash ** -0.4,
    oldStars: layer.kind === 'irregular' ? 0.75 : 1.4,
    dust: layer.dust * kind.dust * squash ** -0.4,
    bulgeSize: kind.bulgeSize * (0.5 + 0.5 * Math.sqrt(layer.bulge)),
    bulgeSquash: seenSquash(0.55),
    bulge: kind.bulge * layer.bulge,
    edgeOn: clamp((0.3 - squash) / 0.16, 0, 1),
    laneOffset: 0.3 * Math.cos(inclination),
    seed: hashSeeds(...seeds),
  };
  return [
    pass(galaxyKernel, params, {
      cost: 5000 + 8 * maxIterations,
      bounds: { centre: frame[2], radius: 2 * Math.atan(REACH * tangent) },
    }),
  ];
}
