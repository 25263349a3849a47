import { linearColour } from '../../math/colour';
import { add, type Vec3 } from '../../math/vector';

/** The shaders take powers of these, so none may be 0. */
export const albedoOf = (hex: string): Vec3 => add(linearColour(hex), [1e-4, 1e-4, 1e-4]);
