import {
  CubeCamera,
  CubeTexture,
  LinearFilter,
  Matrix4,
  RenderTarget,
  Scene,
  type Texture,
  type WebGLCubeRenderTarget,
  type WebGLRenderer,
} from 'three';
import { rotationOf, type SkySettings } from '../../draw/look';
import type { Drawer } from '../../scenery/scenery';
import { assigning, type Take } from '../scene/claims';
import { columnsOf } from '../scene/settings';
import { Backdrop, UNCODED } from './backdrop';
import { isClassic, type Renderer, type Shaders, type SlotTextures } from './renderer';
import { LIGHT, sixOf } from './textures';

/** Each build of three.js exports only its own renderer's class for this. */
function cubeTarget(size: number): RenderTarget {
  const target = new RenderTarget(size, size, { depthBuffer: false });
  const sampling = { minFilter: LinearFilter, generateMipmaps: false };
  target.texture = Object.assign(new CubeTexture(sixOf(size)), LIGHT, sampling, {
    isRenderTargetTexture: true,
    renderTarget: target,
  });
  return Object.assign(target, { isCubeRenderTarget: true, isWebGLCubeRenderTarget: true, isWebGLRenderTarget: true });
}

/** A small picture of the sky, for three.js to filter. */
export class EnvironmentMap implements Drawer {
  private readonly target: RenderTarget;
  private readonly camera: CubeCamera;
  private readonly studio = new Scene();
  private backdrop?: Backdrop;
  private rotation?: Matrix4;

  constructor(
    private readonly renderer: Renderer,
    private readonly scene: Scene,
    size: number,
    private readonly shaders: Shaders,
  ) {
    this.target = cubeTarget(size);
    this.camera = new CubeCamera(0.1, 10, this.target as WebGLCubeRenderTarget);
  }

  get texture(): Texture {
    return this.target.texture;
  }

  readonly take: Take = () => {
    const { scene } = this;
    const [giveBack, before] = [assigning(scene, 'environment', this.texture)(), scene.environmentRotation.clone()];
    this.turn();
    return () => {
      const wasHeld = giveBack();
      if (wasHeld && this.rotation) scene.environmentRotation.copy(before);
      return wasHeld;
    };
  };

  async prepare(switches: number): Promise<void> {
    await this.backdrop?.prepare(switches);
  }

  /** A plain sky has no `switches`. */
  draw(textures: SlotTextures, switches?: number): void {
    const { renderer, studio, shaders } = this;
    if (switches === undefined) studio.background = textures.far!;
    else {
      this.backdrop ??= new Backdrop({ renderer, shaders, textures, switches, coding: () => UNCODED });
      this.backdrop.switchDraw(switches);
      studio.add(this.backdrop.mesh);
    }
    const targets = isClassic(renderer) ? undefined : renderer.getMRT();
    if (targets && !isClassic(renderer)) renderer.setMRT(null);
    this.camera.update(renderer as WebGLRenderer, studio);
    if (targets && !isClassic(renderer)) renderer.setMRT(targets);
  }

  set(settings: SkySettings): void {
    const rotation = rotationOf(settings);
    if (rotation || this.rotation) this.rotation = new Matrix4().fromArray(columnsOf(rotation));
    this.turn();
  }

  destroy(): void {
    this.backdrop?.destroy();
    this.target.dispose();
  }

  private turn(): void {
    const { scene, rotation } = this;
    if (rotation && scene.environment === this.texture) scene.environmentRotation.setFromRotationMatrix(rotation);
  }
}
