// The table of the haze, and what a material needs to read it.
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { hazeGlsl } from '../../generated/engines/haze-glsl';
import { hazeWgsl } from '../../generated/engines/haze-wgsl';
import { scale, type Mat3 } from '../../math/vector';
import { columnsOf } from '../scene/settings';

export interface BabylonHaze {
  /** The table that the functions of `warpsky/haze` read. It is the same object for the sky's whole life. */
  readonly texture: BaseTexture;
  /** Turns an offset in the scene's world space into the functions' metres. It is changed in place. */
  readonly toAir: Matrix;
  /** What multiplies the in-scattering: the `exposure` setting and the level of the sky's texture. */
  readonly gain: number;
}

export class SceneHaze {
  readonly functions = { glsl: hazeGlsl, wgsl: hazeWgsl };
  readonly shared: BabylonHaze & { gain: number };
  /** The main camera's, in the scene's units. */
  private readonly position = new Vector3();
  private readonly point = new Vector3();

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

  /** Takes the main camera's position. */
  standAt(position: Vector3): void {
    this.position.copyFrom(position);
  }

  bind(effect: Effect, hasOwnClipPlane: boolean): void {
    const { texture, toAir, gain } = this.shared;
    const { _mirroredCameraPosition: mirrored, _forcedViewPosition: forced, activeCamera, clipPlane } = this.scene;
    const eye = forced ?? mirrored ?? activeCamera?.globalPosition ?? this.position;
    const behindMirror = mirrored && clipPlane && !hasOwnClipPlane ? clipPlane.dotCoordinate(mirrored) : 0;
    effect.setTexture('warpskyTable', texture);
    effect.setMatrix('warpskyToAir', toAir);
    effect.setFloat2('warpskyView', gain, Math.max(behindMirror, 0));
    effect.setVector3('warpskyEye', this.inAir(eye.subtractToRef(this.position, this.point)));
  }

  /** The next call overwrites the result. */
  private inAir(offset: Vector3): Vector3 {
    return Vector3.TransformNormalToRef(offset, this.shared.toAir, this.point);
  }
}
