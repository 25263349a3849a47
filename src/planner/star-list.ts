import { starListKernel } from '../generated/shaders/stack/starList';
import { flatPanel, pass, type Job, type Pass } from '../job/job';
import { finishInSlices } from '../job/slices';
import type { BentLayer } from '../document/bending';
import { isInSpace, type ResolvedSky, type SkyElement } from '../document/element';
import { contextOf, holeOf, splitAt } from './context';
import { prepareCatalogue, RECORD_WORDS, ROW_WORDS, type StarSource } from '../stars/catalogue';
import { addPeaks } from '../stars/peaks';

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

/**
 * What it takes to draw a sky's stars at the screen's resolution; nothing if it has none. The `omitted` elements do not
 * dim them, since a draw lays those over them.
 */
export async function planStarList(
  sky: ResolvedSky,
  omitted: SkyElement[] = [],
  signal?: AbortSignal,
): Promise<StarList | undefined> {
  const hole = holeOf(sky);
  const drawn = sky.elements.filter(
    (element) => isInSpace(element) && !element.isUndrawn && !omitted.includes(element),
  );
  const sourceOf = (element: SkyElement): StarSource | [] =>
    element.stars ? { set: element.stars, bending: hole?.behind.includes(element) ? hole.bending : undefined } : [];
  const table = await prepareCatalogue(drawn.flatMap(sourceOf), signal);
  if (!table.count) return undefined;
  await finishInSlices(addPeaks(table), signal);
  const stage = (name: (typeof STAGES)[number], source = 0): Pass =>
    pass(starListKernel, { stage: STAGES.indexOf(name), source, gain: 2 ** sky.settings.exposure }, { table });
  let sources = 0;
  async function plan(element: SkyElement): Promise<BentLayer> {
    if (element.stars) return { passes: [stage('lights', sources++)], listsStars: true };
    const dims = element.absorbs && sources && !element.isClear;
    return { passes: dims ? await element.plan(contextOf(sky, element, FOOTPRINT)) : [] };
  }
  const [behind, rest] = await Promise.all(splitAt(hole, drawn).map((part) => Promise.all(part.map(plan))));
  const passes = [
    stage('starts'),
    ...(behind.length ? hole!.bending.list(behind) : []),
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
