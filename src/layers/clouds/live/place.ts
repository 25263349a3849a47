import type { ResolvedSky } from '../../../document/element';
import type { Vec3 } from '../../../math/vector';

/** Where the observer is under the clouds: metres east, above sea level, and south. */
export const positionOf = ({ world }: ResolvedSky): Vec3 => [0, world!.height, 0];
