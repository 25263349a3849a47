// A picture's file, read a piece at a time: a large one need never be in memory beside its texels.
import { InputError } from '../../errors';
import { pauseIfDue } from '../../job/slices';

const PIECE_BYTES = 1 << 20;

export const cutShort = (): InputError => new InputError('is cut short; copy or download it again');

export const damaged = (how: string, cause?: unknown): InputError =>
  new InputError(`is damaged (${how}); use another copy, or save it again`, { cause });

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const textOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

export class PictureFile {
  readonly size: number;
  private readonly source: Blob | Uint8Array;
  private piece = { start: 0, bytes: new Uint8Array() };

  constructor(source: Blob | Uint8Array) {
    this.source = source;
    this.size = source instanceof Uint8Array ? source.length : source.size;
  }

  /** Bytes that must not be changed. A range that passes the end shows that the file is cut short. */
  async read(start: number, length: number): Promise<Uint8Array> {
    if (!(start >= 0 && start + length <= this.size)) throw cutShort();
    if (this.source instanceof Uint8Array) return this.source.subarray(start, start + length);
    if (start < this.piece.start || start + length > this.piece.start + this.piece.bytes.length) {
      const blob = this.source.slice(start, start + Math.max(length, PIECE_BYTES));
      const buffer = await blob.arrayBuffer().catch((cause: unknown) => {
        throw new InputError('could not be read, as its file has changed or gone; supply it again', { cause });
      });
      this.piece = { start, bytes: new Uint8Array(buffer) };
    }
    return this.piece.bytes.subarray(start - this.piece.start, start - this.piece.start + length);
  }

  /** At most this many of its first bytes. */
  head(length: number): Promise<Uint8Array> {
    return this.read(0, Math.min(length, this.size));
  }

  /** Copies bytes from `start` until `target` is full. */
  async copy(start: number, target: Uint8Array): Promise<void> {
    for (let at = 0; at < target.length; at += PIECE_BYTES, await pauseIfDue())
      target.set(await this.read(start + at, Math.min(PIECE_BYTES, target.length - at)), at);
  }
}
