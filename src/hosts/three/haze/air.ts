// What the haze of either renderer is given.
import type { Matrix3, Scene, Texture, Vector3, Vector4 } from 'three';
import type { Unhook } from '../hooks';
import type { ThreeLights } from '../lights';

/** The light that is the sky's own, and so changes with a point's height and the clouds above it. */
export type OwnLights = ThreeLights & { readonly environment?: Texture };

/** A scene's air. Its members are set before each render. */
export interface Air {
  readonly scene: Scene;
  readonly lights?: OwnLights;
  readonly texture: Texture;
  /** Turns an offset in the world into metres in the sky's axes. */
  readonly toAir: Matrix3;
  /** Multiplies the in-scattering. */
  readonly gain: number;
  /** The camera's offset in those metres from the main one, which is where the observer stands. */
  readonly eye: Vector3;
  /** The plane, in view space, beyond which the air counts. */
  readonly mirror: Vector4;
}

/** Hazes a scene's materials, until the result is called. */
export type HazeMaterials = (air: Air) => Unhook;
