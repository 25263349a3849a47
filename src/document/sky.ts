// A checked document, as code that knows no type of layer sees it. src/layers/index.ts has the types that users see.
import type { Seed } from '../math/hash';

/** The options that every layer has. */
export interface AnyLayer {
  type: string;
  name?: string;
  seed?: string;
  hidden: boolean;
  brightness: number;
  /** Only a layer that acts on others has it. */
  drawn?: boolean;
}

export interface SkySettings {
  seed: Seed;
  /** In stops. */
  exposure: number;
  /** In seconds, as `period` is. */
  time: number;
  period: number;
}

export interface AnySky<Layer extends AnyLayer = AnyLayer> extends SkySettings {
  layers: Layer[];
}

export const visibleLayers = <Layer extends AnyLayer>({ layers }: AnySky<Layer>): Layer[] =>
  layers.filter(({ hidden }) => !hidden);

export const drawnLayers = <Layer extends AnyLayer>(sky: AnySky<Layer>): Layer[] =>
  visibleLayers(sky).filter(({ drawn }) => drawn !== false);

/** A layer's own seed stream: pass these first to `hashSeeds` or `Random`. */
export const seedsOf = (sky: SkySettings, { type, seed = '0' }: Pick<AnyLayer, 'type' | 'seed'>): Seed[] => [
  sky.seed,
  type,
  seed,
];
