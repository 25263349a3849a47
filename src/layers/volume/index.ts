import type { LayerType } from '../../document/layer';
import { costOf } from './cost';
import { schema } from './schema';

export const volume: LayerType<typeof schema> = {
  schema,
  help: 'A planetary nebula or supernova remnant: shells of glowing gas around a 3D Julia set.',
  absorbs: 'dust',
  costOf,
  costlyOptions: 'resolution, samples or field.maxIterations',
};
