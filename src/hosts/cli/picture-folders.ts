// Where a picture's name may lead on disk.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../errors';

/** As Windows and macOS compare names, where a document may have been written. */
export const folded = (name: string): string => name.normalize().toLowerCase();

export const withSlashes = (name: string): string => name.replaceAll('\\', '/');

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

function realFileAt(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The path in the case and accents that it has on disk, if only one file matches. */
function asSpelled(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = asSpelled(dirname(path));
  try {
    const matches = readdirSync(folder).filter((name) => folded(name) === folded(basename(path)));
    return matches.length === 1 ? join(folder, matches[0]) : path;
  } catch {
    return path;
  }
}

export class PictureFolders {
  /** The real path of the document's file. A pipe has none. */
  readonly document?: string;
  /** Real paths, in the order that they are searched. */
  private readonly folders: string[];
  private readonly asTyped: string[];

  constructor(file: string | undefined, others: string[]) {
    this.document = file === undefined || file === '-' ? undefined : realFileAt(file);
    this.folders = [...others, ...(this.document ? [dirname(this.document)] : [])].map((each) => realpathSync(each));
    this.asTyped = [...others, ...(this.document ? [dirname(file!)] : [])].map((each) => resolve(each));
  }

  /** The real path of a picture, if it is in a folder that is allowed. */
  find(name: string): string | undefined {
    // An exported image may have taken the name of the picture that it was made from.
    return this.filesFor(name).find((path) => this.allows(path) && path !== this.document);
  }

  /** `tried` has any other places that were searched. */
  whyNot(name: string, tried: string[]): InputError {
    if (!this.folders.length) {
      return new InputError(
        'is missing, as a pipe or standard input has no folder; name one with --pictures, as in --pictures .',
      );
    }
    const remedy = 'move it there, or allow its folder with --pictures DIR';
    const allowed = [...new Set(this.folders)].join(' and ');
    const places = this.placesFor(name);
    if (!places.length) return new InputError(`is outside ${allowed}; ${remedy}`);
    const files = this.filesFor(name);
    const linked = files.find((path) => !this.allows(path));
    if (linked) return new InputError(`is a link to ${linked}, outside ${allowed}; ${remedy}`);
    if (files.length) return new InputError("is the sky's own file; name the original's folder with --pictures DIR");
    const looked = [...tried, ...places.map((place) => `for ${place}`)].join(' and ');
    return new InputError(`is missing (looked ${looked}); put it there, or name its folder with --pictures DIR`);
  }

  private allows(realPath: string): boolean {
    return this.folders.some((folder) => isWithin(folder, realPath));
  }

  /** Nothing outside is so much as looked at, since on Windows a path may be a server's. */
  private placesFor(name: string): string[] {
    const places = new Set(this.folders.map((folder) => resolve(folder, withSlashes(name))));
    return [...places].filter((path) => this.allows(path) || this.asTyped.some((folder) => isWithin(folder, path)));
  }

  private filesFor(name: string): string[] {
    return this.placesFor(name).flatMap((path) => realFileAt(asSpelled(path)) ?? []);
  }
}
