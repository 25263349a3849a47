// A zlib stream is built from blocks that are deflated independently, so that they can be compressed side by side.
import { nextTurn } from '../../job/slices';
import { bigEndian32, concat } from './bytes';
import { InOrder } from './in-order';

export const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);
const EMPTY_FINAL_BLOCK = [0x03, 0x00];
const BLOCKS_IN_FLIGHT = 8;

export function zlibTrailer(adler: number): Uint8Array {
  return concat(EMPTY_FINAL_BLOCK, bigEndian32(adler));
}

type Zlib = typeof import('node:zlib');

/** Node's native zlib, reached in a way that bundlers for browsers ignore. */
function nodeZlib(): Zlib | undefined {
  return globalThis.process?.getBuiltinModule?.('node:zlib');
}

function deflateOnThreadPool(zlib: Zlib, bytes: Uint8Array): Promise<Uint8Array> {
  const options = {
    // Dither and noise leave few repeats to find, so run lengths alone do as well as a quick search, and sooner.
    strategy: zlib.constants.Z_RLE,
    memLevel: 9,
    finishFlush: zlib.constants.Z_SYNC_FLUSH,
    // Room for the whole result, or zlib would wait for the busy main thread between pieces.
    chunkSize: bytes.length + 1024,
  };
  return new Promise((resolve, reject) => {
    zlib.deflateRaw(bytes, options, (error, result) => (error ? reject(error) : resolve(result)));
  });
}

async function deflateBetweenFrames(bytes: Uint8Array): Promise<Uint8Array> {
  const { Deflate } = await import('../fflate');
  await nextTurn();
  const parts: Uint8Array[] = [];
  const stream = new Deflate({ level: 1 }, (part) => parts.push(part));
  stream.push(bytes);
  stream.flush(true);
  return concat(...parts);
}

/** Deflates blocks in the background, a few at a time, and hands them on in order. */
export class DeflateQueue {
  private readonly zlib = nodeZlib();
  private readonly blocks = new InOrder();

  /** The result ends on a byte boundary and is not a final block. `bytes` must not change until `use` is called. */
  async add(bytes: Uint8Array, use: (deflated: Uint8Array) => void): Promise<void> {
    this.blocks.add(this.zlib ? deflateOnThreadPool(this.zlib, bytes) : deflateBetweenFrames(bytes), use);
    await this.blocks.downTo(BLOCKS_IN_FLIGHT);
  }

  drain(): Promise<void> {
    return this.blocks.downTo(0);
  }
}
