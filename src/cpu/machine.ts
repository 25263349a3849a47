import { tileStruct } from '../generated/shaders/tileStruct';
import type { Bounds } from '../job/job';
import { packInto } from '../job/kernel';
import { PLANE, PLANES } from '../job/planes';
import {
  partWithin,
  roundUpToWorkgroup,
  tilesOf,
  tileUniform,
  type Geometry,
  type Placement,
  type Tile,
} from '../job/tiles';
import { constantsOf } from './constants';
import { ADDRESS, PLANE_SIZE, TILE_TEXELS } from './memory';

/** A job in a form that can be posted to a worker: kernels by name and tables by key. */
export interface Program extends Geometry {
  passes: { kernel: string; params: Uint32Array; table?: string; isPaged?: boolean; bounds?: Bounds }[];
}

/** The pages that a task reads. */
export interface Paging {
  /** For each pass, or −1 if the task needs no page of it. */
  slots: number[];
  /** Those that are not in their slots yet. */
  fresh: Map<number, Uint32Array>;
  slotCount: number;
  slotBytes: number;
}

/** Rows to compute. `program` is sent only when it changes, and of `kernels` and `tables` only those the machine lacks. */
export interface Task {
  y: number;
  rows: number;
  program?: Program;
  kernels: Map<string, WebAssembly.Module>;
  tables: Map<string, Uint32Array>;
  forget: string[];
  paging?: Paging;
  /** An earlier result that has been read, to be filled again: fresh memory costs a page fault every 4 KB. */
  spare?: Uint32Array<ArrayBuffer>;
}

interface Loaded {
  kernel: string;
  params: number;
  table: number;
  constants: number;
  isPaged?: boolean;
  bounds?: Bounds;
}

interface Kernel {
  run: (...addresses: number[]) => void;
  constants: Uint32Array;
}

const NO_CONSTANTS = new Uint32Array();
const PAGE = 0x10000;
const plane = (index: number): number => ADDRESS.planes + 4 * PLANE_SIZE * index;
const HEAP = plane(PLANES.withBlock);

/** Runs tasks on the calling thread. */
export class Machine {
  private readonly memory = new WebAssembly.Memory({ initial: Math.ceil(HEAP / PAGE) });
  private readonly kernels = new Map<string, Kernel>();
  private readonly tables = new Map<string, Uint32Array>();
  private words = new Uint32Array(this.memory.buffer);
  private geometry!: Geometry;
  private passes: Loaded[] = [];
  /** Where the program ends. Its pages follow, and then the output. */
  private end = HEAP;
  private output = HEAP;

  run({ y, rows, program, kernels, tables, forget, paging, spare }: Task): Uint32Array<ArrayBuffer> {
    for (const [name, module] of kernels) {
      const { exports } = new WebAssembly.Instance(module, { env: { memory: this.memory } });
      this.kernels.set(name, { run: exports.run as Kernel['run'], constants: constantsOf(module) });
    }
    for (const key of forget) this.tables.delete(key);
    for (const [key, data] of tables) this.tables.set(key, data);
    if (program) this.load(program);
    const passes = paging ? this.turnPages(paging) : this.passes;
    const { geometry, output } = this;
    const outputStride = geometry.width * geometry.words;
    // A masked store rewrites whole vectors, a little past the last texel.
    this.reserve(output + 4 * rows * outputStride + 64);
    const floats = new Float32Array(this.memory.buffer);
    const strip = this.words.subarray(output / 4, output / 4 + rows * outputStride);
    // Only a cross has texels that no panel writes.
    if (geometry.panels.some(({ width }) => width < geometry.width)) strip.fill(0);
    // Squarish tiles fall outside more bounds. Without bounds, long rows make for fewer calls.
    const height = Math.min(rows, passes.some(({ bounds }) => bounds) ? 32 : 8);
    for (const tile of tilesOf(geometry, y, rows, Math.floor(TILE_TEXELS / height / 8) * 8, height)) {
      const outputStart = (tile.y - y) * outputStride + tile.x * geometry.words;
      this.runTile(passes, tile, { planeSize: PLANE_SIZE, outputStart, outputStride }, floats);
    }
    if (spare?.length !== strip.length) return strip.slice();
    spare.set(strip);
    return spare;
  }

