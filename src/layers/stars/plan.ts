import { always, type LayerDefinition } from '../../document/definition';
import type { SkyElement } from '../../document/element';
import type { StarSet } from '../../document/star-settings';
import { once } from '../../job/once';
import { stars, type StarsLayer } from './index';

/** A sky whose stars are drawn sharp does not download it. */
const baked = once(() => import('./baked'));

/** Point stars, of this layer or of any other. */
export const starsElement = (set: StarSet): SkyElement => ({
  phase: 'far',
  stars: set,
  plan: async (context) => (await baked()).bakedStars(set, context),
});

export const definition: LayerDefinition<StarsLayer> = {
  type: stars,
  prepare: (settings, { seeds }) => always(starsElement({ settings, seeds })),
};
