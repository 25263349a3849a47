import { starsKernel } from '../../../generated/shaders';
import { pass, type Pass } from '../../../job/job';
import type { LayerContext } from '../../layer';
import { prepareCatalogue } from '../../stars/catalogue';
import type { StarsLayer } from './index';

export { stars as type } from './index';

export async function plan(layer: StarsLayer, { seeds, footprint, onScreen, signal }: LayerContext): Promise<Pass[]> {
  // A texel looks at the stars within about two texels of it.
  const cost = 500 + 40 * layer.count * Math.min(1.5 * footprint ** 2, 1);
  const table = await prepareCatalogue([{ layer, seeds }], signal);
  return [pass(starsKernel, { onScreen: Number(onScreen) }, { cost, table })];
}
