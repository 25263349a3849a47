// Every shader as the package ships it, once for each set of constants that a pipeline can give it.
import { translate } from 'naga-wasm';
import { shaders } from '../../src/generated/shaders/all';
import { drawPipelines } from '../../src/draw/pipeline';
import { withConstants } from '../../tools/wgsl/syntax';

export { shaders };

const FORMATS = ['rgba8unorm', 'rgb10a2unorm', 'rgba16float'];
const BOTH = [false, true];

/** Hands each descriptor back, so that the constants come from the code that sets them. */
const recorder = {
  features: new Set(),
  limits: {},
  createShaderModule: (descriptor) => descriptor,
  createPipelineLayout: (descriptor) => descriptor,
  createRenderPipeline: (descriptor) => descriptor,
};

function* drawConstants(shader) {
  for (const isDome of shader.name === 'draw/webgpu/panorama' ? BOTH : [false])
    for (const format of FORMATS)
      for (const toneMap of BOTH)
        for (const encodeSrgb of BOTH)
          for (const reversedZ of BOTH) {
            const options = { format, toneMap, encodeSrgb, reversedZ };
            const { vertex, fragment } = drawPipelines({ device: recorder, shader, isDome }, [], options).blended;
            yield { ...vertex.constants, ...fragment.constants };
          }
}

/** A shader's WGSL under each of its specialisations. Only the draw pipelines set constants. */
export function variantsOf(shader) {
  const source = shader.code;
  const constants = source.includes('FAR_DEPTH') ? [...drawConstants(shader)] : [{}];
  return constants.map((values) => withConstants(source, values));
}

/** Old language versions, which every Mac and Windows machine with WebGPU can compile. */
export const toMsl = (source) => translate({ from: 'wgsl', to: 'msl', source, options: { langVersion: [2, 1] } });
export const toHlsl = (source) => translate({ from: 'wgsl', to: 'hlsl', source, options: { shaderModel: '5_1' } });
