import type { LayerType } from '../../document/layer';
import { costOf } from './cost';
import { schema, type FractalLayer } from './schema';

export const fractal: LayerType<typeof schema> = {
  schema,
  help: 'A field on the complex plane, drawn through a palette or as clouds of stars.',
  absorbs: 'dust',
  costOf,
  costlyOptions: 'field.supersample.k or field.maxIterations',
  isClear: ({ look }) => look === 'palette',
  isUnbounded: ({ mapping }) => mapping === 'stereographic',
};

export const isFractal = (layer: { type: string }): layer is FractalLayer => layer.type === 'fractal';
