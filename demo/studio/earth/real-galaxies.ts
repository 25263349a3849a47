import { earthSky } from 'warpsky/earth';
import { isSame } from '../schema/schema';
import type { Layer } from '../work/work';

const PLACES = earthSky({ latitude: 0, longitude: 0 }).layers.flatMap((layer) =>
  layer.type === 'galaxy' ? [layer.direction] : [],
);

/** A real sky's galaxies are ordinary layers, but they belong where they are as much as its stars do. */
export const isRealGalaxy = (layer: Layer): boolean =>
  layer.type === 'galaxy' && PLACES.some((place) => isSame(place, layer.direction));
