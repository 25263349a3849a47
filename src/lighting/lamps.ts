import { isLampOf, type ResolvedSky, type SkyElement } from '../document/element';

/**
 * The elements that a sky's directional lights stand for: its suns, the real Moon, and with air any planet, which then
 * counts as a moon. An environment that leaves them out counts their light once.
 */
export const lampsOf = (sky: ResolvedSky): SkyElement[] => sky.elements.filter((element) => isLampOf(sky, element));
