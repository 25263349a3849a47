// Writes a field's values as .npy, or a picture of them as .png. Making a writer checks its flags, and computes nothing.
import { checkFieldOptions, computeField } from '../../bake/field';
import { checkPictureOptions } from '../../bake/field-picture';
import { isVolume } from '../../field/parse';
import { renderField, type ParsedField } from '../../fields';
import type { Encoder, Samples, Sink } from '../../formats/encoders/encoder';
import { npyEncoder } from '../../formats/encoders/npy';
import { pngEncoder } from '../../formats/encoders/png';
import type { RunFlags } from './options';

export interface WriterFlags extends RunFlags {
  size?: number[];
  palette?: string[];
  levels?: [number, number];
  gamma?: number;
  style?: 'solid' | 'gas';
  view?: [number, number];
  distance?: number;
  fov?: number;
  samples?: number;
}

interface Written {
  extents: number[];
  backend: string;
  warnings: string[];
}

type Writer = (sink: Sink, onProgress?: (fraction: number) => void) => Promise<Written>;

async function encode(encoder: Encoder, samples: Samples): Promise<void> {
  await encoder.write(samples);
  await encoder.finish();
}

export function valuesWriter(field: ParsedField, { size, backend, threads }: WriterFlags): Writer {
  const [width, height = width, depth] = size ?? [isVolume(field) ? 128 : 1024];
  const options = { width, height, depth, backend, threads };
  checkFieldOptions(field, options);
  return async (sink, onProgress) => {
    const result = await computeField(field, { ...options, onProgress });
    const sides = isVolume(field) ? [width, height, result.depth] : [width, height];
    await encode(npyEncoder(sides.toReversed(), sink), result.data);
    return { ...result, extents: sides };
  };
}

export function pictureWriter(field: ParsedField, flags: WriterFlags): Writer {
  const { palette, levels, gamma, style, view, distance, fov, samples, backend, threads } = flags;
  const [width, height = width, depth] = flags.size ?? [1024];
  const look = isVolume(field)
    ? { style, camera: { view, distance, fov }, samples, depth }
    : { palette, levels, gamma };
  const options = { width, height, ...look, backend, threads };
  checkPictureOptions(options);
  return async (sink, onProgress) => {
    const picture = await renderField(field, { ...options, onProgress });
    const pixels = new Uint8Array(picture.data.buffer);
    const isGrey = !isVolume(field) && !palette;
    const raster = { width, height, channels: isGrey ? 1 : 4, alpha: false, depth: 8, text: {} };
    await encode(pngEncoder(raster, sink), isGrey ? firstChannel(pixels) : pixels);
    return { ...picture, extents: [width, height] };
  };
}

function firstChannel(pixels: Uint8Array): Uint8Array {
  const channel = new Uint8Array(pixels.length / 4);
  for (let i = 0; i < channel.length; i++) channel[i] = pixels[4 * i];
  return channel;
}
