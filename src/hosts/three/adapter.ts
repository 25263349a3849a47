import { Camera, CustomToneMapping, Matrix4, type Material, type Scene, type Texture } from 'three';
import { BRIGHTEST, rotationOf, type SkySettings } from '../../draw/look';
import type { ParsedSky } from '../../layers';
import type { Mat3, Vec3 } from '../../math/vector';
import { SLOTS, type Drawer, type Scenery, type Slot } from '../../scenery/scenery';
import { assigning, Claims, type Claim } from '../scene/claims';
import type { CheckedOptions } from '../scene/options';
import { DITHER, radianceCap } from '../scene/settings';
import type { Content } from '../../runtime/cube-store';
import type { Graphics, Handle } from '../../runtime/graphics';
import type { EngineAdapter, EngineListener } from '../scene/adapter';
import { Backdrop, UNCODED, type Coding } from './backdrop';
import { plainBackground, sharpBackground } from './background';
import { destinationOf } from './destination';
import { EnvironmentMap } from './environment';
import type { SceneHaze, ThreeHaze } from './haze';
import type { LightRig, ThreeLights } from './lights';
import type { MainCamera } from './main-camera';
import { Pose } from './pose';
import { graphicsOf, isClassic, type Renderer, type Shaders, type SlotTextures } from './renderer';
import { forgetFiltered, MIRROR, upload, wrap } from './textures';
import { CurveChooser } from './tone';

type Places = Record<'backdrop' | 'environment' | 'curve' | 'camera' | 'lights' | 'haze', Claim>;

const [backdrops, environments, curves, cameras, rigs, hazes] = Array.from({ length: 6 }, () => new Claims());

export const claimPlaces = (renderer: Renderer, scene: Scene): Places => ({
  backdrop: backdrops.open(scene),
  environment: environments.open(scene),
  curve: curves.open(renderer),
  camera: cameras.open(scene),
  lights: rigs.open(scene),
  haze: hazes.open(scene),
});

type Extras = [typeof import('./main-camera')?, typeof import('./lights')?, typeof import('./haze')?];

/** Downloads what only some options need. */
export const loadExtras = (options: CheckedOptions): Promise<Extras> =>
  Promise.all([
    options.followCamera ? import('./main-camera') : undefined,
    options.lights ? import('./lights') : undefined,
    options.aerialPerspective ? import('./haze') : undefined,
  ]);

export class ThreeAdapter implements EngineAdapter<Texture, ThreeLights, ThreeHaze> {
  readonly mirror: Vec3 = MIRROR;
  readonly drawer?: Drawer;
  lights?: LightRig;
  haze?: SceneHaze;
  private main?: MainCamera;
  private readonly pose = new Pose();
  private readonly textures: SlotTextures = {};
  private readonly environment?: EnvironmentMap;
  private readonly cleanUps: (() => void)[] = [];
  private content?: Content;
  private backdrop?: Backdrop;
  /** Of a sharp sky's draw. */
  private switches?: number;
  private settings: SkySettings = {};
  private isLit = false;

  constructor(
    private readonly renderer: Renderer,
    private readonly scene: Scene,
    private readonly options: CheckedOptions,
    private readonly places: Places,
    private readonly shaders: Shaders,
  ) {
    if (options.toneMapping === 'scene') shaders.defineCurve();
    if (options.sharp) this.drawer = { prepare: (switches) => this.prepare(switches) };
    if (options.environment) this.environment = new EnvironmentMap(renderer, scene, options, shaders);
  }

  get texture(): Texture {
    return this.textures.far!;
  }

  /** Call it before all else. */
  async equip([camera, lights, haze]: Extras): Promise<void> {
    const { renderer, scene, pose, options, environment } = this;
    this.lights = lights && new lights.LightRig(scene, pose, environment?.texture);
    const { metresPerUnit } = options;
    this.main = camera && new camera.MainCamera({ renderer, scene, pose, metresPerUnit });
    this.haze = await haze?.createHaze({ renderer, scene, pose, main: this.main!, lights: this.lights });
  }

  watch(sky: EngineListener): void {
    const { renderer, main, lights, haze } = this;
    // Hazed materials apply the clouds' shadows themselves.
    if (lights) lights.source = () => (haze && sky.light?.beforeClouds) ?? sky.light;
    if (main) main.onMove = (position) => sky.followCamera(position);
    // Only WebGLRenderer survives the loss of its context.
    if (!isClassic(renderer)) return;
    const watch = new AbortController();
    renderer.domElement.addEventListener('webglcontextlost', () => sky.loseContext(), watch);
    renderer.domElement.addEventListener('webglcontextrestored', () => sky.restoreContext(), watch);
    this.cleanUps.push(() => watch.abort());
    if (renderer.getContext().isContextLost()) sky.loseContext();
  }

