import type { BackendOptions } from '../bake/backend';
import { bakeStrips, type StripOptions } from '../bake/strips';
import type { ResolvedSky } from '../document/element';
import type { Mat3, Vec3 } from '../math/vector';
import type { SkyDocument } from '../layers';
import type { PictureSupply } from '../pictures/supply';

/** A cube in memory: six faces of half-float RGBA. */
export type Faces = Uint16Array<ArrayBuffer>[];

export interface CubeOptions {
  size: number;
  /** −1 along the axis that the engine negates when it samples a cube. */
  mirror: Vec3;
  supply?: PictureSupply;
}

export const orientationOf = ([x, y, z]: Vec3): Mat3 => [
  [x, 0, 0],
  [0, y, 0],
  [0, 0, z],
];

export const sizeOf = ([face]: Faces): number => Math.sqrt(face.length / 4);

/** With `omitted: lampsOf`, the faces serve as the environment of a scene that has the sky's directional lights. */
export type FaceOptions = BackendOptions & PictureSupply & Pick<StripOptions, 'omitted' | 'wheel'>;

export interface BakedCube {
  faces: Faces;
  sky: ResolvedSky;
}

export async function bakeCube(
  document: SkyDocument,
  { size, mirror, supply }: CubeOptions,
  how: FaceOptions,
): Promise<BakedCube> {
  const orientation = orientationOf(mirror).flat();
  const faceLength = 4 * size * size;
  const { strips, sky } = await bakeStrips(document, {
    layout: 'cube',
    encoding: 'half',
    size,
    orientation,
    ...supply,
    ...how,
  });
  const data = new Uint16Array(6 * faceLength);
  for await (const strip of strips) {
    data.set(strip.data, 4 * size * strip.y);
    strip.release?.();
  }
  const faces = Array.from({ length: 6 }, (_, face) => data.subarray(face * faceLength, (face + 1) * faceLength));
  return { faces, sky };
}

export const bakeFaces = async (document: SkyDocument, cube: CubeOptions, how: FaceOptions): Promise<Faces> =>
  (await bakeCube(document, cube, how)).faces;
