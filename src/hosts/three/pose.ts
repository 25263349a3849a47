import { Matrix4, Vector3, type Scene } from 'three';
import { rotationOf, type SkySettings } from '../../draw/look';
import type { Vec3 } from '../../math/vector';
import { columnsOf } from '../scene/settings';

/** How a sky's settings turn and expose it. */
export class Pose {
  /** The `exposure` setting, as a factor. */
  gain = 1;
  private readonly rotation = new Matrix4();

  set(settings: SkySettings): void {
    this.gain = 2 ** (settings.exposure ?? 0);
    this.rotation.fromArray(columnsOf(rotationOf(settings)));
  }

  /** `up` before the scene's `backgroundRotation`. A scene that has made another axis its `up` need not say so again. */
  zenithOf({ backgroundRotation, up: own }: Scene, up: Vec3 | undefined): Vec3 {
    if (!up && own.y === 1) return [0, 1, 0];
    const unturn = new Matrix4().makeRotationFromEuler(backgroundRotation).transpose();
    return (up ? new Vector3(...up) : own.clone()).applyMatrix4(unturn).toArray();
  }

  /** Writes what turns the sky's axes into the world's, as it is drawn in a scene. */
  toWorld({ backgroundRotation }: Scene, target: Matrix4): Matrix4 {
    if (!backgroundRotation) return target.copy(this.rotation);
    return target.makeRotationFromEuler(backgroundRotation).multiply(this.rotation);
  }
}
