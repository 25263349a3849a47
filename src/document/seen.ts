// A document's layers as its own observer sees them, with nothing loaded.
import type { Outlook } from './element';
import { typeOf } from './registry';
import { visibleLayers, type AnySky } from './sky';

/** Where its observer is and what day it is there, as far as bodies depend on that. */
export function outlookOf(sky: AnySky): Outlook {
  const own = visibleLayers(sky).find((layer) => typeOf(layer).viewpointOf);
  return own ? typeOf(own).viewpointOf!(own, sky) : {};
}

/** Each body has the `direction` and `size` that it is seen at, among the stars. It is for reading: it may be no valid document. */
export function asSeen<Sky extends AnySky>(sky: Sky): Sky {
  const outlook = outlookOf(sky);
  return { ...sky, layers: sky.layers.map((layer) => typeOf(layer).seenFrom?.(layer, outlook) ?? layer) };
}
