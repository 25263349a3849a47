import { Constants } from '@babylonjs/core/Engines/constants.js';
import { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import type { CubeTexture } from '@babylonjs/core/Materials/Textures/cubeTexture.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { rotationOf, type SkySettings } from '../../draw/look';
import { shaderName, SLOTS, type Drawer, type Scenery, type Slot } from '../../scenery/scenery';
import type { ParsedSky } from '../../layers';
import { invert, normalize, scale, transform, type Mat3, type Vec3 } from '../../math/vector';
import { assigning, Claims, type Claim, type Take } from '../scene/claims';
import { sizeOf, type Faces } from '../../runtime/faces';
import type { CheckedOptions } from '../scene/options';
import type { Content } from '../../runtime/cube-store';
import type { Graphics, Handle } from '../../runtime/graphics';
import type { EngineAdapter, EngineListener } from '../scene/adapter';
import { EnvironmentMap } from './environment';
import { beforeFrames } from './frames';
import type { BabylonHaze } from './haze';
import type { BabylonLights } from './lamps';
import type { SceneLighting } from './lighting';
import { SkyMaterial } from './material';
import { backdropMesh, nextOrder } from './mesh';
import { curveFor } from './shaders';
import { emptyCube, fill, graphicsOf, MIRROR, reupload, upload, wrap } from './textures';

const [environments, curves, lightings] = [new Claims(), new Claims(), new Claims()];

const axesOf = ({ m }: Matrix): Mat3 => rotationOf({ rotation: m })!;

const emptyTexture = (scene: Scene): BaseTexture =>
  Object.assign(new BaseTexture(scene), { name: 'warpsky', anisotropicFilteringLevel: 1 });

export class BabylonAdapter implements EngineAdapter<CubeTexture, BabylonLights, BabylonHaze> {
  readonly mirror = MIRROR;
  readonly texture: CubeTexture;
  readonly drawer?: Drawer;
  /** Once there is something to show. */
  mesh?: Mesh;
  private readonly material: SkyMaterial;
  private readonly textures: Partial<Record<Slot, BaseTexture[]>>;
  private readonly environment?: EnvironmentMap;
  private readonly curve?: Take;
  private readonly places: Record<'environment' | 'curve' | 'lighting', Claim>;
  private readonly order = nextOrder();
  private readonly cleanUps: (() => void)[] = [];
  private lighting?: SceneLighting;
  private listener?: EngineListener;
  private content?: Content;
  private isLit = false;

  constructor(
    private readonly scene: Scene,
    private readonly options: CheckedOptions,
  ) {
    if (options.toneMapping === 'scene') this.curve = curveFor(scene.imageProcessingConfiguration);
    this.places = {
      environment: environments.open(scene),
      curve: curves.open(scene.imageProcessingConfiguration),
      lighting: lightings.open(scene),
    };
    this.texture = emptyCube(scene);
    this.material = new SkyMaterial(scene, options, emptyCube(scene, Constants.TEXTURE_SKYBOX_MODE));
    if (options.sharp) this.drawer = this.material;
    this.textures = { far: [this.texture, this.material.reflectionTexture] };
    for (const slot of options.sharp ? SLOTS : []) {
      this.textures[slot] ??= [emptyTexture(scene)];
      this.material.setTexture(
        shaderName(slot),
        Object.assign(this.textures[slot].at(-1)!, { anisotropicFilteringLevel: 1 }),
      );
    }
    if (options.environment) this.environment = new EnvironmentMap(scene, options, this.texture);
  }

  get isLeftHanded(): boolean {
    return !this.scene.useRightHandedSystem;
  }

  get lights(): BabylonLights | undefined {
    return this.lighting?.sources.lamps?.shared;
  }

  get haze(): BabylonHaze | undefined {
    return this.lighting?.sources.haze?.shared;
  }

  /** Downloads what `lights` and `aerialPerspective` need. Call it before the sky starts. */
  async loadLighting(): Promise<void> {
    const { scene, options } = this;
    const [{ SceneLighting }, ofHaze, ofLamps] = await Promise.all([
      import('./lighting'),
      options.aerialPerspective ? import('./haze') : undefined,
      options.lights ? import('./lamps') : undefined,
    ]);
    if (scene.isDisposed) return;
    this.lighting = new SceneLighting(scene, {
      haze: ofHaze && new ofHaze.SceneHaze(scene, this.textures.medium![0], options.metresPerUnit),
      lamps: ofLamps && new ofLamps.SceneLamps(scene, options.environment),
      environment: this.environment?.texture,
    });
  }

  /** Brings the lights and the haze up to date now, and not only at the next frame. */
  followSky(): void {
    this.lighting?.followSky();
  }

  watch(sky: EngineListener): void {
    const engine = this.scene.getEngine();
    this.listener = sky;
    const observers = [
      this.scene.onDisposeObservable.add(() => sky.destroy()),
      engine.onContextLostObservable.add(() => sky.loseContext()),
      engine.onContextRestoredObservable.add(() => {
        sky.restoreContext();
        this.environment?.revive();
      }),
    ];
    this.cleanUps.push(() => observers.forEach((observer) => observer.remove()));
    if (!this.options.followCamera) return;
    // It comes before the lights' and the haze's, which then show where the camera is in the same frame.
    const stop = beforeFrames(this.scene, (camera) => {
      if (!camera) return;
      const inSky = transform(invert(this.toWorld()), camera.globalPosition.asArray());
      sky.followCamera(scale(inSky, this.options.metresPerUnit));
    });
    this.cleanUps.push(stop);
  }

  graphics(): Graphics {
    return graphicsOf(this.scene.getEngine());
  }

  show(content: Content): void {
    if (Array.isArray(content)) this.showFaces(content);
    else if (content !== this.content) this.showScenery(content);
    this.content = content;
    if (this.mesh) return;
    this.mesh = backdropMesh(this.scene, this.material, this.order);
    const { curve, lighting, listener, mesh, material } = this;
    if (curve) this.places.curve.fill(curve);
    if (lighting) this.places.lighting.fill(() => lighting.start({ sky: listener!, mesh, material }));
  }

  async prepareLight(document: ParsedSky, signal: AbortSignal, wheel?: Mat3): Promise<void> {
    await this.environment?.prepare(document, signal, wheel);
  }

  light(faded: number): void {
    if (!this.environment?.show(faded) || this.isLit) return;
    this.places.environment.fill(assigning(this.scene, 'environmentTexture', this.environment.texture));
    this.isLit = true;
  }

  set(settings: SkySettings): void {
    this.material.set(settings);
    this.environment?.set(settings);
    this.followSky();
  }

  zenithOf(up: Vec3 | undefined): Vec3 {
    return up ? transform(invert(axesOf(this.world)), up) : [0, 1, 0];
  }

  toWorld(): Mat3 {
    return axesOf(this.material.turnToRef(this.world, new Matrix())).map(normalize) as Mat3;
  }

  forget(): void {
    this.environment?.forget();
    for (const textures of Object.values(this.textures)) fill(textures, null);
  }

  destroy(): void {
    for (const place of Object.values(this.places)) place.release();
    for (const cleanUp of this.cleanUps) cleanUp();
    this.lighting?.destroy();
    this.mesh?.dispose();
    this.material.dispose();
    this.environment?.destroy();
    for (const texture of Object.values(this.textures).flat()) texture.dispose();
  }

  private get world(): Matrix {
    return this.mesh?.computeWorldMatrix() ?? Matrix.Identity();
  }

  private showFaces(faces: Faces): void {
    const [engine, cube] = [this.scene.getEngine(), this.texture._texture];
    if (cube && Array.isArray(this.content) && cube.width === sizeOf(faces)) reupload(engine, cube, faces);
    else fill(this.textures.far!, upload(engine, faces));
  }

  private showScenery(scenery: Scenery<Handle>): void {
    scenery.onSwap = (slot) => {
      if (this.textures[slot]) fill(this.textures[slot], wrap(this.scene.getEngine(), scenery.shown[slot]));
    };
    for (const slot of SLOTS) scenery.onSwap(slot);
    if (!this.drawer) return;
    scenery.onSwitch = () => this.material.switchDraw(scenery.switches);
    scenery.onSwitch();
  }
}
