import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { ImageProcessingConfigurationDefines } from '@babylonjs/core/Materials/imageProcessingConfiguration.defines.js';
import {
  PrepareSamplersForImageProcessing,
  PrepareUniformsForImageProcessing,
} from '@babylonjs/core/Materials/imageProcessingConfiguration.functions.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import type { CubeTexture } from '@babylonjs/core/Materials/Textures/cubeTexture.js';
import { Matrix, Vector2, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { rotationOf, type SkySettings } from '../../draw/look';
import type { Mat3 } from '../../math/vector';
import type { Drawer } from '../../scenery/scenery';
import type { CheckedOptions } from '../scene/options';
import { columnsOf, DITHER, lightAndAir, radianceCap, type Destination } from '../scene/settings';
import { allowPrePass, EffectCache, languageOf } from './effects';
import { PREPASS_UNIFORMS, prePassDefines, PrePassValues } from './prepass';
import { registerShaders } from './shaders';

const [KEEP_Z, FLIP_Z] = [Matrix.Identity(), Matrix.Scaling(1, 1, -1)];

function destinationOf(scene: Scene): Destination {
  if (scene.getEngine()._currentRenderTarget?.isCube) return 'probe';
  // This is when Babylon.js's own materials limit what they give.
  const { applyByPostProcess, skipFinalColorClamp } = scene.imageProcessingConfiguration;
  return applyByPostProcess && !skipFinalColorClamp ? 'buffer' : 'screen';
}

/** Draws a sky through the scene's image processing, as Babylon.js's own skyboxes are drawn. */
export class SkyMaterial extends ShaderMaterial implements Drawer {
  private readonly effects: EffectCache;
  /** Of a sharp sky's draw. */
  private switches = 0;
  private bound?: Mesh;
  private settings: SkySettings = {};
  private readonly rotation = Matrix.Identity();
  private readonly toWorld = new Matrix();
  private readonly prePass = new PrePassValues();
  private readonly values = { far: new Vector2(), light: new Vector4(), air: new Vector4(), coding: new Vector4() };

  /** The level and the matrix of `reflectionTexture` apply. */
  constructor(
    scene: Scene,
    private readonly skyOptions: CheckedOptions,
    public reflectionTexture: CubeTexture,
  ) {
    super('warpsky', scene, registerShaders(), {
      attributes: ['corner'],
      uniforms: ['viewProjection', 'toWorld', 'far', 'light', 'air', 'coding', ...PREPASS_UNIFORMS],
      shaderLanguage: languageOf(scene.getEngine()),
      useClipPlane: false,
    });
    this.backFaceCulling = false;
    this.disableDepthWrite = true;
    this.doNotSerialize = true;
    this.alphaMode = Constants.ALPHA_PREMULTIPLIED_PORTERDUFF;
    this.setTexture('warpskyFar', reflectionTexture);
    this.effects = new EffectCache(scene.getEngine(), this.name);
    this.customShaderNameResolve = (name, uniformsNames, uniformBuffersNames, samplers, given, attributes = []) => {
      const defines = given as string[];
      this.addImageProcessing(uniformsNames, samplers, defines);
      if (this.isPrePassCapable) defines.push(...prePassDefines(scene));
      if (!skyOptions.sharp) return name;
      // Copies, since an effect changes the lists that it is made from.
      const inputs = {
        attributes: [...attributes],
        uniformsNames: [...uniformsNames],
        uniformBuffersNames: [...uniformBuffersNames],
        samplers: [...samplers],
        defines: [...defines],
      };
      defines.push(this.effects.defineFor(this.switches, inputs, Boolean(scene.prePassRenderer?.enabled)));
      return name;
    };
    this.onEffectCreatedObservable.add(({ effect }) => allowPrePass(effect));
    this.onDisposeObservable.add(() => this.effects.destroy());
  }

  /** What shows through a sky keeps its own depth and motion. */
  override get isPrePassCapable(): boolean {
    return !this.needAlphaBlending();
  }

  set(settings: SkySettings): void {
    this.settings = settings;
    Matrix.FromArrayToRef(columnsOf(rotationOf(settings)), 0, this.rotation);
    this.options.needAlphaBlending = (settings.opacity ?? 1) < 1;
  }

  /** What multiplies the sky's radiance, before image processing. */
  get gain(): number {
    return 2 ** (this.settings.exposure ?? 0) * this.reflectionTexture.level;
  }

  /** From the sky's axes to the scene's, on a mesh with that `world` matrix. */
  turnToRef(world: Matrix, result: Matrix): Matrix {
    this.reflectionTexture.getReflectionTextureMatrix().invertToRef(result);
    (this.getScene().useRightHandedSystem ? KEEP_Z : FLIP_Z).multiplyToRef(result, result);
    return result.multiplyToRef(this.rotation, result).multiplyToRef(world, result).setTranslationFromFloats(0, 0, 0);
  }

  /** For each pass that it has been drawn in. */
  async prepare(switches: number): Promise<void> {
    if (switches !== this.switches) await this.effects.prepare(switches);
  }

  switchDraw(switches: number): void {
    this.switches = switches;
    // A frozen material would keep its effect, and a snapshot its pipeline.
    this.markDirty(true);
    const engine = this.getScene().getEngine();
    if (engine.snapshotRendering) (engine as WebGPUEngine).snapshotRenderingReset();
  }

  override isReady(...given: Parameters<ShaderMaterial['isReady']>): boolean {
    return this.getScene().imageProcessingConfiguration.isReady() && super.isReady(...given);
  }

  override bind(world: Matrix, mesh?: Mesh, effectOverride?: Effect | null, subMesh?: SubMesh): void {
    const scene = this.getScene();
    this.bound = mesh;
    this.setValues(world, mesh?.visibility ?? 1);
    // The values may differ from those of the last draw.
    scene.resetCachedMaterial();
    super.bind(world, mesh, effectOverride, subMesh);
    const effect = effectOverride ?? subMesh?.effect ?? this.getEffect();
    if (effect) scene.imageProcessingConfiguration.bind(effect);
  }

  override unbind(): void {
    if (this.bound) this.effects.noteDraw(this.bound);
    super.unbind();
  }

  /** Whether the sky applies warpsky's curve itself. */
  private get usesCurve(): boolean {
    const { sharp, toneMapping } = this.skyOptions;
    const { isEnabled, toneMappingEnabled, applyByPostProcess } = this.getScene().imageProcessingConfiguration;
    if (!sharp || toneMapping === 'none') return false;
    return !(isEnabled && toneMappingEnabled) || (toneMapping === 'sky' && !applyByPostProcess);
  }

  private addImageProcessing(uniforms: string[], samplers: string[], defines: string[]): void {
    const wanted = {} as ImageProcessingConfigurationDefines;
    this.getScene().imageProcessingConfiguration.prepareDefines(wanted);
    // Exposure comes before the curve, so `setValues` applies it.
    if (this.usesCurve) Object.assign(wanted, { TONEMAPPING: 0, EXPOSURE: false });
    PrepareUniformsForImageProcessing(uniforms, wanted);
    PrepareSamplersForImageProcessing(samplers, wanted);
    for (const [name, value] of Object.entries(wanted)) {
      if (value !== false) defines.push(value === true ? `#define ${name}` : `#define ${name} ${value}`);
    }
  }

  private setValues(world: Matrix, visibility: number): void {
    const scene = this.getScene();
    const { reflectionTexture, toWorld, values, usesCurve } = this;
    this.prePass.give(this, this.turnToRef(world, toWorld));
    const { m } = toWorld;
    const [light, air] = lightAndAir(this.settings, [0, 4, 8].map((at) => [m[at], m[at + 1], m[at + 2]]) as Mat3);
    const { isEnabled, applyByPostProcess, exposure } = scene.imageProcessingConfiguration;
    // These two are the gain and the opacity.
    light[3] *= reflectionTexture.level * (usesCurve && isEnabled && !applyByPostProcess ? exposure : 1);
    air[0] *= visibility * this.alpha;
    const { useReverseDepthBuffer, isNDCHalfZRange } = scene.getEngine();
    const reversedFar = isNDCHalfZRange ? 0 : -1;
    const cap = radianceCap(this.settings, destinationOf(scene), isEnabled && applyByPostProcess ? exposure : 1);
    this.setTexture('warpskyFar', reflectionTexture)
      .setMatrix('toWorld', toWorld)
      .setVector2('far', useReverseDepthBuffer ? values.far.set(reversedFar, -1) : values.far.setAll(1))
      .setVector4('light', values.light.fromArray(light))
      .setVector4('air', values.air.fromArray(air))
      .setVector4('coding', usesCurve ? values.coding.set(1, 1, DITHER, cap) : values.coding.set(0, 0, 0, cap));
  }
}