  graphics(): Graphics {
    return graphicsOf(this.renderer);
  }

  show(content: Content): void {
    const before = this.textures.far;
    if (Array.isArray(content)) this.put('far', upload(content, before));
    else if (content !== this.content) this.wrapAll(content);
    this.content = content;
    forgetFiltered(this.renderer, this.texture);
    if (!before) this.enter();
    if (this.options.sharp) this.backdrop!.mesh.visible = true;
    if (this.texture !== before) this.takeBackground();
  }

  async prepareLight(document: ParsedSky, signal: AbortSignal): Promise<void> {
    await this.environment?.bake(document, signal);
  }

  light(): void {
    const { environment } = this;
    if (!environment) return;
    environment.draw(this.textures, this.switches);
    if (!this.isLit) this.places.environment.fill(environment.take);
    this.isLit = true;
  }

  set(settings: SkySettings): void {
    this.settings = settings;
    this.pose.set(settings);
    this.backdrop?.set(settings);
    this.environment?.set(settings);
  }

  zenithOf(up: Vec3 | undefined): Vec3 {
    return this.pose.zenithOf(this.scene, up);
  }

  toWorld(): Mat3 {
    return rotationOf({ rotation: this.pose.toWorld(this.scene, new Matrix4()).elements })!;
  }

  forget(): void {
    if (this.backdrop && this.options.sharp) this.backdrop.mesh.visible = false;
  }

  destroy(): void {
    for (const place of Object.values(this.places)) place.release();
    for (const cleanUp of this.cleanUps) cleanUp();
    this.backdrop?.destroy();
    this.lights?.destroy();
    this.haze?.destroy();
    this.environment?.destroy();
    for (const texture of Object.values(this.textures)) texture.dispose();
  }

  private async prepare(switches: number): Promise<void> {
    if (this.backdrop) await Promise.all([this.backdrop.prepare(switches), this.environment?.prepare(switches)]);
    else if (isClassic(this.renderer)) this.compileEarly(switches);
  }

  /** The driver then links the first program while the sky bakes. Nothing waits for it, since no sky shows yet. */
  private compileEarly(switches: number): void {
    const { renderer, scene, shaders } = this;
    const twin = new Backdrop({ renderer, shaders, textures: {}, switches, coding: () => UNCODED });
    const [target, toneMapped] = [renderer.getRenderTarget(), this.options.toneMapping !== 'sky'];
    void twin.compile(switches, () => ({ scene, camera: new Camera(), target, mrt: null, toneMapped }));
    this.cleanUps.push(() => twin.destroy());
  }

  private put(slot: Slot, texture: Texture): void {
    if (texture !== this.textures[slot]) this.textures[slot]?.dispose();
    this.textures[slot] = texture;
  }

  private wrapAll(scenery: Scenery<Handle>): void {
    const take = (slot: Slot): void => {
      this.put(slot, wrap(this.renderer, scenery.shown[slot], this.textures[slot]));
      if (slot === 'medium') this.haze?.show(scenery.shown.medium);
    };
    for (const slot of this.options.sharp ? SLOTS : (['far'] as const)) take(slot);
    if (!this.options.sharp) return;
    scenery.onSwap = take;
    scenery.onSwitch = () => {
      this.switches = scenery.switches;
      this.backdrop?.switchDraw(scenery.switches);
    };
    scenery.onSwitch();
  }

  private enter(): void {
    const { renderer, options, places, shaders, textures, switches } = this;
    if (options.toneMapping === 'scene') places.curve.fill(assigning(renderer, 'toneMapping', CustomToneMapping));
    const { sharp, toneMapping } = options;
    const curve = sharp && toneMapping !== 'none' ? new CurveChooser(renderer, toneMapping) : undefined;
    if (curve) this.cleanUps.push(() => curve.destroy());
    const coding = (material: Material): Coding => ({
      toneMaps: curve?.usesCurve(material) ?? false,
      dither: DITHER,
      maxRadiance: this.maxRadiance(),
    });
    this.backdrop = new Backdrop({ renderer, shaders, textures, switches, coding });
    this.backdrop.set(this.settings);
    if (this.main) places.camera.fill(this.main.take);
    if (this.lights) places.lights.fill(this.lights.take);
    if (this.haze) places.haze.fill(this.haze.take);
  }

  /** For the render that is under way. */
  private maxRadiance(): number {
    return radianceCap(this.settings, destinationOf(this.renderer), this.renderer.toneMappingExposure);
  }

  private takeBackground(): void {
    const parts = { renderer: this.renderer, scene: this.scene, cube: this.texture, mesh: this.backdrop!.mesh };
    const isCapped = (): boolean => this.maxRadiance() < BRIGHTEST;
    this.places.backdrop.fill(this.options.sharp ? sharpBackground(parts) : plainBackground(parts, isCapped));
  }
}