  /** Gives the passes that the task runs. */
  private turnPages({ slots, fresh, slotCount, slotBytes }: Paging): Loaded[] {
    const addressOf = (slot: number): number => this.end + slot * slotBytes;
    this.output = addressOf(slotCount);
    this.reserve(this.output);
    for (const [slot, page] of fresh) this.words.set(page, addressOf(slot) / 4);
    return this.passes.flatMap((pass, i) => {
      if (!pass.isPaged) return pass;
      return slots[i] < 0 ? [] : { ...pass, table: addressOf(slots[i]) };
    });
  }

  private runTile(passes: Loaded[], tile: Tile, placement: Placement, floats: Float32Array): void {
    const { geometry } = this;
    const parts = new Map<Bounds | undefined, Tile | undefined>([[undefined, tile]]);
    let packed: Loaded | undefined;
    for (const pass of passes) {
      const { bounds } = pass;
      if (!parts.has(bounds)) parts.set(bounds, partWithin(geometry, tile, bounds!));
      const part = parts.get(bounds);
      if (!part) continue;
      if (!packed || packed.bounds !== bounds) {
        const values = tileUniform(geometry, tile, placement, part, bounds);
        packInto(this.words, floats, ADDRESS.tile / 4, tileStruct.packing, values);
        packed = pass;
      }
      this.dispatch(pass, tile, part, placement.outputStart);
    }
  }

  private dispatch({ kernel, params, table, constants }: Loaded, tile: Tile, part: Tile, outputStart: number): void {
    const { width, height } = part;
    const { words, output } = this;
    const stride = roundUpToWorkgroup(width);
    if (kernel === 'field/kernels/emit') {
      const [from, to] = [plane(words[params / 4]) / 4, output / 4 + outputStart];
      for (let y = 0; y < height; y++) {
        words.copyWithin(to + y * this.geometry.width, from + y * stride, from + y * stride + width);
      }
      return;
    }
    const { run } = this.kernels.get(kernel)!;
    if (kernel === 'field/kernels/escape') {
      // It takes one run of texels, and is quicker the longer that is.
      const [tileStride, rows] = [roundUpToWorkgroup(tile.width), width < tile.width ? 1 : height];
      for (let y = 0; y < height; y += rows) {
        const start = 4 * ((part.y - tile.y + y) * tileStride + part.x - tile.x);
        const [points, counts] = [plane(PLANE.point) + start, plane(PLANE.count) + start];
        run(params, points, counts, 4 * PLANE_SIZE, stride * rows, ADDRESS.lists);
      }
    } else {
      for (let y = 0; y < height; y++) run(ADDRESS.tile, params, ADDRESS.planes, table, output, stride, y, constants);
    }
  }

  private load(program: Program): void {
    let end = HEAP;
    const placed = new Map<Uint32Array, number>();
    const place = (data: Uint32Array): number => {
      if (!placed.has(data)) {
        this.reserve(end + data.byteLength);
        this.words.set(data, end / 4);
        placed.set(data, end);
        end += Math.ceil(data.byteLength / 64) * 64;
      }
      return placed.get(data)!;
    };
    this.geometry = program;
    this.passes = program.passes.map((pass) => ({
      ...pass,
      params: place(pass.params),
      constants: place(this.kernels.get(pass.kernel)?.constants ?? NO_CONSTANTS),
      table: pass.table ? place(this.tables.get(pass.table)!) : 0,
    }));
    this.output = this.end = end;
  }

  private reserve(bytes: number): void {
    const missing = bytes - this.memory.buffer.byteLength;
    if (missing <= 0) return;
    this.memory.grow(Math.ceil(missing / PAGE));
    this.words = new Uint32Array(this.memory.buffer);
  }
}
