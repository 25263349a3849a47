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
import { WITHOUT_LAMPS } from '../../generated/shaders/drawLayout';
import type { ParsedSky } from '../../layers';
import { lampsOf } from '../../lighting/lamps';
import { bakeFaces } from '../../runtime/faces';
import type { Drawer } from '../../scenery/scenery';
import { assigning, type Take } from '../scene/claims';
import { environmentSize, type CheckedOptions } from '../scene/options';
import { columnsOf } from '../scene/settings';
import { Backdrop, UNCODED } from './backdrop';
import { graphicsOf, isClassic, type Renderer, type Shaders, type SlotTextures } from './renderer';
import { LIGHT, MIRROR, sixOf, upload } from './textures';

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

/** A small picture of the sky, for three.js to filter. With `lights` it lacks the suns and moons that those stand for. */
export class EnvironmentMap implements Drawer {
  private readonly target: RenderTarget;
  private readonly camera: CubeCamera;
  private readonly studio = new Scene();
  private backdrop?: Backdrop;
  /** A plain sky's own cube has its suns baked in. */
  private lampless?: Texture;
  private rotation?: Matrix4;

  constructor(
    private readonly renderer: Renderer,
    private readonly scene: Scene,
    private readonly options: CheckedOptions,
    private readonly shaders: Shaders,
  ) {
    this.target = cubeTarget(environmentSize(options));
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
    await this.backdrop?.prepare(this.own(switches));
  }

  /** Makes ready whatever `draw` cannot take from the sky's own textures. */
  async bake(document: ParsedSky, signal: AbortSignal): Promise<void> {
    const { options, target } = this;
    if (options.sharp || !options.lights) return;
    const how = { device: graphicsOf(this.renderer).device, signal, omitted: lampsOf, ...options.supply };
    const faces = await bakeFaces(document, { size: target.width, mirror: MIRROR }, how);
    signal.throwIfAborted();
    this.lampless = upload(faces, this.lampless);
  }

  /** A plain sky has no `switches`. */
  draw(textures: SlotTextures, skySwitches?: number): void {
    const { renderer, studio, shaders } = this;
    if (skySwitches === undefined) studio.background = this.lampless ?? textures.far!;
    else {
      const switches = this.own(skySwitches);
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
    this.lampless?.dispose();
    this.target.dispose();
  }

  private own(switches: number): number {
    return switches + (this.options.lights ? WITHOUT_LAMPS : 0);
  }

  private turn(): void {
    const { scene, rotation } = this;
    if (rotation && scene.environment === this.texture) scene.environmentRotation.setFromRotationMatrix(rotation);
  }
}
