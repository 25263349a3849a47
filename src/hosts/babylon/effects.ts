// Compiles the sky's material with other switches before it is given them. Babylon.js keeps effects by their defines,
// and pipelines by their effect and state, so the material then finds both ready.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import type { Effect, IEffectCreationOptions } from '@babylonjs/core/Materials/effect.js';
import { ShaderLanguage } from '@babylonjs/core/Materials/shaderLanguage.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { wholeDrawFor } from '../../draw/whole';

/** What an effect is made from, apart from its switches. */
export interface EffectInputs extends Pick<IEffectCreationOptions, 'attributes' | 'uniformsNames' | 'samplers'> {
  uniformBuffersNames: string[];
  defines: string[];
}

type PipelineState = Omit<
  Extract<Parameters<WebGPUEngine['createRenderPipelineAsync']>[0], { mesh: unknown }>,
  'effect'
>;

/** How the sky was last drawn in one of the engine's render passes, such as a camera's or a mirror's. */
interface Pass {
  inputs: EffectInputs;
  /** Only WebGPU has it. */
  state?: PipelineState;
}

export const languageOf = (engine: AbstractEngine): ShaderLanguage =>
  engine.isWebGPU ? ShaderLanguage.WGSL : ShaderLanguage.GLSL;

/** ShaderMaterial has no option for it. */
export const allowPrePass = (effect: Effect): void =>
  void (effect._multiTarget = effect.defines.includes('OUTPUT_COUNT'));

const defineOf = (switches: number): string => `#define SWITCHES ${switches}u`;

/** Of the draw that has just been made. */
function pipelineStateOf(engine: WebGPUEngine, mesh: Mesh): PipelineState {
  const { depthCullingState } = engine;
  return {
    mesh,
    colorFormat: engine['_colorFormat'],
    depthStencilFormat: engine['_depthTextureFormat'],
    sampleCount: engine.currentSampleCount,
    alphaMode: engine.alphaState.alphaBlend ? engine.getAlphaMode() : undefined,
    depthWrite: depthCullingState.depthMask,
    depthTest: depthCullingState.depthTest,
    depthCompare: depthCullingState.depthFunc ?? undefined,
    cullEnabled: false,
    frontFace: depthCullingState.frontFace ?? undefined,
    stencilEnabled: engine.stencilStateComposer.enabled,
  };
}

function createPipeline(engine: WebGPUEngine, effect: Effect, state: PipelineState): Promise<unknown> {
  const create = (): Promise<unknown> => Promise.all(engine.createRenderPipelineAsync({ ...state, effect }));
  if (state.alphaMode === undefined) return create();
  // Until a mode has been set the engine gives −1, which as a mode would turn blending on.
  const modeBefore = engine.alphaState.alphaBlend ? engine.getAlphaMode() : Constants.ALPHA_DISABLE;
  const wroteDepth = engine.getDepthWrite();
  // The engine puts its own mode back before it reads the blending, so that must be the one that is asked for.
  engine.setAlphaMode(state.alphaMode);
  const creating = create();
  engine.setAlphaMode(modeBefore);
  engine.setDepthWrite(wroteDepth);
  return creating;
}

export class EffectCache {
  /** By the engine's numbers for them. */
  private readonly passes = new Map<number, Pass>();
  /** By their defines. The engine frees an effect that nothing holds. */
  private readonly effects = new Map<string, Effect>();

  /** `name` is that of the shaders. */
  constructor(
    private readonly engine: AbstractEngine,
    private readonly name: string,
  ) {}

  /** Gives the define of the switches for the pass that the engine is in, and notes what else its effect has. */
  defineFor(switches: number, inputs: EffectInputs, isPrePass: boolean): string {
    const { engine, passes } = this;
    const id = engine.currentRenderPassId;
    // Only newer releases create a pipeline in the background, and only for one target. The whole draw seldom needs another.
    if (engine.isWebGPU && (isPrePass || !('createRenderPipelineAsync' in engine))) {
      passes.delete(id);
      return defineOf(wholeDrawFor(switches));
    }
    passes.set(id, { inputs, state: passes.get(id)?.state });
    return defineOf(switches);
  }

  /** Call it just after a draw, while the engine still has its state. */
  noteDraw(mesh: Mesh): void {
    const { engine } = this;
    const pass = this.passes.get(engine.currentRenderPassId);
    if (pass && engine.isWebGPU) pass.state = pipelineStateOf(engine as WebGPUEngine, mesh);
  }

  /** The engine itself reports a shader that does not compile. */
  async prepare(switches: number): Promise<void> {
    const { engine, passes } = this;
    for (const id of passes.keys()) if (engine.getRenderPassNames()[id] === undefined) passes.delete(id);
    await Promise.allSettled(
      [...passes.values()].map(async ({ inputs, state }) => {
        const effect = await this.compiled(inputs, switches);
        if (state) await createPipeline(engine as WebGPUEngine, effect, state);
      }),
    );
  }

  destroy(): void {
    for (const effect of this.effects.values()) effect.dispose();
    this.effects.clear();
    this.passes.clear();
  }

  private compiled(inputs: EffectInputs, switches: number): Promise<Effect> {
    const { engine, effects } = this;
    const defines = [...inputs.defines, defineOf(switches)].join('\n');
    if (!effects.has(defines)) {
      const callbacks = { fallbacks: null, onCompiled: null, onError: null };
      const options = { ...structuredClone(inputs), ...callbacks, defines, shaderLanguage: languageOf(engine) };
      effects.set(defines, engine.createEffect(this.name, options, engine));
    }
    const effect = effects.get(defines)!;
    allowPrePass(effect);
    return new Promise((resolve, reject) => {
      if (effect.isReady()) return resolve(effect);
      const fail = (): void => reject(new Error(effect.getCompilationError()));
      if (effect.getCompilationError()) return fail();
      effect.onErrorObservable.addOnce(fail);
      effect.executeWhenCompiled(resolve);
    });
  }
}
