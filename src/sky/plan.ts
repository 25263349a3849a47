import { directionsKernel, finishKernel } from '../generated/shaders';
import { pass, type Job, type Pass } from '../job/job';
import { typeOf, type Layer, type ParsedSky } from './document';
import type { LayerContext, LayerType } from './layer';
import { loadType } from './layers/load';
import type { SkyGeometry } from './layouts';

/** wgsl/stack/finish.wgsl goes by this order. */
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
  signal?: AbortSignal;
}

/** The radius of the circle that noise travels in one loop of time, in cells. */
const DRIFT_RADIUS = 0.6;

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

export const visibleLayers = (sky: ParsedSky): Layer[] => sky.layers.filter(({ hidden }) => !hidden);

export const passesOf = async (layer: Layer, context: LayerContext): Promise<Pass[]> =>
  (await loadType(layer.type)).plan(layer, context);

/** The last pass of an image, and the words that it writes for each texel. */
export function finishOf(sky: ParsedSky, encoding: Encoding, alpha: boolean): [Pass, number] {
  const words = { float: alpha ? 4 : 3, half: 2, srgb8: 1, srgb16: 2 }[encoding];
  const params = { gain: 2 ** sky.exposure, encoding: ENCODINGS.indexOf(encoding), alpha: Number(alpha), words };
  return [pass(finishKernel, params), words];
}

/** The job that bakes a sky to an image. */
export async function planSky(
  sky: ParsedSky,
  { layout, ...geometry }: SkyGeometry,
  { encoding, stars, alpha = false, stacking = inOrder, signal }: Output,
): Promise<Job> {
  const layers = visibleLayers(sky).filter((layer) => stars || !typeOf(layer).starsOf);
  const planned = await Promise.all(
    layers.map(async (layer) => {
      const context = { ...contextOf(sky, layer, geometry.footprint, layout === 'perspective'), signal };
      return { absorbs: typeOf(layer).absorbs, passes: await passesOf(layer, context) };
    }),
  );
  const [finish, words] = finishOf(sky, encoding, alpha);
  return { ...geometry, words, passes: [...stacking(pass(directionsKernel, {}), planned), finish] };
}
