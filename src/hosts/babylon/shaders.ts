import { ShaderStore } from '@babylonjs/core/Engines/shaderStore.js';
import type { ImageProcessingConfiguration } from '@babylonjs/core/Materials/imageProcessingConfiguration.js';
import '@babylonjs/core/Shaders/ShadersInclude/helperFunctions.js';
import '@babylonjs/core/Shaders/ShadersInclude/imageProcessingDeclaration.js';
import '@babylonjs/core/Shaders/ShadersInclude/imageProcessingFunctions.js';
import '@babylonjs/core/ShadersWGSL/ShadersInclude/helperFunctions.js';
import '@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingDeclaration.js';
import '@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingFunctions.js';
import * as shaders from '../../generated/engines/babylon';
import type { Take } from '../scene/claims';

/** Returns the name under which the engine finds them. */
export function registerShaders(): string {
  const { ShadersStore: glsl, ShadersStoreWGSL: wgsl } = ShaderStore;
  [glsl.warpskyVertexShader, glsl.warpskyFragmentShader] = [shaders.backdropVertexGlsl, shaders.backdropFragmentGlsl];
  [wgsl.warpskyVertexShader, wgsl.warpskyFragmentShader] = [shaders.backdropVertexWgsl, shaders.backdropFragmentWgsl];
  ShaderStore.IncludesShadersStore.warpskyOutput = shaders.outputGlsl;
  ShaderStore.IncludesShadersStoreWGSL.warpskyOutput = shaders.outputWgsl;
  return 'warpsky';
}

/** A value of the TONEMAPPING define that Babylon.js does not use. */
const OUR_CURVE = 77;
const DEFINITIONS = '#define CUSTOM_IMAGEPROCESSINGFUNCTIONS_DEFINITIONS';

/** Babylon.js has no place for another curve, so it goes into the shader that every material includes. */
function addCurve(includes: Record<string, string>, curve: string, colour: string): void {
  const source = includes.imageProcessingFunctions;
  if (source.includes(curve)) return;
  const [definitions, use] = [source.indexOf(DEFINITIONS), source.lastIndexOf('#if TONEMAPPING==')];
  if (definitions < 0 || use < definitions) {
    throw new Error('toneMapping: "scene" does not know this version of Babylon.js\'s shaders; use "sky" or "auto"');
  }
  const guarded = (code: string): string => `#if TONEMAPPING==${OUR_CURVE}\n${code}\n#endif\n`;
  includes.imageProcessingFunctions = [
    source.slice(0, definitions),
    guarded(curve),
    source.slice(definitions, use),
    guarded(`${colour} = warpskyToneMapping(${colour});`),
    source.slice(use),
  ].join('');
}

/** Makes warpsky's curve a configuration's tone mapping. */
export function curveFor(configuration: ImageProcessingConfiguration): Take {
  addCurve(ShaderStore.IncludesShadersStore, shaders.curveGlsl, 'result.rgb');
  addCurve(ShaderStore.IncludesShadersStoreWGSL, shaders.curveWgsl, 'rgb');
  return () => {
    const { prepareDefines, toneMappingEnabled } = configuration;
    const change = (changed: Partial<ImageProcessingConfiguration>): boolean =>
      Object.assign(configuration, changed).onUpdateParameters.notifyObservers(configuration);
    change({
      prepareDefines(defines, forPostProcess) {
        prepareDefines.call(configuration, defines, forPostProcess);
        if (defines.TONEMAPPING) defines.TONEMAPPING = OUR_CURVE;
      },
      toneMappingEnabled: true,
    });
    return () => {
      change({ prepareDefines, toneMappingEnabled });
      return true;
    };
  };
}
