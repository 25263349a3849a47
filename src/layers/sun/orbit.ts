// Where a sun is: at its position, or on its yearly way round a world.
import type { Outlook } from '../../document/element';
import { ballOf, bodyOf, revolved, sightOf, type Body, type Place, type Sight } from '../shared/placing';

/** In metres. */
export const SOLAR_RADIUS = 6.96e8;

type Sun = Place & Pick<Sight, 'direction' | 'size'>;

/** Nothing for a sun that is the same from every viewpoint. A world's suns keep their places beside each other. */
export function sunAt(layer: Sun, { calendar }: Outlook): Body | undefined {
  if (!layer.position && !calendar) return undefined;
  const first = bodyOf(layer, SOLAR_RADIUS);
  return calendar ? revolved(first, calendar.eclipticPole, calendar.season, Boolean(layer.position)) : first;
}

export function seenFrom<Layer extends Sun>(layer: Layer, outlook: Outlook): Layer {
  const body = sunAt(layer, outlook);
  return body ? { ...layer, ...sightOf(ballOf(body, outlook)) } : layer;
}
