// The `Tunnel` of wgsl/layers/stars/jump.wgsl.
import { dot, normalize, type Mat3, type Vec2 } from '../../math/vector';
import type { Motion } from './motion';

/** Of the waves on its wall, in depths. */
const WAVELENGTH = 2.5;
/** The rays spin as the heading passes this or its opposite. Some heading must do that, and nobody picks this one. */
const ASKEW = normalize([0.37, 0.83, 0.41]);

/**
 * Far from the origin, the distance along the heading would leap with the slightest turn. So each axis has a wave of its
 * own, and they are blended by how far the heading lies along each.
 */
export function tunnelPhase(depth: number, { position, heading }: Motion): Vec2 {
  const length = WAVELENGTH * depth;
  const phase: Vec2 = [0, 0];
  heading.forEach((along, axis) => {
    const angle = (2 * Math.PI * Math.sign(along) * (position[axis] % length)) / length;
    phase[0] += along * along * Math.cos(angle);
    phase[1] += along * along * Math.sin(angle);
  });
  return phase;
}

/** For the list's axes, which swing round when the heading is nearly straight up or down. */
export function tunnelTwist([x, , z]: Mat3): Vec2 {
  const angle = Math.atan2(dot(ASKEW, z), dot(ASKEW, x));
  return [Math.cos(angle), -Math.sin(angle)];
}
