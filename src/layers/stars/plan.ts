import { always, type LayerDefinition } from '../../document/definition';
import type { SkyElement } from '../../document/element';
import type { StarSet } from '../../document/star-settings';
import { once } from '../../job/once';
import { stars, type StarsLayer } from './index';

/** A sky whose stars are drawn sharp does not download it. */
export const loadBakedStars = once(() => import('./baked'));
const near = once(() => import('./near'));

/** Point stars, of this layer or of any other. */
export const starsElement = (set: StarSet): SkyElement => ({
  phase: 'far',
  stars: set,
  plan: async (context) => (await loadBakedStars()).bakedStars(set, context),
});

export const definition: LayerDefinition<StarsLayer> = {
  type: stars,
  async prepare(layer, setting) {
    const { depth } = layer;
    const far = starsElement({ settings: stars.starsOf!(layer), seeds: setting.seeds });
    if (!depth) return always(far);
    const nearFrom = (await near()).prepareNearStars({ ...layer, depth }, setting);
    return (viewpoint) => [far, nearFrom(viewpoint)];
  },
};
