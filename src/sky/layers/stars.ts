import { starsKernel } from '../../generated/shaders';
import { pass } from '../../job/job';
import type { LayerType } from '../layer';
import { catalogueOf } from '../stars/catalogue';
import { starsSchema } from '../stars/schema';

export const stars: LayerType<typeof starsSchema> = {
  schema: starsSchema,
  help: 'Point stars with black-body colours, thicker along the Milky Way, with clusters, halos and spikes.',
  absorbs: false,
  plan(layer, { seeds, footprint, onScreen }) {
    // A texel looks at the stars within about two texels of it.
    const cost = 500 + 40 * layer.count * Math.min(1.5 * footprint ** 2, 1);
    return [pass(starsKernel, { onScreen: Number(onScreen) }, { cost, table: catalogueOf([{ layer, seeds }]) })];
  },
};
