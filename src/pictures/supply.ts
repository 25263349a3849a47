// A document only names its pictures. The app supplies them, and the library fetches nothing.
import * as v from 'valibot';
import type { Use } from './raster';

/** A PNG, JPEG, WebP, Radiance or EXR file's bytes, or a picture that the browser has decoded. */
export type PictureSource =
  | Blob
  | ArrayBuffer
  | ArrayBufferView
  | ImageBitmap
  | ImageData
  | HTMLImageElement
  | HTMLCanvasElement
  | OffscreenCanvas;

type Given = PictureSource | undefined | Promise<PictureSource | undefined>;

/** Pictures by the names that a document uses, or a loader that is called with each name. */
export type Pictures = Readonly<Record<string, Given>> | ReadonlyMap<string, Given> | ((name: string) => Given);

/** A picture that one of a layer's options names. */
export interface NamedPicture {
  /** Of that option. */
  path: string;
  name: string;
  use: Use;
}

export interface PictureOptions {
  /** The pictures that a document names. They are looked up again by each update. */
  pictures?: Pictures;
}

/** What a host tells the layers that have pictures. */
export interface PictureSupply extends PictureOptions {
  /** Whether the sky is shown with no tone curve at all, so that a picture has none to undo. Default false. */
  lacksCurve?(): boolean;
}

export const picturesOption = v.optional(
  v.custom<Pictures>(
    (value) => Object(value) === value && !(Symbol.iterator in (value as object) && !(value instanceof Map)),
    'must be an object or a Map of pictures by name, or a function from a name to a picture',
  ),
);
