import { starListKernel } from '../../generated/shaders';
import { flatPanel, pass, type Job, type Pass } from '../../job/job';
import { typeOf, type ParsedSky } from '../document';
import { contextOf, passesOf, visibleLayers } from '../plan';
import { prepareCatalogue, RECORD_WORDS, ROW_WORDS, type StarSource } from './catalogue';

/** Dust in front of a star is resolved to this angle, whatever the texture's size. */
const FOOTPRINT = 0.003;
const WIDTH = ROW_WORDS / RECORD_WORDS;
/** wgsl/stack/starList.wgsl goes by this order. */
const STAGES = ['starts', 'lights', 'writes'] as const;

export interface StarList {
  /** Every star of the sky, undimmed. */
  catalogue: Uint32Array<ArrayBuffer>;
  /** Writes the catalogue's records anew, with exposure and the dust in front of each star. */
  job: Job;
  recordsStart: number;
}

export const starSources = (sky: ParsedSky): StarSource[] =>
  visibleLayers(sky).flatMap((layer) => {
    const settings = typeOf(layer).starsOf?.(layer);
    return settings ? { layer: settings, seeds: contextOf(sky, layer, 0).seeds } : [];
  });

/** What it takes to draw a sky's stars at the screen's resolution; nothing if it has none. */
export async function planStarList(sky: ParsedSky, signal?: AbortSignal): Promise<StarList | undefined> {
  const table = await prepareCatalogue(starSources(sky), signal);
  if (!table.count) return undefined;
  const stage = (name: (typeof STAGES)[number], source = 0): Pass =>
    pass(starListKernel, { stage: STAGES.indexOf(name), source, gain: 2 ** sky.exposure }, { table });
  const passes = [stage('starts')];
  let sources = 0;
  for (const layer of visibleLayers(sky)) {
    const { starsOf, absorbs } = typeOf(layer);
    if (starsOf) passes.push(stage('lights', sources++));
    else if (absorbs && sources) passes.push(...(await passesOf(layer, contextOf(sky, layer, FOOTPRINT))));
  }
  passes.push(stage('writes'));
  const height = Math.ceil(table.count / WIDTH);
  const job = {
    width: WIDTH,
    height,
    words: RECORD_WORDS,
    footprint: FOOTPRINT,
    panels: [flatPanel(WIDTH, height)],
    passes,
  };
  return { catalogue: table.data, job, recordsStart: table.recordsStart };
}
