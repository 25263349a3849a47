// Puts the haze and the sky's lights into one of Babylon.js's own materials.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Light } from '@babylonjs/core/Lights/light.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { MaterialDefines } from '@babylonjs/core/Materials/materialDefines.js';
import { MaterialPluginBase } from '@babylonjs/core/Materials/materialPluginBase.js';
import { MaterialPluginManager } from '@babylonjs/core/Materials/materialPluginManager.js';
import { ShaderLanguage } from '@babylonjs/core/Materials/shaderLanguage.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import type { UniformBuffer } from '@babylonjs/core/Materials/uniformBuffer.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { pluginGlsl, pluginWgsl } from '../../generated/engines/babylon-materials';
import type { SceneHaze } from './haze';
import type { SceneLamps } from './lamps';

/** The classes whose shaders the plugin knows. */
export const FAMILIES = ['StandardMaterial', 'PBRBaseMaterial', 'OpenPBRMaterial'] as const;
export type Family = (typeof FAMILIES)[number];

/** What a sky gives its scene's materials. */
export interface Sources {
  haze?: SceneHaze;
  lamps?: SceneLamps;
  environment?: BaseTexture;
}

const DEFINES = {
  WARPSKY_HAZE: false,
  /** How the material is blended, if it does not cover what is behind it. */
  WARPSKY_ADDS: false,
  WARPSKY_MULTIPLIES: false,
  WARPSKY_GAMMA: false,
  WARPSKY_OPENPBR: false,
  /** Whether the sky's lights are to be changed, and a bit for each of the mesh's lights that is one of them. */
  WARPSKY_LIGHTS: false,
  WARPSKY_SUNS: 0,
  WARPSKY_AMBIENT: 0,
  /** Whether the ambient light comes from the sky's environment, or from uniforms that stand in for that. */
  WARPSKY_ENVIRONMENT: false,
  WARPSKY_HEMISPHERE: false,
  /** Whether translucency is a term of its own, as it is in newer releases. */
  WARPSKY_TRANSMISSION: false,
};
/** With no size they stay out of the material's own buffer, which a frozen material does not write again. */
const UNIFORMS = ['warpskyToAir', 'warpskyView', 'warpskyEye', 'warpskyUp', 'warpskyAbove', 'warpskyBelow'].map(
  (name) => ({ name }),
);

/** What is behind such a surface has the in-scattering already. */
const ADDITIVE_MODES: number[] = [
  Constants.ALPHA_ADD,
  Constants.ALPHA_SUBTRACT,
  Constants.ALPHA_MAXIMIZED,
  Constants.ALPHA_ONEONE,
  Constants.ALPHA_SCREENMODE,
  Constants.ALPHA_ONEONE_ONEONE,
  Constants.ALPHA_ONEONE_ONEZERO,
];

