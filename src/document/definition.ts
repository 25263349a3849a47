// The contract that every type of layer keeps. A folder's index.ts has its `LayerType`, and its plan.ts this.
import type { Pass } from '../job/job';
import type { Seed } from '../math/hash';
import type { PictureSupply } from '../pictures/supply';
import type { PlanContext, SkyElement, Viewpoint } from './element';
import type { LayerType } from './layer';
import type { AnyLayer, SkySettings } from './sky';
import type { Detail } from './traits';

/** What a layer is told about its document. */
export interface LayerSetting {
  settings: SkySettings;
  /** The layer's own seed stream: pass these first to `hashSeeds` or `Random`. */
  seeds: Seed[];
  /** How an error names the layer. */
  path: string;
  /** The document's own. */
  viewpoint: Viewpoint;
  supply: PictureSupply;
}

/** It runs whenever the observer moves, so it must be quick. */
export type ElementsFrom = (viewpoint: Viewpoint) => SkyElement[];

export interface LayerDefinition<Layer extends AnyLayer = AnyLayer> {
  type: LayerType;
  /** Does the work that holds for every viewpoint, such as loading data. Hidden layers are not prepared. */
  prepare(layer: Layer, setting: LayerSetting): ElementsFrom | Promise<ElementsFrom>;
  /** In place of the type's, where that would bring much code into every app. */
  viewpointOf?(layer: Layer): Viewpoint;
}

/** For a layer that is the same from every viewpoint. */
export const always =
  (...elements: SkyElement[]): ElementsFrom =>
  () =>
    elements;

export interface LayerContext extends PlanContext {
  seeds: Seed[];
}

type Plan<Layer> = (layer: Layer, context: LayerContext) => Pass[] | Promise<Pass[]>;

/** A layer as one element in space, with the traits that its type declares. */
export function elementOf<Layer extends AnyLayer>(
  type: LayerType,
  plan: Plan<Layer>,
  layer: Layer,
  seeds: Seed[],
): SkyElement {
  const { absorbs, extentOf } = type;
  return {
    phase: extentOf ? 'body' : 'far',
    plan: (context) => plan(layer, { ...context, seeds }),
    isUndrawn: layer.drawn === false,
    extentAt: extentOf && ((footprint) => extentOf(layer, footprint)),
    absorbs,
    isClear: type.isClear?.(layer),
    peak: type.peakOf?.(layer),
    beam: type.beamOf?.(layer),
    disc: type.discOf?.(layer),
    reflection: type.reflectionOf?.(layer),
  };
}

/** The usual definition: one element in space, whoever looks at it. */
export const singleElement = <Layer extends AnyLayer>(
  type: LayerType,
  plan: Plan<Layer>,
  fineOf?: (layer: Layer) => Detail | undefined,
): LayerDefinition<Layer> => ({
  type,
  prepare: (layer, { seeds }) => always({ ...elementOf(type, plan, layer, seeds), detail: fineOf?.(layer) }),
});
