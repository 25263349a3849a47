// The table of the haze, and what a material needs to read it.
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import { Matrix, type Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { hazeGlsl } from '../../generated/engines/haze-glsl';
import { hazeWgsl } from '../../generated/engines/haze-wgsl';
import { scale, type Mat3 } from '../../math/vector';
import { columnsOf } from '../scene/settings';

export interface BabylonHaze {
  /** The table that the functions of `warpsky/haze` read. */
  readonly texture: BaseTexture;
  /** Turns an offset in the scene's world space into the functions' metres. It is changed in place. */
  readonly toAir: Matrix;
  /** What multiplies the in-scattering: the `exposure` setting and the level of the sky's texture. */
  readonly gain: number;
}

export class SceneHaze {
  readonly functions = { glsl: hazeGlsl, wgsl: hazeWgsl };
  readonly shared: BabylonHaze & { gain: number };
  /** The main camera's, in metres. */
  private height = 0;

  constructor(
    private readonly scene: Scene,
    texture: BaseTexture,
    private readonly metresPerUnit: number,
  ) {
    this.shared = { texture, toAir: Matrix.Identity(), gain: 1 };
  }

  /** `toWorld` is how the sky is turned. */
  turn(toWorld: Mat3, gain: number): void {
    const scaled = toWorld.map((axis) => scale(axis, this.metresPerUnit)) as Mat3;
    Matrix.FromArray(columnsOf(scaled)).transposeToRef(this.shared.toAir);
    this.shared.gain = gain;
  }

  /** Takes the main camera's position, and returns its height in metres. */
  standAt(position: Vector3): number {
    return (this.height = this.heightOf(position));
  }

  bind(effect: Effect, hasOwnClipPlane: boolean): void {
    const { texture, toAir, gain } = this.shared;
    const { _mirroredCameraPosition: mirrored, _forcedViewPosition: forced, activeCamera, clipPlane } = this.scene;
    const eye = forced ?? mirrored ?? activeCamera?.globalPosition;
    const behindMirror = mirrored && clipPlane && !hasOwnClipPlane ? clipPlane.dotCoordinate(mirrored) : 0;
    effect.setTexture('warpskyTable', texture);
    effect.setMatrix('warpskyToAir', toAir);
    effect.setFloat3('warpskyView', gain, eye ? this.heightOf(eye) - this.height : 0, Math.max(behindMirror, 0));
  }

  private heightOf({ x, y, z }: Vector3): number {
    const { m } = this.shared.toAir;
    return m[1] * x + m[5] * y + m[9] * z;
  }
}
