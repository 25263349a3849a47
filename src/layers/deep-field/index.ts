import type { LayerType } from '../../document/layer';
import { costOf } from './cost';
import { schema } from './schema';

export const deepField: LayerType<typeof schema> = {
  schema,
  help: 'Hundreds of small distant galaxies. Each is shaded only on the texels that it covers.',
  absorbs: false,
  peakOf: ({ brightness, count, size, spread }) => 30 * brightness * (1 + count * (size / spread) ** 2),
  costOf,
  costlyOptions: 'count or size',
  isPointlike: true,
  radiusOf: ({ spread }) => (spread < 180 ? spread / 2 : undefined),
};
