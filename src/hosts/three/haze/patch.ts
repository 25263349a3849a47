// Adds the haze to one of WebGLRenderer's materials for the length of a draw, so the app never finds it changed.
import type { IUniform, Material, WebGLProgramParametersWithUniforms as Program, WebGLRenderer } from 'three';
import { hazeGlsl } from '../../../generated/engines/haze-glsl';
import { fragmentGlsl, sharesGlsl, veilGlsl, vertexGlsl } from '../../../generated/engines/three-haze';
import type { Air } from './air';
import { weightsOf } from './blending';

export type Uniforms = Record<string, IUniform>;

/** A scene's air, with the uniforms that all its materials share. */
export interface ClassicAir {
  air: Air;
  uniforms: Uniforms;
}

const HOOKS = ['onBeforeCompile', 'customProgramCacheKey'] as const;
const MARK = '// warpsky haze';
const MAIN = /void\s+main\s*\(\s*\)\s*\{/;

/** Marks where the haze goes: three.js's own fog comes after tone mapping, which is too late. */
function mark(program: Program): void {
  const markIn = (code: string, chunk: string): string =>
    code.includes(MARK) ? code : code.replace(`#include <${chunk}>`, `${MARK}\n$&`);
  program.vertexShader = markIn(program.vertexShader, 'fog_vertex');
  program.fragmentShader = markIn(program.fragmentShader, 'tonemapping_fragment');
}

function addHaze(program: Program, hasLights: boolean): void {
  const { vertexShader, fragmentShader } = program;
  if (!vertexShader.includes(MARK) || !fragmentShader.includes(MARK)) return;
  const hazed = fragmentShader.replace(MARK, 'gl_FragColor.rgb = warpskyHazed(gl_FragColor);');
  const body = hasLights ? hazed.replace(MAIN, `$&\n${sharesGlsl}\n`) : hazed;
  program.vertexShader = [vertexGlsl, vertexShader.replace(MARK, 'warpskyTrace(mvPosition.xyz);')].join('\n');
  program.fragmentShader = [hazeGlsl, veilGlsl, fragmentGlsl, body].join('\n');
}

export class Patch {
  /** What the material was last drawn in. */
  private scene?: ClassicAir;
  private readonly own = { warpskyWeights: { value: {} }, warpskyEnvironment: { value: 0 } };
  /** The app's hooks, while ours stand in their place. */
  private compile: Material['onBeforeCompile'];
  private key: Material['customProgramCacheKey'];

  constructor(readonly material: Material) {
    [this.compile, this.key] = [material.onBeforeCompile, material.customProgramCacheKey];
    // To delete a property after each draw would make every use of the material slow.
    for (const name of HOOKS.filter((each) => !Object.hasOwn(material, each)))
      Object.defineProperty(material, name, { value: material[name], writable: true, configurable: true });
  }

  /** Makes the renderer choose a program again, if the last draw was in other air or none. */
  moveTo(scene: ClassicAir | undefined, renderer: WebGLRenderer): void {
    if (scene === this.scene) return;
    this.scene = scene;
    this.material.needsUpdate = true;
    // All of a material's programs use the uniforms of the one that was compiled last.
    const { uniforms } = renderer.properties.get(this.material) as { uniforms?: Uniforms };
    if (uniforms && scene) Object.assign(uniforms, scene.uniforms, this.own);
  }

  apply(): void {
    const { material, own } = this;
    const { scene, lights } = this.scene!.air;
    const premultiplies = material.premultipliedAlpha && !('isSpriteMaterial' in material);
    own.warpskyWeights.value = weightsOf(material, premultiplies);
    own.warpskyEnvironment.value = Number(
      scene.environment === lights?.environment && !Reflect.get(material, 'envMap'),
    );
    this.compile = material.onBeforeCompile;
    this.key = material.customProgramCacheKey;
    material.onBeforeCompile = this.hazedCompile;
    material.customProgramCacheKey = this.hazedKey;
  }

  lift(): void {
    this.material.onBeforeCompile = this.compile;
    this.material.customProgramCacheKey = this.key;
  }

  remove(): void {
    const { material } = this;
    for (const name of HOOKS)
      if (material[name] === Object.getPrototypeOf(material)[name]) Reflect.deleteProperty(material, name);
    if (this.scene) material.needsUpdate = true;
  }

  private lifted<Result>(work: () => Result): Result {
    this.lift();
    try {
      return work();
    } finally {
      this.apply();
    }
  }

  private readonly hazedKey = (): string =>
    `${this.lifted(() => this.material.customProgramCacheKey())} warpsky ${Boolean(this.scene!.air.lights)}`;

  private readonly hazedCompile = (program: Program, renderer: WebGLRenderer): void => {
    // The app's hook may take away the chunks that show the place, or bring a whole shader that has them.
    mark(program);
    this.lifted(() => this.material.onBeforeCompile(program, renderer));
    mark(program);
    addHaze(program, Boolean(this.scene!.air.lights));
    Object.assign(program.uniforms, this.scene!.uniforms, this.own);
  };
}
