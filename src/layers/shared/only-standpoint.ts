import { onlyOne } from '../../document/layer';
import type { AnyLayer, AnySky } from '../../document/sky';
import { InputError } from '../../errors';
import { standpointOf } from '../standpoint';

const RIVALS = { observer: "the real sky's layers", world: 'a world layer', traveller: 'a traveller layer' };

/** A `checkTogether` for a layer that places the observer. */
export function onlyStandpoint(layers: [path: string, layer: AnyLayer][], sky: AnySky): void {
  onlyOne(layers);
  const [[path, own]] = layers;
  const rival = standpointOf({ ...sky, layers: sky.layers.filter((layer) => layer !== own) });
  // Bodies with places imply a traveller, who gives way to any other.
  if (own.hidden || !rival || rival === 'traveller') return;
  throw new InputError(`${path}: a ${own.type} layer and ${RIVALS[rival]} both place the observer; remove one of them`);
}
