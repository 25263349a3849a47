// A minimal host, for Node and for pages: it draws into a texture and reads it back.
import { mat4 } from 'wgpu-matrix';
import type { SkyDocument, SkyFrame, SkyRenderer } from '../../src';

export const radians = (degrees: number) => (degrees * Math.PI) / 180;

export const vectorOf = ([azimuth, elevation]: number[]) => [
  Math.sin(radians(azimuth)) * Math.cos(radians(elevation)),
  Math.sin(radians(elevation)),
  -Math.cos(radians(azimuth)) * Math.cos(radians(elevation)),
];

export function camera(angles: number[], fov = 70, aspect = 1) {
  const up = vectorOf([angles[0], angles[1] + 90]);
  return {
    view: mat4.lookAt([0, 0, 0], vectorOf(angles), up),
    projection: mat4.perspective(radians(fov), aspect, 0.1, 100),
  };
}

/** Where a direction lands in an image, in pixels from its top left corner. */
export function project({ view, projection }: SkyFrame, direction: number[], width: number, height = width) {
  const m = mat4.multiply(projection as Float32Array, view as Float32Array);
  const [x, y, , w] = [0, 1, 2, 3].map((row) => direction.reduce((sum, part, i) => sum + m[4 * i + row] * part, 0));
  return [(0.5 + x / w / 2) * width, (0.5 - y / w / 2) * height];
}

export const marker = (direction: number[], tint: string, size = 12, brightness = 0.015) =>
  ({ type: 'sun', direction: direction as [number, number], tint, size, brightness, corona: 0 }) as const;

/** Three discs that no mirror or turn maps onto themselves. */
export const MARKERS = [marker([-22, 24], '#ff0000'), marker([20, 30], '#00ff00'), marker([14, -2], '#0000ff')];
export const skyOf = (...layers: SkyDocument['layers']): SkyDocument => ({ version: 1, layers });
export const markerSky = skyOf(...MARKERS);

/** The same radiance in every direction. */
export const evenSky = (brightness: number, colour = '#ffffff') =>
  skyOf({
    type: 'fractal',
    field: { kind: 'fbm', octaves: 1 },
    mapping: 'stereographic',
    palette: [colour, colour],
    brightness,
  });

export interface Picture {
  width: number;
  height: number;
  /** RGBA; from 0 to 1 for unorm formats. */
  data: ArrayLike<number>;
}

export const pixel = ({ width, data }: Picture, x: number, y: number) =>
  [0, 1, 2, 3].map((channel) => data[4 * (Math.floor(y) * width + Math.floor(x)) + channel]);

export const channelOf = ({ data }: Picture, channel: number) => Array.from(data).filter((_, i) => i % 4 === channel);
export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
export const mean = (values: number[]) => sum(values) / values.length;

export function largestDifference(a: Picture, b: Picture) {
  return Array.from(a.data).reduce((most, value, i) => Math.max(most, Math.abs(value - b.data[i])), 0);
}

/** The centre of the light in one channel. */
export function centroid(picture: Picture, channel: number) {
  const weights = channelOf(picture, channel);
  const along = (place: (i: number) => number) => sum(weights.map((w, i) => w * (place(i) + 0.5))) / sum(weights);
  return [along((i) => i % picture.width), along((i) => Math.floor(i / picture.width))];
}

export const distance = (a: number[], b: number[]) => Math.hypot(...a.map((part, i) => part - b[i]));

function fromHalf(bits: number) {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? Infinity : exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
  return bits & 0x8000 ? -size : size;
}

export async function readTexture(device: GPUDevice, texture: GPUTexture, mipLevel = 0): Promise<Picture> {
  const { format, depthOrArrayLayers: layers } = texture;
  const [width, rows] = [texture.width, texture.height].map((side) => side >> mipLevel || 1);
  const bytes = format === 'rgba32float' ? 16 : format === 'rgba16float' ? 8 : 4;
  const bytesPerRow = Math.ceil((width * bytes) / 256) * 256;
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: bytesPerRow * rows * layers, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture, mipLevel }, { buffer, bytesPerRow, rowsPerImage: rows }, [
    width,
    rows,
    layers,
  ]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const view = new DataView(buffer.getMappedRange());
  const data = Float32Array.from({ length: 4 * width * rows * layers }, (_, i) => {
    const [channel, texel] = [i % 4, i >> 2];
    const at = Math.floor(texel / width) * bytesPerRow + (texel % width) * bytes;
    if (bytes === 16) return view.getFloat32(at + 4 * channel, true);
    if (bytes === 8) return fromHalf(view.getUint16(at + 2 * channel, true));
    // Its channels are half floats without the sign and the last bits.
    if (format === 'rg11b10ufloat')
      return channel < 3
        ? fromHalf(((view.getUint32(at, true) >>> (11 * channel)) & 0x7ff) << (channel < 2 ? 4 : 5))
        : 1;
    if (format === 'rgb10a2unorm')
      return ((view.getUint32(at, true) >>> (10 * channel)) & 1023) / (channel < 3 ? 1023 : 3);
    return view.getUint8(at + (format.startsWith('bgra') && channel < 3 ? 2 - channel : channel)) / 255;
  });
  buffer.destroy();
  return { width, height: rows * layers, data };
}

export const attachment = (device: GPUDevice, format: GPUTextureFormat, size: number, sampleCount = 1) =>
  device.createTexture({
    size: [size, size],
    format,
    sampleCount,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | (sampleCount > 1 ? 0 : GPUTextureUsage.COPY_SRC),
  });

export interface Target {
  format?: GPUTextureFormat;
  size?: number;
  clear?: number[];
}

/** Runs `record` in a pass with one colour attachment. */
export async function render(
  device: GPUDevice,
  record: (pass: GPURenderPassEncoder) => void,
  { format = 'rgba16float', size = 64, clear = [0, 0, 0, 0] }: Target = {},
): Promise<Picture> {
  const target = attachment(device, format, size);
  try {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store', clearValue: clear }],
    });
    record(pass);
    pass.end();
    device.queue.submit([encoder.finish()]);
    return await readTexture(device, target);
  } finally {
    target.destroy();
  }
}

export const draw = (device: GPUDevice, renderer: SkyRenderer, frame: SkyFrame, target?: Target) =>
  render(device, (pass) => renderer.draw(pass, frame), target);

export const FLOAT = { format: 'rgba16float' } as const;

export const encodeSrgb = (x: number) => (x <= 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055);
