import type { BackendOptions } from '../bake/backend';
import { bakeStrips } from '../bake/strips';
import type { Mat3, Vec3 } from '../math/vector';
import type { SkyDocument } from '../layers';

/** A cube in memory: six faces of half-float RGBA. */
export type Faces = Uint16Array<ArrayBuffer>[];

export interface CubeOptions {
  size: number;
  /** −1 along the axis that the engine negates when it samples a cube. */
  mirror: Vec3;
}

export const orientationOf = ([x, y, z]: Vec3): Mat3 => [
  [x, 0, 0],
  [0, y, 0],
  [0, 0, z],
];

export const sizeOf = ([face]: Faces): number => Math.sqrt(face.length / 4);

export async function bakeFaces(
  document: SkyDocument,
  { size, mirror }: CubeOptions,
  how: BackendOptions,
): Promise<Faces> {
  const orientation = orientationOf(mirror).flat();
  const faceLength = 4 * size * size;
  const { strips } = await bakeStrips(document, { layout: 'cube', encoding: 'half', size, orientation, ...how });
  const data = new Uint16Array(6 * faceLength);
  for await (const strip of strips) {
    data.set(strip.data, 4 * size * strip.y);
    strip.release?.();
  }
  return Array.from({ length: 6 }, (_, face) => data.subarray(face * faceLength, (face + 1) * faceLength));
}
