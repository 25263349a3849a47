// Aerial perspective on a scene. An app downloads this folder only if it asks for that.
import { type Matrix3, Vector3, Vector4, WebGLCoordinateSystem, type Camera, type Scene, type Texture } from 'three';
import type { Handle } from '../../../runtime/graphics';
import type { Texture as Own } from '../../../scenery/textures';
import type { Take } from '../../scene/claims';
import { aroundRenders, together, type Unhook } from '../hooks';
import { isOblique, type MainCamera } from '../main-camera';
import type { Pose } from '../pose';
import { isClassic, type Renderer } from '../renderer';
import { refill, wrap } from '../textures';
import type { Air, HazeMaterials, OwnLights } from './air';

/** What a material of the app's own needs to call the functions of `warpsky/haze`. */
export interface ThreeHaze {
  /** Their table. It is the same object for the sky's whole life. */
  readonly texture: Texture;
  /** Turns an offset in the world into the metres that they take. It is changed in place before each render. */
  readonly toAir: Matrix3;
  /** Multiplies the in-scattering, as `exposure` and `backgroundIntensity` do the sky. */
  readonly gain: number;
}

export interface HazeOptions {
  renderer: Renderer;
  scene: Scene;
  pose: Pose;
  main: MainCamera;
  lights?: OwnLights;
}

function setToNearPlane(plane: Vector4, { projectionMatrix: { elements: m }, coordinateSystem }: Camera): void {
  const w = Number(coordinateSystem === WebGLCoordinateSystem);
  plane.set(m[2] + w * m[3], m[6] + w * m[7], m[10] + w * m[11], m[14] + w * m[15]);
}

export class SceneHaze implements Air, ThreeHaze {
  readonly scene: Scene;
  readonly lights?: OwnLights;
  readonly toAir: Matrix3;
  readonly mirror = new Vector4();
  /** `show` sets it before `take` is called. */
  texture!: Texture;
  readonly eye = new Vector3();
  /** Of the renders that are under way, from the outermost. */
  private readonly cameras: Camera[] = [];

  constructor(
    private readonly options: HazeOptions,
    private readonly hazeMaterials: HazeMaterials,
  ) {
    [this.scene, this.lights, this.toAir] = [options.scene, options.lights, options.main.toSky];
  }

  get gain(): number {
    return this.options.pose.gain * this.scene.backgroundIntensity;
  }

  readonly take: Take = () => {
    const unhook = together(this.hazeMaterials(this), this.watchRenders());
    return () => (unhook(), true);
  };

  show(table: Own<Handle>): void {
    const { renderer } = this.options;
    this.texture = this.texture ? refill(renderer, this.texture, table) : wrap(renderer, table);
  }

  destroy(): void {
    this.texture?.dispose();
  }

  private watchRenders(): Unhook {
    const { scene, cameras } = this;
    const before = (camera: Camera): void => (cameras.push(camera), this.aim());
    return aroundRenders(scene, before, () => (cameras.pop(), this.aim()));
  }

  /** For the innermost render. */
  private aim(): void {
    const camera = this.cameras.at(-1);
    if (!camera) return;
    this.eye.setFromMatrixPosition(camera.matrixWorld).sub(this.options.main.position).applyMatrix3(this.toAir);
    if (this.isForHazedMirror(camera)) setToNearPlane(this.mirror, camera);
    else this.mirror.set(0, 0, -1, 0);
  }

  /**
   * Such a mirror adds the air between itself and the eye, so its image must have only the rest. WebGLRenderer's `Reflector`
   * and `Water`, which render from within a render, are custom materials and add none.
   */
  private isForHazedMirror(camera: Camera): boolean {
    if (camera.reversedDepth || 'isOrthographicCamera' in camera) return false;
    const isNested = this.cameras.length > 1;
    return isClassic(this.options.renderer) ? isOblique(camera) && !isNested : isOblique(camera) || isNested;
  }
}

export async function createHaze(options: HazeOptions): Promise<SceneHaze> {
  const { renderer } = options;
  const hazeMaterials = isClassic(renderer)
    ? (await import('./classic')).classicHaze(renderer)
    : (await import('./nodes')).nodeHaze(renderer);
  return new SceneHaze(options, hazeMaterials);
}