/** A shader's code, by injection point. */
function pointsOf(shader: string): Record<string, string> {
  const sections = [...shader.matchAll(/^#at (.*)(\n[^]*?)(?=^#at |$(?!\n))/gm)];
  return Object.fromEntries(sections.map(([, point, code]) => [point, code]));
}
const POINTS = { glsl: pointsOf(pluginGlsl), wgsl: pointsOf(pluginWgsl) };

/** A light that a lightmap stands for leaves nothing to change. */
const maskOf = (lights: Light[], wanted: readonly Light[]): number =>
  lights.reduce(
    (mask, light, i) => (i < 31 && wanted.includes(light) && !light.lightmapMode ? mask | (1 << i) : mask),
    0,
  );

export class SkyPlugin extends MaterialPluginBase {
  /** Called when the material is disposed. */
  onDispose = (): void => {};
  /** Those of the material's other plugins. */
  private readonly otherDefines: Parameters<MaterialPluginBase['collectDefines']>[0];
  private readonly code: Record<string, string>;

  constructor(
    material: Material,
    private readonly family: Family,
    private readonly sources: Sources,
  ) {
    // After the app's plugins, so that what they add is hazed too.
    super(material, 'warpsky', 10_000, DEFINES, false);
    const language = material.shaderLanguage === ShaderLanguage.WGSL ? 'wgsl' : 'glsl';
    const functions = `\n#ifdef WARPSKY_HAZE\n${sources.haze?.functions[language] ?? ''}\n#endif`;
    const points = POINTS[language];
    this.code = { ...points, CUSTOM_FRAGMENT_DEFINITIONS: functions + points.CUSTOM_FRAGMENT_DEFINITIONS };
    this.doNotSerialize = true;
    this.otherDefines = this._pluginManager['_defineNamesFromPlugins'] ?? {};
    this._pluginManager._addPlugin(this);
    this._enable(true);
  }

  override getClassName(): string {
    return 'WarpskyPlugin';
  }

  override isCompatible(): boolean {
    return true;
  }

  override collectDefines(defines: SkyPlugin['otherDefines']): void {
    // Only the newest plugin's class is given a define, so materials that differ in an older one would share a shader.
    Object.assign(defines, this.otherDefines);
    super.collectDefines(defines);
  }

  override getCustomCode(stage: string): Record<string, string> | null {
    return stage === 'fragment' ? this.code : null;
  }

  override getUniforms(): ReturnType<MaterialPluginBase['getUniforms']> {
    return { ubo: UNIFORMS };
  }

  override getSamplers(samplers: string[]): void {
    if (this.sources.haze) samplers.push('warpskyTable');
  }

  override prepareDefines(defines: MaterialDefines, scene: Scene, mesh: AbstractMesh): void {
    // It is called for every draw, and whatever it reads marks the defines when it changes.
    if (!defines.isDirty) return;
    const { _material: material, family } = this;
    const { haze, lamps, environment } = this.sources;
    // GLSL that is translated for WebGPU cannot pass a texture to a function.
    const isTranslated = scene.getEngine().isWebGPU && material.shaderLanguage === ShaderLanguage.GLSL;
    const isHazed = Boolean(haze) && material.fogEnabled && mesh.applyFog && !isTranslated;
    const isGamma = family === 'StandardMaterial';
    const mode = material.needAlphaBlendingForMesh(mesh) ? material.alphaMode : Constants.ALPHA_DISABLE;
    const lit = isHazed || isGamma ? lamps : undefined;
    const isUnlit = !scene.lightsEnabled || Reflect.get(material, 'disableLighting');
    const reflected = Reflect.get(material, '_reflectionTexture') ?? Reflect.get(material, '_radianceTexture');
    Object.assign(defines, {
      WARPSKY_HAZE: isHazed,
      WARPSKY_ADDS: ADDITIVE_MODES.includes(mode),
      WARPSKY_MULTIPLIES: mode === Constants.ALPHA_MULTIPLY,
      WARPSKY_GAMMA: isGamma,
      WARPSKY_OPENPBR: family === 'OpenPBRMaterial',
      WARPSKY_LIGHTS: Boolean(lit),
      WARPSKY_SUNS: lit ? maskOf(mesh.lightSources, lit.shared.suns) : 0,
      WARPSKY_AMBIENT: lit ? maskOf(mesh.lightSources, [lit.shared.ambient]) : 0,
      WARPSKY_ENVIRONMENT: Boolean(lit) && !isGamma && (reflected ?? scene.environmentTexture) === environment,
      WARPSKY_HEMISPHERE: isGamma && !isUnlit && Boolean(lit?.isAmbientUnlisted),
      WARPSKY_TRANSMISSION: 'SS_TRANSLUCENCY_LEGACY' in defines,
    } satisfies typeof DEFINES);
  }

  override bindForSubMesh(_buffer: UniformBuffer, _scene: Scene, _engine: AbstractEngine, subMesh: SubMesh): void {
    const { effect, materialDefines: defines } = subMesh;
    const { haze, lamps } = this.sources;
    if (defines!.WARPSKY_HAZE) haze!.bind(effect!, Boolean(this._material.clipPlane));
    if (defines!.WARPSKY_HEMISPHERE) lamps!.bindHemisphere(effect!);
  }

  override dispose(): void {
    this.onDispose();
  }

  /** Babylon.js has no way to take a plugin off. */
  remove(): void {
    const manager = this._pluginManager;
    const ownClass = MaterialPluginManager['_MaterialPluginClassToMainDefine'][this.getClassName()];
    for (const name of [ownClass, ...Object.keys(DEFINES)]) delete manager['_defineNamesFromPlugins']![name];
    manager._plugins = manager._plugins.filter((plugin) => plugin !== this);
    manager['_activePlugins'] = manager['_activePlugins'].filter((plugin) => plugin !== this);
    this._material.resetDrawCache();
  }
}
