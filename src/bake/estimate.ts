import { estimateOf, type BakeEstimate } from '../sky/cost';
import type { SkyDocument } from '../sky/document';
import { checkSky } from '../sky/parse';
import { checkBakeOptions, type BakeOptions } from './options';

/** What `bake` would take with these options, without baking anything. */
export const estimateBake = (document: SkyDocument, options: BakeOptions = {}): BakeEstimate =>
  estimateOf(checkSky(document), checkBakeOptions(options).geometry);
