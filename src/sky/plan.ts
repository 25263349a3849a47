import { directionsKernel, finishKernel, starListKernel } from '../generated/shaders';
import { flatPanel, pass, type Job, type Pass } from '../job/job';
import type { Layer, ParsedSky } from './document';
import type { LayerContext, LayerType } from './layer';
import { layerTypes } from './layers';
import type { SkyGeometry } from './layouts';
import { catalogueOf, prepareCatalogue, type StarSource } from './stars/catalogue';
import { STAR_WORDS } from './stars/population';

/** wgsl/kernels/finish.wgsl goes by this order. */
const ENCODINGS = ['float', 'half', 'srgb8', 'srgb16'] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface PlannedLayer extends Pick<LayerType, 'absorbs'> {
  passes: Pass[];
}

/** Gives the passes that fill the RADIANCE planes. `start` is the one that a layer's own passes must follow. */
export type Stacking = (start: Pass, layers: PlannedLayer[]) => Pass[];

const inOrder: Stacking = (start, layers) => [start, ...layers.flatMap(({ passes }) => passes)];

export interface Output {
  encoding: Encoding;
  stars: boolean;
  alpha?: boolean;
  /** Default: `start`, then each layer's passes. */
  stacking?: Stacking;
}

/** The radius of the circle that noise travels in one loop of time, in cells. */
const DRIFT_RADIUS = 0.6;
/** Dust in front of a star is resolved to this angle, whatever the texture's size. */
const STAR_FOOTPRINT = 0.003;
const STAR_LIST_WIDTH = 512;
/** wgsl/kernels/starList.wgsl goes by this order. */
const STAR_LIST_STAGES = ['starts', 'lights', 'writes'] as const;

export function contextOf(sky: ParsedSky, layer: Layer, footprint: number, onScreen = false): LayerContext {
  const phase = (((sky.time % sky.period) + sky.period) % sky.period) / sky.period;
  const angle = 2 * Math.PI * phase;
  return {
    seeds: [sky.seed, layer.type, layer.seed!],
    footprint,
    phase,
    drift: [DRIFT_RADIUS * Math.sin(angle), DRIFT_RADIUS * (1 - Math.cos(angle))],
    onScreen,
  };
}

const typeOf = (layer: Layer): LayerType => layerTypes[layer.type];

const starSources = (sky: ParsedSky): StarSource[] =>
  sky.layers.flatMap((layer) =>
    layer.type === 'stars' && !layer.hidden ? [{ layer, seeds: contextOf(sky, layer, 0).seeds }] : [],
  );

/**
 * Lists a sky's stars in slices, so that a page stays responsive. Call it before `planSky` with `baked`, or before
 * `planStarList` with `drawn`; they would otherwise do the same work in one go.
 */
export async function prepareStars(sky: ParsedSky, use: 'baked' | 'drawn', signal?: AbortSignal): Promise<void> {
  const sources = starSources(sky);
  for (const group of use === 'drawn' ? [sources] : sources.map((source) => [source]))
    await prepareCatalogue(group, signal);
}

/** The job that bakes a sky to an image. */
export function planSky(
  sky: ParsedSky,
  { layout, ...geometry }: SkyGeometry,
  { encoding, stars, alpha = false, stacking = inOrder }: Output,
): Job {
  const words = { float: alpha ? 4 : 3, half: 2, srgb8: 1, srgb16: 2 }[encoding];
  const layers = sky.layers.filter((layer) => !layer.hidden && (stars || layer.type !== 'stars'));
  const planned = layers.map((layer) => ({
    absorbs: typeOf(layer).absorbs,
    passes: typeOf(layer).plan(layer, contextOf(sky, layer, geometry.footprint, layout === 'perspective')),
  }));
  const passes = [
    ...stacking(pass(directionsKernel, {}), planned),
    pass(finishKernel, { gain: 2 ** sky.exposure, encoding: ENCODINGS.indexOf(encoding), alpha: Number(alpha), words }),
  ];
  return { ...geometry, words, passes };
}

export interface StarList {
  /** Every star of the sky, undimmed. */
  catalogue: Uint32Array<ArrayBuffer>;
  /** Writes the catalogue's records anew, with exposure and the dust in front of each star. */
  job: Job;
  recordsStart: number;
}

/** What a renderer needs to draw a sky's stars at the screen's resolution; nothing if it has none. */
export function planStarList(sky: ParsedSky): StarList | undefined {
  const layers = sky.layers.filter((layer) => !layer.hidden);
  const starLayers = layers.filter((layer) => layer.type === 'stars');
  const table = catalogueOf(starSources(sky));
  if (!table.count) return undefined;
  const stage = (name: (typeof STAR_LIST_STAGES)[number], layer = 0): Pass =>
    pass(starListKernel, { stage: STAR_LIST_STAGES.indexOf(name), layer, gain: 2 ** sky.exposure }, { table });
  const stack = layers.slice(layers.indexOf(starLayers[0])).flatMap((layer) => {
    if (layer.type === 'stars') return [stage('lights', starLayers.indexOf(layer))];
    return typeOf(layer).absorbs ? typeOf(layer).plan(layer, contextOf(sky, layer, STAR_FOOTPRINT)) : [];
  });
  const [width, height] = [STAR_LIST_WIDTH, Math.ceil(table.count / STAR_LIST_WIDTH)];
  const job = {
    width,
    height,
    words: STAR_WORDS,
    footprint: STAR_FOOTPRINT,
    panels: [flatPanel(width, height)],
    passes: [stage('starts'), ...stack, stage('writes')],
  };
  return { catalogue: table.data, job, recordsStart: table.recordsStart };
}
