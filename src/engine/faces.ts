import { bakeStrips } from '../bake/strips';
import { encodeMips, mipPipeline } from '../gpu/mips';
import { Task } from '../gpu/task';
import type { Mat3 } from '../math/vector';
import type { SkyDocument } from '../sky/document';

/** A cube in memory: six faces of half-float RGBA. */
export type Faces = Uint16Array<ArrayBuffer>[];

export interface FaceOptions {
  size: number;
  /** Undoes the way that the engine samples cubes. */
  mirror: Mat3;
  backend: 'auto' | 'cpu';
}

export async function bakeFaces(
  document: SkyDocument,
  { size, mirror, backend }: FaceOptions,
  signal?: AbortSignal,
): Promise<Faces> {
  const options = { layout: 'cube', encoding: 'half', size, orientation: mirror.flat(), backend, signal } as const;
  const faceLength = 4 * size * size;
  const { strips } = await bakeStrips(document, options);
  const data = new Uint16Array(6 * faceLength);
  for await (const strip of strips) {
    data.set(strip.data, 4 * size * strip.y);
    strip.release?.();
  }
  return Array.from({ length: 6 }, (_, face) => data.subarray(face * faceLength, (face + 1) * faceLength));
}

/** Fills a cube texture and its mips. */
export async function writeFaces(
  device: GPUDevice,
  texture: GPUTexture,
  faces: Faces,
  signal: AbortSignal,
): Promise<void> {
  const { width } = texture;
  const task = new Task(device, { signal });
  try {
    const mips = await task.wait(mipPipeline(device, texture));
    task.call(() => {
      faces.forEach((face, i) =>
        device.queue.writeTexture({ texture, origin: [0, 0, i] }, face, { bytesPerRow: 8 * width }, [width, width]),
      );
      const encoder = device.createCommandEncoder({ label: texture.label });
      encodeMips(device, encoder, mips, texture, new Set(faces.keys()));
      device.queue.submit([encoder.finish()]);
    });
    await task.verify();
  } finally {
    task.end();
  }
}
