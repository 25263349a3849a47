import { typeOf } from '../document/registry';
import { drawnLayers, seedsOf, type AnySky } from '../document/sky';
import { loadBakedStars } from '../layers/stars/plan';
import { scatterAhead } from '../stars/catalogue';

/** The work on a sky's stars that needs no other layer's code, and so can go on while that downloads. */
export async function startOnStars(sky: AnySky, signal?: AbortSignal): Promise<void> {
  const sets = drawnLayers(sky).flatMap((layer) => {
    const settings = typeOf(layer).starsOf?.(layer);
    return settings ? { settings, seeds: seedsOf(sky, layer) } : [];
  });
  if (sets.length) await Promise.all([loadBakedStars(), scatterAhead(sets, signal)]);
}
