import { earthSky } from 'warpsky/earth';
import { isSame } from '../schema/schema';
import { directionOf, type Layer } from '../work/work';

const GALAXIES = earthSky({ latitude: 0, longitude: 0 }).layers.flatMap((layer) => ('size' in layer ? layer : []));

/** A real sky's galaxies are ordinary layers, but they belong where they are as much as its stars do. */
export const isRealGalaxy = (layer: Layer): boolean =>
  GALAXIES.some(({ type, direction }) => type === layer.type && isSame(direction, directionOf(layer)));
