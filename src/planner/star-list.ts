import { starListKernel } from '../generated/shaders/stack/starList';
import { flatPanel, pass, type Job, type Pass } from '../job/job';
import type { BentLayer } from '../document/bending';
import { typeOf, type Layer, type ParsedSky } from '../document/document';
import { contextOf, drawnLayers, holeOf, passesOf, splitAt, visibleLayers, type Hole } from './plan';
import { prepareCatalogue, RECORD_WORDS, ROW_WORDS, type StarSource } from '../stars/catalogue';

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

export const starSources = (sky: ParsedSky, hole?: Hole): StarSource[] =>
  visibleLayers(sky).flatMap((layer) => {
    const settings = typeOf(layer).starsOf?.(layer);
    const bending = hole?.behind.includes(layer) ? hole.bending : undefined;
    return settings ? { layer: settings, seeds: contextOf(sky, layer, 0).seeds, bending } : [];
  });

/** What it takes to draw a sky's stars at the screen's resolution; nothing if it has none. */
export async function planStarList(sky: ParsedSky, signal?: AbortSignal): Promise<StarList | undefined> {
  const hole = await holeOf(sky);
  const table = await prepareCatalogue(starSources(sky, hole), signal);
  if (!table.count) return undefined;
  const stage = (name: (typeof STAGES)[number], source = 0): Pass =>
    pass(starListKernel, { stage: STAGES.indexOf(name), source, gain: 2 ** sky.exposure }, { table });
  let sources = 0;
  async function plan(layer: Layer): Promise<BentLayer> {
    const { starsOf, absorbs, isClear } = typeOf(layer);
    if (starsOf) return { passes: [stage('lights', sources++)], listsStars: true };
    const dims = absorbs && sources && !isClear?.(layer);
    return { passes: dims ? await passesOf(layer, contextOf(sky, layer, FOOTPRINT)) : [] };
  }
  const [behind, rest] = await Promise.all(splitAt(hole, drawnLayers(sky)).map((part) => Promise.all(part.map(plan))));
  const passes = [
    stage('starts'),
    ...(hole?.bending.list(behind) ?? []),
    ...rest.flatMap((layer) => layer.passes),
    stage('writes'),
  ];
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
