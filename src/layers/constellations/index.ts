import type * as v from 'valibot';
import { layerSchema, type LayerType } from '../../document/layer';
import { colour } from '../../schema/parts';
import { OF_THE_REAL_SKY } from '../observer/real-layer';

const schema = layerSchema('constellations', { colour: colour('#6f9fe0', 'Of the lines.') });

export type ConstellationsLayer = v.InferOutput<typeof schema>;

export const constellations: LayerType<typeof schema> = {
  ...OF_THE_REAL_SKY,
  schema,
  help: 'Lines between the stars of the 88 constellations, one pixel wide.',
  costOf: () => ({ texel: 40 }),
};

export const isConstellations = (layer: { type: string }): layer is ConstellationsLayer =>
  layer.type === 'constellations';
