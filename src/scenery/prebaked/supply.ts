// The files of `warpsky prebake` that an app hands over. What reads them is downloaded with the first.
import * as v from 'valibot';
import type { ParsedSky } from '../../layers';
import type { PrebakedImage } from './image';

type Bytes = Blob | ArrayBuffer | ArrayBufferView;

export interface PrebakedOptions {
  /** The file that `warpsky prebake` wrote for this document, which takes the place of baking its gas, dust and galaxies. It needs a sharp cube. */
  prebaked?: Bytes | PromiseLike<Bytes>;
}

/** It is checked when it is read. A download may fail before then, which must not count as an unhandled rejection. */
export const prebakedOption = v.optional(
  v.custom<NonNullable<PrebakedOptions['prebaked']>>((file) => {
    if (file instanceof Promise) file.catch(() => {});
    return true;
  }),
);

/** A sky's files. It outlives the sky's textures. */
export class PrebakedSupply {
  /** The last that was shown, which also serves a later document that it belongs to. */
  last?: PrebakedImage;
  private readonly given = new WeakMap<ParsedSky, Promise<PrebakedImage>>();

  /** Starts to read the file, if there is one, and returns the document. */
  give(document: ParsedSky, file: PrebakedOptions['prebaked']): ParsedSky {
    if (file === undefined) return document;
    const reading = Promise.all([import('./image'), file]).then(([{ openImage }, bytes]) => openImage(bytes));
    // The update reports a failure, unless a newer one takes its place first.
    reading.catch(() => {});
    this.given.set(document, reading);
    return document;
  }

  givenFor(document: ParsedSky): Promise<PrebakedImage> | undefined {
    return this.given.get(document);
  }
}
