// Gives a bake the pictures that its document names. A document may be a stranger's, so it reaches only its own folder.
import { openAsBlob, statSync } from 'node:fs';
import { picturesIn } from '../../document/pictures';
import { InputError } from '../../errors';
import type { ParsedSky } from '../../layers';
import { loadPicture } from '../../pictures/load';
import type { Raster } from '../../pictures/raster';
import type { PictureSource, Pictures } from '../../pictures/supply';
import { describeFailure } from './errors';
import { archiveAt } from './picture-archive';
import { PictureFolders } from './picture-folders';

const ADDRESS = /^([a-z][a-z\d+.-]+:\/\/|data:|blob:)/i;

export interface PictureFiles {
  /** Refuses to write over any of the document's pictures. */
  protect(outputs: string[]): void;
  /** Decodes them, once for the whole run. */
  load(): Promise<Pictures>;
}

/** The same for each name of a file, and undefined if there is none. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** `file` is the document's, if it has one, and `others` are the folders of `--pictures`. */
export async function openPictures(sky: ParsedSky, file?: string, others: string[] = []): Promise<PictureFiles> {
  const folders = new PictureFolders(file, others);
  const archive = folders.document === undefined ? undefined : await archiveAt(folders.document);
  const named = picturesIn(sky);

  async function pictures(name: string): Promise<PictureSource> {
    if (ADDRESS.test(name)) {
      throw new InputError(
        'is an address, and warpsky fetches nothing; save it beside the document, and name the file',
      );
    }
    const zipped = archive?.find(name);
    if (zipped) return archive!.read(zipped);
    const path = folders.find(name);
    if (path === undefined) throw folders.whyNot(name, archive ? [`in ${file}`] : []);
    return openAsBlob(path).catch((error: unknown) => {
      throw new InputError(`cannot be read (${describeFailure(error)}); check the permissions of ${path}`);
    });
  }

  const inputs = new Map(
    named.flatMap(({ name, path }) => {
      const found = archive?.find(name) ? undefined : folders.find(name);
      return found === undefined ? [] : [[identityOf(found), path]];
    }),
  );
  // The library keeps a picture only while it is in use, and would decode it again for each frame.
  const kept: Raster[] = [];
  return {
    protect(outputs) {
      for (const output of outputs) {
        const identity = identityOf(output);
        if (identity && inputs.has(identity))
          throw new InputError(`${output}: this is the picture of ${inputs.get(identity)}; choose another output`);
      }
    },
    async load() {
      const shown = named.filter(({ isHidden }) => !isHidden);
      for (const { path, ...picture } of shown.slice(kept.length)) {
        const [layerPath, ...rest] = path.split('.');
        kept.push(await loadPicture({ ...picture, path: rest.join('.') }, layerPath, pictures));
      }
      return pictures;
    },
  };
}
