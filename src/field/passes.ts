import { emitKernel } from '../generated/shaders/field/kernels/emit';
import { escapeKernel } from '../generated/shaders/field/kernels/escape';
import { fbmKernel } from '../generated/shaders/field/kernels/fbm';
import { patternKernel } from '../generated/shaders/field/kernels/pattern';
import { reduceKernel } from '../generated/shaders/field/kernels/reduce';
import { warpKernel } from '../generated/shaders/field/kernels/warp';
import { pass, type Pass } from '../job/job';
import { PLANE } from '../job/planes';
import { hashSeeds, type Seed } from '../math/hash';
import type { Vec2 } from '../math/vector';
import { escapeOf } from './escape';
import { REDUCTIONS, VALUES, type Noise, type PlaneField } from './spec';

/** What a sky adds to a field's noise: its layer's seed and the flow of time. */
export interface NoiseContext {
  seeds: Seed[];
  drift: Vec2;
}

/** `Fbm` in wgsl/field/fbm.wgsl. */
export function fbmOf(
  { frequency, octaves, lacunarity, gain, seed }: Noise,
  { seeds, drift }: NoiseContext,
): NonNullable<typeof fbmKernel.values> {
  const firstWeight = gain === 1 ? 1 / octaves : (1 - gain) / (1 - gain ** octaves);
  return { drift, frequency, lacunarity, gain, firstWeight, octaves, seed: hashSeeds(...seeds, seed) };
}

/** Stands in where a kernel's noise is switched off. */
export const NO_NOISE: Noise = { frequency: 1, octaves: 1, lacunarity: 2, gain: 1, seed: '' };

const fbmPass = (noise: Noise, context: NoiseContext): Pass =>
  pass(fbmKernel, fbmOf(noise, context), { cost: 120 * noise.octaves });

/** Moves the points in the POINT planes by the warp and the turbulence. */
function warpPasses({ warp, turbulence }: PlaneField, context: NoiseContext): Pass[] {
  const amplitude = turbulence?.amplitude ?? 0;
  const noise = turbulence ?? NO_NOISE;
  return [
    { ...fbmPass(noise, context), idle: !amplitude },
    pass(warpKernel, { alphas: warp, order: warp.length, amplitude }, { idle: !amplitude && !warp.length }),
  ];
}

/** `Pattern` in wgsl/field/pattern.wgsl. */
function patternOf(field: PlaneField): NonNullable<typeof patternKernel.values> {
  if (field.kind !== 'sierpinski') return { origin: [0, 0], height: 1, depth: 0, triangles: 0 };
  return { ...field, triangles: field.triangles ?? 3 ** (field.depth - 1) };
}

/** Whether a field's values are counts, which are shown on a logarithmic scale. */
export const isCount = (field: PlaneField): boolean =>
  'value' in field && (field.value === 'count' || field.value === 'smooth');

/** The top of a field's range, after that logarithm. */
export const topLevel = (field: PlaneField): number =>
  'value' in field && field.value !== 'fraction' ? Math.log(1 + field.maxIterations) : 1;

/** The pass that evaluates a field at the warped points, and the plane it writes. */
function evaluation(field: PlaneField, context: NoiseContext): [Pass, number] {
  if (field.kind === 'fbm') return [fbmPass(field, context), PLANE.noise];
  if (field.kind === 'rings' || field.kind === 'sierpinski')
    return [pass(patternKernel, patternOf(field)), PLANE.count];
  const { maxIterations, value } = field;
  const params = escapeOf(field.kind === 'julia' ? field.c : undefined, maxIterations, value === 'smooth');
  return [pass(escapeKernel, params, { cost: 8 * maxIterations }), PLANE.count];
}

/**
 * The passes that compute a field. `locate` gives the pass that places one sample in the POINT planes, from its offset
 * within the texel, each part in (0, 1). The value goes to the output or, with `shade`, to the VALUE plane for the pass
 * that adds a share of the texel's light.
 */
export function fieldPasses(
  field: PlaneField,
  locate: (offset: Vec2) => Pass,
  context: NoiseContext,
  shade?: (share: number) => Pass,
): Pass[] {
  const { k, reduce } = field.supersample;
  const [evaluate, source] = evaluation(field, context);
  const warp = warpPasses(field, context);
  const valueMode = 'value' in field ? VALUES.indexOf(field.value) : 0;
  if (k === 1 && !valueMode && !shade) return [locate([0.5, 0.5]), ...warp, evaluate, pass(emitKernel, { source })];
  // A palette is not linear, so a mean is taken of the light and not of the values.
  const folded = shade && reduce === 'mean' ? 1 : k * k;
  return Array.from({ length: k * k }, (_, sample) => {
    const last = (sample + 1) % folded === 0;
    const fold = pass(reduceKernel, {
      source,
      valueMode,
      maxIterations: 'maxIterations' in field ? field.maxIterations : 0,
      reduction: REDUCTIONS.indexOf(reduce),
      first: Number(sample % folded === 0),
      divisor: last && reduce === 'mean' ? folded : 1,
      toOutput: Number(last && !shade),
    });
    const place = locate([((sample % k) + 0.5) / k, (Math.floor(sample / k) + 0.5) / k]);
    return [place, ...warp, evaluate, fold, ...(last && shade ? [shade(folded / k ** 2)] : [])];
  }).flat();
}
