import { Matrix4, type Scene } from 'three';
import { rotationOf, type SkySettings } from '../../draw/look';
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

  /** Writes what turns the sky's axes into the world's, as it is drawn in a scene. */
  toWorld({ backgroundRotation }: Scene, target: Matrix4): Matrix4 {
    if (!backgroundRotation) return target.copy(this.rotation);
    return target.makeRotationFromEuler(backgroundRotation).multiply(this.rotation);
  }
}
