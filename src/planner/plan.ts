import { directionsKernel } from '../generated/shaders/stack/directions';
import { finishKernel } from '../generated/shaders/stack/finish';
import { pass, type Job, type Pass } from '../job/job';
import type { Bending, BentLayer } from '../document/bending';
import { typeOf, type Layer, type MadeLayer, type ParsedSky } from '../document/document';
import type { LayerContext, LayerType } from '../document/layer';
import { loadType } from '../layers/load';
import type { SkyGeometry } from './layouts';
import { observed } from './observed';

/** wgsl/stack/finish.wgsl goes by this order. */
const ENCODINGS = ['float', 'half', 'markedHalf', 'srgb8', 'srgb16'] as const;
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
  signal?: AbortSignal;
}

/** The radius of the circle that noise travels in one loop of time, in cells. */
const DRIFT_RADIUS = 0.6;

export function contextOf(sky: ParsedSky, layer: Layer, footprint: number, onScreen = false): LayerContext {
  const phase = (((sky.time % sky.period) + sky.period) % sky.period) / sky.period;
  const angle = 2 * Math.PI * phase;
  const visible = visibleLayers(sky);
  // A body behind a black hole is not seen where it is.
  const inFront = visible.slice(Math.max(visible.indexOf(layer), holeDepth(visible)) + 1);
  return {
    seeds: [sky.seed, layer.type, layer.seed!],
    footprint,
    phase,
    drift: [DRIFT_RADIUS * Math.sin(angle), DRIFT_RADIUS * (1 - Math.cos(angle))],
    onScreen,
    beams: visible.flatMap((other) => typeOf(other).beamOf?.(other) ?? []),
    discsInFront: inFront.flatMap((other) => typeOf(other).discOf?.(other) ?? []),
  };
}

export const visibleLayers = (sky: ParsedSky): Layer[] => sky.layers.filter(({ hidden }) => !hidden);

export const drawnLayers = (sky: ParsedSky): Layer[] =>
  visibleLayers(sky).filter((layer) => !('drawn' in layer) || layer.drawn);

/** The same sky, in which these layers still act on the others but are not in the picture. */
export const withoutDrawing = (sky: ParsedSky, omitted: Layer[]): ParsedSky => ({
  ...sky,
  layers: sky.layers.flatMap((layer) =>
    omitted.includes(layer) ? ('drawn' in layer ? { ...layer, drawn: false } : []) : layer,
  ),
});

/** Where among these layers the one that bends light is; −1 if there is none. */
export const holeDepth = (layers: Layer[]): number => layers.findIndex((layer) => typeOf(layer).bends);

export interface Hole {
  bending: Bending;
  behind: Layer[];
}

export async function holeOf(sky: ParsedSky): Promise<Hole | undefined> {
  const layers = visibleLayers(sky);
  const depth = holeDepth(layers);
  if (depth <= 0) return undefined;
  const hole = layers[depth];
  return { bending: (await loadType(hole.type)).bendingOf!(hole), behind: layers.slice(0, depth) };
}

/** Those of the layers that lie behind a hole, and the rest. */
export const splitAt = (hole: Hole | undefined, layers: Layer[]): [behind: Layer[], rest: Layer[]] => [
  layers.filter((layer) => hole?.behind.includes(layer)),
  layers.filter((layer) => !hole?.behind.includes(layer)),
];

export const passesOf = async (layer: MadeLayer, context: LayerContext): Promise<Pass[]> =>
  (layer.made ?? (await loadType(layer.type))).plan(layer, context);

/** The last pass of an image, and the words that it writes for each texel. */
export function finishOf(sky: ParsedSky, encoding: Encoding, alpha: boolean): [Pass, number] {
  const words = encoding === 'float' ? (alpha ? 4 : 3) : encoding === 'srgb8' ? 1 : 2;
  const params = { gain: 2 ** sky.exposure, encoding: ENCODINGS.indexOf(encoding), alpha: Number(alpha), words };
  return [pass(finishKernel, params), words];
}

/** The job that bakes a sky to an image. */
export async function planSky(
  document: ParsedSky,
  { layout, ...geometry }: SkyGeometry,
  { encoding, stars, alpha = false, stacking = inOrder, signal }: Output,
): Promise<Job> {
  const sky = await observed(document);
  const { outlook } = sky;
  const hole = await holeOf(sky);
  const layers = drawnLayers(sky).filter((layer) => stars || !typeOf(layer).starsOf);
  const [behind, rest] = splitAt(hole, layers);
  async function plan(layer: Layer, footprint: number, bending?: Bending): Promise<PlannedLayer & BentLayer> {
    const { absorbs, starsOf } = typeOf(layer);
    const own = contextOf(sky, layer, starsOf ? geometry.footprint : footprint, layout === 'perspective');
    return { absorbs, listsStars: Boolean(starsOf), passes: await passesOf(layer, { ...own, bending, signal }) };
  }
  async function planBent({ bending }: Hole): Promise<PlannedLayer> {
    const planAt = (footprint: number): Promise<BentLayer[]> =>
      Promise.all(behind.map((layer) => plan(layer, footprint, bending)));
    return { absorbs: 'solid', passes: await bending.stack(planAt, geometry.footprint) };
  }
  const planned = await Promise.all([
    ...(behind.length ? [planBent(hole!)] : []),
    ...rest.map((layer) => plan(layer, geometry.footprint)),
  ]);
  const [finish, words] = finishOf(sky, encoding, alpha);
  // A stacking keeps layers in the image's own axes.
  const passes = [...(outlook ? inOrder : stacking)(pass(directionsKernel, {}), planned), finish];
  const job = { ...geometry, words, passes };
  return outlook?.finish(job, stars) ?? job;
}
