import { bipolarKernel } from '../../generated/shaders/layers/shell/bipolar';
import { planetaryKernel } from '../../generated/shaders/layers/shell/planetary';
import { remnantKernel } from '../../generated/shaders/layers/shell/remnant';
import { pass, type Pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { fromPolar } from '../../math/complex';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { Random } from '../../math/random';
import { clamp, type Vec3 } from '../../math/vector';
import { balancedColour } from '../shared/balance';
import { singleElement, type LayerContext } from '../../document/definition';
import type { Detail } from '../../document/traits';
import { frontsOf } from './fronts';
import { shell, type ShellLayer } from './index';
import { KINDS } from './kinds';

type View = NonNullable<typeof remnantKernel.values>['view'];
type Shell = ShellLayer & typeof KINDS.remnant;

/** In shell radii. */
const REACH = { remnant: 1.6, planetary: 1.9, bipolar: 1.5 };
const STAR_COLOUR = '#dce6ff';
const PALENESS = 0.04;
const COST_OF_A_SAMPLE = 15_000;
/** A shell is widened to this radius in texels, and dimmed to match, so that it cannot fall between them. */
const FEWEST_TEXELS = 3;
/** Samples along a radius. With fewer, its flux would depend on where they fell. */
const FEWEST_SAMPLES = 64;
const MOST_SAMPLES_ACROSS = 16;

function viewOf(shell: Shell, { seeds, drift, footprint }: LayerContext): View {
  const usual = KINDS[shell.kind];
  const texel = footprint / 2;
  const tangent = Math.tan(radians(shell.size / 4));
  const radius = Math.max(tangent, Math.min(FEWEST_TEXELS * texel, 0.5));
  const brightness = shell.brightness * (tangent / radius) ** 2;
  const samplesAcross = clamp(Math.ceil((FEWEST_SAMPLES * texel) / radius), 1, MOST_SAMPLES_ACROSS);
  return {
    frame: frameOf(shell.direction, shell.rotation),
    colour: balancedColour(shell.colour, usual.colour, PALENESS, brightness),
    coreColour: balancedColour(shell.coreColour, usual.coreColour, PALENESS, brightness),
    starColour: linearColour(STAR_COLOUR, brightness * shell.star),
    scale: 1 / radius,
    reach: REACH[shell.kind],
    spacing: texel / radius / samplesAcross,
    samplesAcross,
    drift,
    seed: hashSeeds(...seeds),
  };
}

/** `tilt` from the line of sight, towards `bearing` on the sky. */
const axisOf = (tilt: number, bearing = 0): Vec3 => [...fromPolar(Math.sin(tilt), bearing), Math.cos(tilt)];

function remnant(shell: Shell, view: View, random: Random): Pass {
  const fronts = frontsOf(random, shell.arcs);
  return pass(remnantKernel, {
    ...shell,
    view,
    frequency: shell.detail,
    bubbles: fronts.map(({ centre, towards }) => [...centre, ...towards]),
    fronts: fronts.map(({ halfAngle, hot, cool, depth }) => [halfAngle, hot, cool, depth]),
    frontCount: fronts.length,
  });
}

function planetary(shell: Shell, view: View, random: Random): Pass {
  const tilt = radians(shell.inclination);
  return pass(planetaryKernel, {
    ...shell,
    view,
    frequency: shell.detail,
    axis: axisOf(tilt),
    outerAxis: axisOf(random.between(0.65, 1.05), Math.PI / 2 + random.between(-0.9, 0.9)),
    lopside: [...fromPolar(random.between(0, 0.7), random.between(0, 2 * Math.PI)), 0],
    sharpness: random.between(0.8, 1.45),
    cavity: random.between(0.42, 0.8),
    girdle: random.between(3.5, 12),
    outerRing: random.between(0.1, 0.95) ** 2,
    squash: random.between(0, 0.55),
  });
}

function bipolar(shell: Shell, view: View, random: Random): Pass {
  return pass(bipolarKernel, {
    ...shell,
    view,
    frequency: shell.detail,
    axis: axisOf(radians(shell.inclination)),
    girth: random.between(0.75, 1.1) / shell.stretch,
    lobeLength: random.between(0.8, 1.35),
    waist: random.between(0.17, 0.42) ** 2,
    flare: random.between(0.45, 1.05),
    imbalance: random.between(-0.2, 0.2),
    twist: random.between(-0.35, 0.35),
  });
}

function plan(layer: ShellLayer, context: LayerContext): Pass[] {
  const given = Object.entries(layer).filter(([, value]) => value !== undefined);
  const shell = { ...KINDS[layer.kind], ...Object.fromEntries(given) } as Shell;
  const view = viewOf(shell, context);
  const drawn = { remnant, planetary, bipolar }[shell.kind](shell, view, new Random(...context.seeds));
  const bounds = { centre: frameOf(shell.direction)[2], radius: 2 * Math.atan(view.reach / view.scale) };
  return [{ ...drawn, bounds, cost: COST_OF_A_SAMPLE * view.samplesAcross ** 2 }];
}

/** The share of its reach that is more than a faint halo. */
const FILLED = 0.8;

/** A planetary nebula is smooth enough for the far image. */
function fineOf({ kind, direction, rotation, size }: ShellLayer): Detail | undefined {
  if (kind === 'planetary') return undefined;
  const tangent = FILLED * REACH[kind] * Math.tan(radians(size / 4));
  return { frame: frameOf(direction, rotation), tangents: [tangent, tangent], oversampling: 1.35 };
}

export const definition = singleElement(shell, plan, fineOf);
