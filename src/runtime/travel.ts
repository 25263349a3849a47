import type { ResolvedSky } from '../document/element';
import type { CheckedChange } from '../layers/standpoint';
import { add, type Vec3 } from '../math/vector';

/** A traveller's `position` is that of the scene's origin, so the camera's place is added to it. */
export function withCamera({ home }: ResolvedSky, change: CheckedChange, camera?: Vec3): CheckedChange {
  return home.position && camera ? { ...change, position: add(change.position ?? home.position, camera) } : change;
}
