import { always, type LayerDefinition } from '../../document/definition';
import type { SkyElement } from '../../document/element';
import type { StarSet } from '../../document/star-settings';
import { once } from '../../job/once';
import { stars, type StarsLayer } from './index';

/** A sky whose stars are drawn sharp does not download it. */
const baked = once(() => import('./baked'));
const near = once(() => import('./near'));

/** Point stars, of this layer or of any other. */
export const starsElement = (set: StarSet): SkyElement => ({
  phase: 'far',
  stars: set,
  plan: async (context) => (await baked()).bakedStars(set, context),
});

export const definition: LayerDefinition<StarsLayer> = {
  type: stars,
  async prepare(layer, setting) {
    // The far stars do not depend on these, so a change to one of them lists nothing again.
    const { depth, nearCount: _count, shutter: _shutter, jump: _jump, ...settings } = layer;
    const far = starsElement({ settings, seeds: setting.seeds });
    if (!depth) return always(far);
    const nearFrom = (await near()).prepareNearStars({ ...layer, depth }, setting);
    return (viewpoint) => [far, nearFrom(viewpoint)];
  },
};
