import type * as v from 'valibot';
import { colour, direction, integer, number } from '../../schema/parts';
import { layerSchema } from '../../document/layer';

export const schema = layerSchema('deep-field', {
  count: integer(600, [0, 20_000], 'How many galaxies.', { slider: [0, 5000] }),
  size: number(2.2, [0.05, 10], 'The diameter of the largest. Most are far smaller.', { unit: '°', slider: [0.2, 6] }),
  direction: direction([0, 20], 'The middle of the region that they fill.'),
  spread: number(360, [1, 360], "That region's diameter; 360 is the whole sky.", { unit: '°' }),
  clustering: number(0.4, [0, 1], 'The share that gather into groups.'),
  coreColour: colour('#ffdcb0', 'Bulges and elliptical galaxies.'),
  armColour: colour('#b9d2ff', 'Discs.'),
});

export type DeepFieldLayer = v.InferOutput<typeof schema>;
