import type * as v from 'valibot';
import { colour, direction, integer, number } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../document/layer';

const schema = layerSchema('inside', {
  direction: direction([0, 20], 'Where the brightest of its stars is. The others lie all round.'),
  rotation: rotation(),
  stars: integer(5, [1, 6], 'How many stars light it. Each has blown a hollow in the cloud.'),
  cover: number(0.5, [0, 1], 'From a few banks of cloud to a closed cave.'),
  windows: number(1, [0, 2], 'The size of the gaps through which the sky beyond shows.'),
  pillars: integer(14, [0, 24], 'How many pillars point at its stars.'),
  detail: number(1, [0.5, 2], 'Higher makes smaller, more numerous banks.'),
  dust: number(1, [0, 4], 'How thick the clouds are.'),
  glow: number(1, [0, 4], 'The light of the thin gas between the clouds.'),
  heat: number(1, [0, 4], 'How far `coreColour` spreads from each star.'),
  rims: number(1, [0, 4], 'The light on cloud edges that face its stars.'),
  colour: colour('#e0486c', 'Most of the gas.'),
  accentColour: colour('#4f7fe0', 'The gas round the second and fifth stars.'),
  coreColour: colour('#c8dcff', 'The hot gas close to each star.'),
  dustColour: colour('#e89a6c', 'The lit faces of the clouds.'),
});

export type InsideLayer = v.InferOutput<typeof schema>;

export const inside: LayerType<typeof schema> = {
  schema,
  help: 'A nebula all round the viewer: banks and pillars of cloud, lit from within by a few stars, with windows to the sky beyond.',
  absorbs: 'dust',
  peakOf: ({ brightness }) => 50 * brightness,
  costOf: () => ({ texel: 700, setUp: 3e8, bytes: 1.7e6 }),
};

export const isInside = ({ type }: { type: string }): boolean => type === 'inside';
