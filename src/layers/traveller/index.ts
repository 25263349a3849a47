import type * as v from 'valibot';
import { layerSchema, type LayerType } from '../../document/layer';
import { turnAboutY } from '../../math/vector';
import { option, vector } from '../../schema/parts';
import { onlyStandpoint } from '../shared/only-standpoint';
import { FARTHEST } from '../shared/ranges';

const schema = layerSchema('traveller', {
  position: option(vector(FARTHEST), [0, 0, 0], 'Where the observer is, as [x, y, z].', {
    unit: 'm',
    control: 'vector',
  }),
  velocity: option(vector(FARTHEST), [0, 0, 0], 'Draws stars that have `depth` into streaks. It moves nothing.', {
    unit: 'm/s',
    control: 'vector',
  }),
});

export type TravellerLayer = v.InferOutput<typeof schema>;

export const traveller: LayerType<typeof schema> = {
  schema,
  help: 'An observer in space, among suns and planets that have a `position` and stars that have `depth`.',
  absorbs: false,
  costOf: () => ({ texel: 0 }),
  actsOn: () => true,
  viewpointOf: ({ position, velocity }) => ({ toWorld: turnAboutY(0), height: 0, position, velocity }),
  givesWay: true,
  checkTogether: onlyStandpoint,
};
