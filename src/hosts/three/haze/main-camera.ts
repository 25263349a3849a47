import { Vector2, Vector3, Vector4, type Camera, type RenderTarget } from 'three';
import { destinationOf } from '../destination';
import type { Renderer } from '../renderer';

const [canvas, viewport] = [new Vector2(), new Vector4()];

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
  private chosen?: Camera;
  /** Of the frame that is under way. */
  private best?: { camera: Camera; rank: number };

  constructor(
    private readonly renderer: Renderer,
    private readonly onMove: () => void,
  ) {}

  /** Call it before a render that might be the main one. */
  offer(camera: Camera): void {
    const rank = rankOf(this.renderer, camera);
    if (!this.best) queueMicrotask(() => this.endFrame());
    if (!this.best || rank > this.best.rank) this.best = { camera, rank };
    if (camera === (this.chosen ?? camera)) this.follow(camera);
  }

  private endFrame(): void {
    const { camera } = this.best!;
    this.best = undefined;
    if (camera !== this.chosen) this.follow(camera);
  }

  private follow(camera: Camera): void {
    this.chosen = camera;
    this.position.setFromMatrixPosition(camera.matrixWorld);
    this.onMove();
  }
}
