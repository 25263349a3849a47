// What a scenery needs of a graphics API. `Handle` is a GPUTexture or a WebGLTexture.
import type { Job, Rectangle } from '../job/job';
import type { Vec2 } from '../math/vector';

export interface Shape {
  /** RGBA of half floats, or RGB packed in one word, both of which can be filtered; or four 32-bit words. */
  holds: 'light' | 'packed' | 'words';
  width: number;
  height: number;
  /** 6 for a cube, and otherwise 1. */
  faces: number;
  hasMips: boolean;
}

export interface Texture<Handle> extends Shape {
  handle: Handle;
}

export interface Area extends Rectangle {
  face: number;
}

/** Only `makeMips` touches a level but the first. */
export interface Textures<Handle> {
  /** The widest flat texture. */
  largest: number;
  create(label: string, shape: Shape): Texture<Handle>;
  /** `data` has the area's rows, with no gaps. */
  write(texture: Texture<Handle>, data: Uint32Array<ArrayBuffer>, area: Area): void;
  copy(from: Texture<Handle>, to: Texture<Handle>, areas: Area[]): void;
  /** `makeMips` needs this to have resolved once. */
  prepareMips(shape: Shape): Promise<void>;
  /** For the faces that these areas lie on. */
  makeMips(texture: Texture<Handle>, areas: Area[]): void;
  destroy(texture: Texture<Handle>): void;
}

export const flatShape = (holds: Shape['holds'], width: number, height: number): Shape => ({
  holds,
  width,
  height,
  faces: 1,
  hasMips: false,
});

export const wordsPerTexel = ({ holds }: Shape): number => ({ packed: 1, light: 2, words: 4 })[holds];
export const levelsOf = ({ hasMips, width }: Shape): number => (hasMips ? Math.floor(Math.log2(width)) + 1 : 1);

export const allOf = ({ width, height, faces }: Shape): Area[] =>
  Array.from({ length: faces }, (_, face) => ({ x: 0, y: 0, width, height, face }));

/** Where a part of a job's image lands in a texture that has a face for each panel, with the image's corner `at`. */
export function areaOf(job: Job, { x, y, width, height }: Rectangle, target: Shape, [left, top]: Vec2): Area {
  const texels = job.words / wordsPerTexel(target);
  const rows = job.panels[0].height;
  return { x: left + x * texels, y: top + (y % rows), width: width * texels, height, face: Math.floor(y / rows) };
}
