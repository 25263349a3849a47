// The camera that the observer follows. An app downloads this only if it asks for that.
import { Matrix3, Matrix4, Vector2, Vector3, Vector4, type Camera, type RenderTarget, type Scene } from 'three';
import type { Vec3 } from '../../math/vector';
import type { Take } from '../scene/claims';
import { destinationOf } from './destination';
import { aroundRenders } from './hooks';
import type { Pose } from './pose';
import type { Renderer } from './renderer';

export interface CameraOptions {
  renderer: Renderer;
  scene: Scene;
  pose: Pose;
  metresPerUnit: number;
}

const [canvas, viewport, toWorld, point] = [new Vector2(), new Vector4(), new Matrix4(), new Vector3()];

/** A mirror's camera tilts its near plane to lie on the mirror. */
export const isOblique = ({ projectionMatrix: { elements } }: Camera): boolean =>
  elements[2] !== 0 || elements[6] !== 0;

/** Perspective comes first, then the share of the canvas's size that the view has, and then being on the screen. */
function rankOf(renderer: Renderer, camera: Camera): number {
  const target: RenderTarget | null = renderer.getRenderTarget();
  const { z, w } = target?.viewport ?? renderer.getViewport(viewport).multiplyScalar(renderer.getPixelRatio());
  const { x, y } = renderer.getDrawingBufferSize(canvas);
  const share = Math.min((z * w) / (x * y || 1), 1);
  return ('isOrthographicCamera' in camera ? 0 : 2) + share + (destinationOf(renderer) === 'screen' ? 0.01 : 0);
}

/** Picks one camera from those of a frame, so that a map or a monitor in the scene does not move the observer. */
export class MainCamera {
  readonly position = new Vector3();
  /** Turns an offset in the world into metres in the sky's axes. It is changed in place before each render. */
  readonly toSky = new Matrix3();
  /** Takes its place in those metres. */
  onMove = (_position: Vec3): void => {};
  private chosen?: Camera;
  /** That of the last frame's main camera. */
  private rank = -Infinity;
  /** Of the frame that is under way. */
  private best?: { camera: Camera; rank: number };

  constructor(private readonly options: CameraOptions) {}

  /** It must come before the lights' and the haze's, which then show where the camera is in the same frame. */
  readonly take: Take = () => {
    const { renderer, scene } = this.options;
    this.turn();
    const unhook = aroundRenders(scene, (camera, depth, by) => {
      if (depth > 0) return;
      this.turn();
      const isView = !scene.overrideMaterial && !isOblique(camera) && destinationOf(renderer) !== 'probe';
      if (by === renderer && isView) this.offer(camera);
    });
    return () => (unhook(), true);
  };

  private turn(): void {
    const { scene, pose, metresPerUnit } = this.options;
    this.toSky.setFromMatrix4(pose.toWorld(scene, toWorld)).invert().multiplyScalar(metresPerUnit);
  }

  private offer(camera: Camera): void {
    const rank = rankOf(this.options.renderer, camera);
    if (!this.best) queueMicrotask(() => this.endFrame());
    const leads = !this.best || rank > this.best.rank;
    if (leads) this.best = { camera, rank };
    // A cut to another camera shows at once.
    if (camera === this.chosen || (leads && rank >= this.rank)) this.follow(camera);
  }

  private endFrame(): void {
    const { camera, rank } = this.best!;
    [this.best, this.rank] = [undefined, rank];
    if (camera !== this.chosen) this.follow(camera);
  }

  private follow(camera: Camera): void {
    this.chosen = camera;
    this.position.setFromMatrixPosition(camera.matrixWorld);
    this.onMove(point.copy(this.position).applyMatrix3(this.toSky).toArray());
  }
}
