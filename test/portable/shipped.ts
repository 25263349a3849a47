// Every shader as the package ships it, once for each set of constants that a pipeline can give it.
import { translate } from 'naga-wasm';
import { shaders } from '../../src/generated/shaders/all';
import { ALL_SWITCHES } from '../../src/generated/shaders/drawLayout';
import { passFormatOf } from '../../src/draw/pipeline';
import { withConstants } from '../../tools/wgsl/syntax';

export { shaders };

const FORMATS = ['rgba8unorm', 'rgb10a2unorm', 'rgba16float'];
const BOTH = [false, true];

const DEVICE = { features: new Set(), limits: {} };

/** They come from the code that sets them. */
function constantsOf(isDome, options, switches) {
  const { vertex, fragment } = passFormatOf(DEVICE, isDome, options).stateOf(switches, false);
  return { ...vertex.constants, ...fragment.constants };
}

/** Every encoding with the whole draw, then the draw with no switch and with each alone. */
function* drawConstants(shader) {
  for (const isDome of shader.name === 'draw/webgpu/panorama' ? BOTH : [false])
    for (const format of FORMATS)
      for (const toneMap of BOTH)
        for (const encodeSrgb of BOTH)
          for (const reversedZ of BOTH)
            yield constantsOf(isDome, { format, toneMap, encodeSrgb, reversedZ }, ALL_SWITCHES);
  for (let bit = 0; bit <= ALL_SWITCHES; bit = 2 * bit || 1) yield constantsOf(false, { format: FORMATS[0] }, bit);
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
