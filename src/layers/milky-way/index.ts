import type * as v from 'valibot';
import { layerSchema, type LayerType } from '../../document/layer';
import { colour, number } from '../../schema/parts';
import { OF_THE_REAL_SKY } from '../observer/real-layer';

const schema = layerSchema('milky-way', {
  dust: number(1, [0, 4], 'How dark the rifts are.', { slider: [0, 2] }),
  grain: number(1, [0, 1], 'Breaks the star clouds into countless faint stars, where the image is fine enough.'),
  nebulae: number(1, [0, 10], 'The light of the bright nebulae.', { slider: [0, 3] }),
  coreColour: colour('#ffe8cf', 'Towards the bulge.'),
  armColour: colour('#bdd3ff', 'Away from the bulge.'),
});

export type MilkyWayLayer = v.InferOutput<typeof schema>;

export const milkyWay: LayerType<typeof schema> = {
  ...OF_THE_REAL_SKY,
  schema,
  help: 'Our own galaxy, with its rifts, nebulae and clusters, and the Magellanic Clouds.',
  costOf: () => ({ texel: 300, setUp: 2e8 }),
};
