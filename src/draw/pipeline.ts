import * as v from 'valibot';
import { InputError } from '../errors';
import { flag, integer, list, object, text } from '../schema/parts';
import { reading } from '../schema/tidy';
import { validate } from '../schema/validate';

/** What the host's render pass looks like. */
export interface RendererOptions {
  /** Of the first colour attachment, which takes the sky. */
  format: GPUTextureFormat;
  /** Of the depth or stencil attachment, if the pass has one. */
  depthFormat?: GPUTextureFormat;
  /** Default 1. */
  sampleCount?: number;
  /** Whether the far plane is at depth 0. Default false. */
  reversedZ?: boolean;
  /** Of the pass's further colour attachments, which keep their contents. Default none. */
  extraFormats?: (GPUTextureFormat | null)[];
  /** Default: true, but false for float formats, whose host is taken to tone-map linear radiance itself. */
  toneMap?: boolean;
  /** Whether the shader applies the sRGB curve. Default: true, but false for float and `-srgb` formats. */
  encodeSrgb?: boolean;
}

const formatName = reading(text(40) as v.GenericSchema<GPUTextureFormat>, (name) =>
  typeof name === 'string' ? name.toLowerCase() : name,
);
const override = v.optional(v.boolean('must be true or false'));

const schema = object({
  format: formatName,
  depthFormat: v.optional(formatName),
  sampleCount: integer(1, [1, 16], ''),
  reversedZ: flag(false, ''),
  extraFormats: v.optional(list(v.nullable(formatName), [0, 7])),
  toneMap: override,
  encodeSrgb: override,
});

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

const isCompatibility = ({ features, limits }: GPUDevice): boolean =>
  !features.has('core-features-and-limits') && 'maxStorageBuffersInVertexStage' in limits;

/** A pipeline's descriptor, but for its shader module and its layout. */
export interface PipelineState extends Pick<GPURenderPipelineDescriptor, 'depthStencil' | 'multisample'> {
  vertex: Omit<GPUVertexState, 'module'>;
  fragment: Omit<GPUFragmentState, 'module'>;
}

/** How a sky is drawn in one kind of render pass. */
export interface PassFormat {
  reversedZ: boolean;
  /** Whether a sky at full opacity can go without blending, which spares the GPU from reading the target. */
  canBeOpaque: boolean;
  stateOf(switches: number, isOpaque: boolean): PipelineState;
}

export function passFormatOf(device: GPUDevice, isDome: boolean, options: RendererOptions): PassFormat {
  const {
    format,
    depthFormat,
    sampleCount,
    reversedZ,
    extraFormats = [],
    ...output
  } = validate(schema, options, 'options');
  if (!/float|unorm/.test(format) || /depth/.test(format)) {
    throw new InputError(`format: a sky cannot be drawn to ${format}; use a unorm or float colour format`);
  }
  const isFloat = format.includes('float');
  const constants = {
    IS_DOME: Number(isDome),
    TONE_MAP: Number(output.toneMap ?? !isFloat),
    ENCODE: Number(output.encodeSrgb ?? !(isFloat || format.endsWith('srgb'))),
    DITHER: format.includes('8') ? 1 / 255 : format.includes('10a2') ? 1 / 1023 : 0,
  };
  // Compatibility mode wants every target written alike, so there the others have a transparent colour blended in.
  const padded = extraFormats.some(Boolean) && isCompatibility(device);
  const canBlend = !format.includes('32') || device.features.has('float32-blendable');

  function stateOf(switches: number, isOpaque: boolean): PipelineState {
    const blend = canBlend && !isOpaque ? { color: OVER, alpha: OVER } : undefined;
    return {
      vertex: { constants: { FAR_DEPTH: reversedZ ? 0 : 1 } },
      fragment: {
        entryPoint: padded ? 'padded' : 'single',
        constants: { ...constants, SWITCHES: switches },
        targets: [
          { format, blend },
          ...extraFormats.map((extra) => extra && { format: extra, ...(padded ? { blend } : { writeMask: 0 }) }),
        ],
      },
      depthStencil: depthFormat && {
        format: depthFormat,
        depthWriteEnabled: false,
        depthCompare: depthFormat === 'stencil8' ? 'always' : reversedZ ? 'greater-equal' : 'less-equal',
      },
      multisample: { count: sampleCount },
    };
  }
  return { reversedZ, canBeOpaque: canBlend && !isDome && !padded, stateOf };
}
