// Compresses a cube's rows in blocks of 4×4 texels, of 16 bytes each.
import { runJob, type BackendOptions } from '../../bake/backend';
import { bc6hKernel } from '../../generated/shaders/formats/bc6h';
import { flatJob, pass } from '../../job/job';
import { bytesOf, concat } from './bytes';
import type { Helpers, Raster, Samples } from './encoder';
import { InOrder } from './in-order';

export const BLOCK_BYTES = 16;
const ROW_SAMPLES = 16;
const BLOCK_SAMPLES = 4 * ROW_SAMPLES;

export const hasBlocks = ({ compress }: Pick<Raster, 'compress'>): boolean =>
  compress === 'bc6h' || compress === 'uastc-hdr';

export const blocksAcross = (size: number): number => Math.ceil(size / 4);

interface Compressor {
  /** How many blocks are worth a task, and how many tasks to have under way. */
  batch: number;
  inFlight: number;
  /** Takes each block's half-float RGBA texels in turn. */
  compress(texels: Uint8Array<ArrayBuffer>): Promise<Uint8Array>;
}

let tablesMade = 0;

async function toBc6h(texels: Uint8Array<ArrayBuffer>, how: BackendOptions): Promise<Uint8Array> {
  const blocks = texels.length / (2 * BLOCK_SAMPLES);
  // One row is one task on the CPU, so only one thread needs a copy of its texels.
  const width = how.backend === 'cpu' ? blocks : Math.min(blocks, 512);
  const table = { key: `blocks ${tablesMade++}`, data: new Uint32Array(texels.buffer) };
  const job = flatJob(
    { width, height: Math.ceil(blocks / width) },
    4,
    pass(bc6hKernel, { blocks }, { table, cost: 6000 }),
  );
  return bytesOf((await runJob(() => job, how)).words);
}

function compressorOf({ compress }: Raster, helpers: Helpers): Compressor {
  const { codecs } = helpers;
  if (compress === 'uastc-hdr')
    return { batch: 2048, inFlight: 2 * codecs.threads, compress: (texels) => codecs.run('basis', texels, undefined) };
  // Each batch on a GPU is a round trip.
  const pace =
    helpers.how.backend === 'cpu' ? { batch: 2 ** 14, inFlight: codecs.threads } : { batch: 2 ** 17, inFlight: 2 };
  return { ...pace, compress: (texels) => toBc6h(texels, helpers.how) };
}

/** Copies a row of texels into line `line` of its blocks. The last texel is repeated to fill a partial block. */
function spread(row: Samples, line: number, blocks: Uint16Array): void {
  for (let x = 0; x < blocks.length / ROW_SAMPLES; x++) {
    const from = Math.min(4 * x, row.length - 4);
    const to = (x >> 2) * BLOCK_SAMPLES + line * ROW_SAMPLES + 4 * (x & 3);
    blocks[to] = row[from];
    blocks[to + 1] = row[from + 1];
    blocks[to + 2] = row[from + 2];
    blocks[to + 3] = row[from + 3];
  }
}

/** Gathers rows into batches of blocks. Rows of different mip levels may come in any order. */
export class BlockQueue {
  private readonly compressor: Compressor;
  private readonly tasks = new InOrder();
  /** For each level, the row of blocks that is being filled. */
  private readonly filling: Uint16Array[] = [];
  private batch: { texels: Uint16Array; use(blocks: Uint8Array): void }[] = [];
  private batched = 0;

  constructor(raster: Raster, helpers: Helpers) {
    this.compressor = compressorOf(raster, helpers);
  }

  /** If this row completes a row of blocks, `use` is called with them once they are compressed. */
  add(row: Samples, level: number, y: number, use: (blocks: Uint8Array) => void): void {
    const size = row.length / 4;
    if (y % 4 === 0) this.filling[level] = new Uint16Array(blocksAcross(size) * BLOCK_SAMPLES);
    const texels = this.filling[level];
    const lastLine = y === size - 1 ? 3 : y % 4;
    for (let line = y % 4; line <= lastLine; line++) spread(row, line, texels);
    if (lastLine < 3) return;
    this.batch.push({ texels, use });
    this.batched += blocksAcross(size);
    if (this.batched >= this.compressor.batch) this.send();
  }

  catchUp(): Promise<void> {
    return this.tasks.downTo(this.compressor.inFlight);
  }

  drain(): Promise<void> {
    if (this.batched) this.send();
    return this.tasks.downTo(0);
  }

  private send(): void {
    const rows = this.batch.map(({ texels, use }) => ({ length: (texels.length / BLOCK_SAMPLES) * BLOCK_BYTES, use }));
    this.tasks.add(this.compressor.compress(concat(...this.batch.map(({ texels }) => bytesOf(texels)))), (blocks) => {
      let at = 0;
      for (const { length, use } of rows) use(blocks.subarray(at, (at += length)));
    });
    [this.batch, this.batched] = [[], 0];
  }
}
