import { estimateOf, type BakeEstimate } from '../planner/cost';
import type { SkyInput } from '../layers';
import { checkSky } from '../layers/parse';
import { checkBakeOptions, type BakeOptions } from './options';

/** What `bake` would take with these options, without baking anything. */
export const estimateBake = (document: SkyInput, options: BakeOptions = {}): BakeEstimate =>
  estimateOf(checkSky(document), checkBakeOptions(options).geometry);
