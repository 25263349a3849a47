// The light that a sky gives a scene.
import { scale, type Vec3 } from '../math/vector';

export interface DirectionalLight {
  /** A unit vector towards it. */
  direction: Vec3;
  /** Linear RGB whose largest channel is 1. */
  colour: Vec3;
  /** Times `colour`, the irradiance on a surface that faces it. */
  intensity: number;
}

/** All is linear RGB after exposure, as the sky is drawn. */
export interface AirLighting {
  /** In stops: what the air has adapted to or is fixed at, and the document's own. */
  exposure: number;
  /** The brightest sun and the brightest moon, as they are seen through the air, while they are up. */
  sun?: DirectionalLight;
  moon?: DirectionalLight;
  /** The sky's mean radiance, as level ground takes it. Times π it is the irradiance. */
  ambient: Vec3;
  /** The ground's radiance, for the lower half of a hemisphere light. */
  ground: Vec3;
  /** The sky's radiance just above the horizon, for fog: towards a direction, or else all round. */
  horizon(direction?: ArrayLike<number>): Vec3;
}

export function directionalLight(direction: Vec3, irradiance: Vec3): DirectionalLight | undefined {
  const intensity = Math.max(...irradiance);
  return intensity > 0 ? { direction, colour: scale(irradiance, 1 / intensity), intensity } : undefined;
}
