import type { Pass } from '../../job/job';
import { once } from '../../job/once';
import type { LayerContext } from '../../document/layer';
import type { StarsLayer } from './index';

export { stars as type } from './index';

/** A sky whose stars are drawn sharp does not download it. */
const baked = once(() => import('./baked'));

export const plan = async (layer: StarsLayer, context: LayerContext): Promise<Pass[]> =>
  (await baked()).bakedStars(layer, context);
