import fs from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { InputError } from '../../errors';
import type { Sink } from '../../formats/encoders/encoder';
import { describeFailure } from './errors';

const unfinished = new Set<StagedFile>();

/** Those that this run has made, each after its parent. */
const newFolders: string[] = [];

function makeFolder(folder: string): void {
  if (fs.existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  // With `recursive`, it is no fault if another shard has just made it.
  if (fs.mkdirSync(folder, { recursive: true })) newFolders.push(folder);
}

/** Removes every file that is still being written, and folders made only for those. It is synchronous, for signal and exit handlers. */
export function discardUnfinished(): void {
  for (const file of unfinished) file.discard();
  for (const folder of newFolders.splice(0).reverse()) {
    try {
      fs.rmdirSync(folder);
    } catch {
      // It holds finished files.
    }
  }
}

/** Unlike `join`, this leaves `..` to the system, which resolves it after links. */
const beside = (path: string, name: string): string => `${dirname(path)}${sep}${name}`;

/** Where a chain of links ends. Unlike `realpath`, it needs no file there. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const link = fs.readlinkSync(path);
  return followLinks(isAbsolute(link) ? link : beside(path, link));
}

/** A file written under a temporary name beside its target, which is untouched until `commit`. */
class StagedFile {
  private target: string;
  private temporary = '';
  private fd?: number;

  constructor(private readonly path: string) {
    this.target = path;
    this.attempt(() => {
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old) {
        if (!old.isFile()) throw new InputError(`${path}: this is not a regular file; choose another output`);
        fs.accessSync(path, fs.constants.W_OK);
      }
      // Renaming would replace a link, and users mean the file behind it. `stat` has refused a loop already.
      this.target = followLinks(path);
      makeFolder(dirname(this.target));
      this.temporary = beside(this.target, `.warpsky-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
      this.fd = fs.openSync(this.temporary, 'wx', old?.mode);
      unfinished.add(this);
      // The umask cuts the mode given to `open`. File systems without modes may refuse a needless change.
      if (old && fs.fstatSync(this.fd).mode !== old.mode) fs.fchmodSync(this.fd, old.mode);
    });
  }

  readonly sink: Sink = (position, bytes) =>
    this.attempt(() => {
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(this.fd!, bytes, done, bytes.length - done, position + done);
      }
    });

  /** Some file systems report a full disk only here. */
  flush(): void {
    this.attempt(() => {
      fs.fsyncSync(this.fd!);
      this.close();
    });
  }

  commit(): void {
    this.attempt(() => fs.renameSync(this.temporary, this.target));
    unfinished.delete(this);
  }

  discard(): void {
    if (!unfinished.delete(this)) return;
    try {
      this.close();
    } finally {
      fs.rmSync(this.temporary, { force: true });
    }
  }

  private close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) fs.closeSync(fd);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new Error(`${this.path}: cannot write it (${describeFailure(error)})`, { cause: error });
    }
  }
}

/** Opens the files before any work is done, and gives them their names together once all are whole. */
export async function writeFiles<Result>(paths: string[], write: (sinks: Sink[]) => Promise<Result>): Promise<Result> {
  const files: StagedFile[] = [];
  try {
    for (const path of paths) files.push(new StagedFile(path));
    const result = await write(files.map((file) => file.sink));
    for (const file of files) file.flush();
    for (const file of files) file.commit();
    return result;
  } finally {
    for (const file of files) file.discard();
  }
}
