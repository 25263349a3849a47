import { availableParallelism } from 'node:os';
import type { ExportPlan } from '../../formats/plan';
import type { BatchFlags } from './batch';

/** Up to here, two cores finish sooner without workers: V8's compilers keep the second one busy. */
const FEW_TEXELS = 2 ** 18;

/** Whether the whole run is one small picture, on a machine that has no core to spare for starting workers. */
export function isQuickerAlone(plan: ExportPlan, texels: number, { seeds, frames, splitLayers }: BatchFlags): boolean {
  const isBatch = seeds || frames || splitLayers;
  const isSlowToEncode = plan.compress || plan.lighting || plan.format === 'env';
  return !isBatch && !isSlowToEncode && texels <= FEW_TEXELS && availableParallelism() <= 2;
}
