import type { Mat3, Vec3 } from '../math/vector';
import { pack, type Shader } from './kernel';

/** Everything a back end needs to make an image: run these passes over these panels. */
export interface Job {
  width: number;
  height: number;
  /** 32-bit words a texel of output. */
  words: number;
  /** The angle across the largest texel, in radians; 0 for a field. */
  footprint: number;
  panels: Panel[];
  passes: Pass[];
  /** One pass with the same result, which the GPU runs in their place. It uses no planes. */
  fused?: Pass;
  /** A frame waits for it, so the CPU hands all of it out at once and ahead of the rest of any other job. */
  isUrgent?: boolean;
}

export const PROJECTION = { planar: 0, panorama: 1, fisheye: 2, list: 3, inset: 4, patch: 5 } as const;

/** A rectangle of the image under one projection, such as a cube's face. Texels outside every panel are zero. */
export interface Panel extends Rectangle {
  projection: number;
  /** Right, down and forward. */
  basis: Mat3;
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A disc on the sphere; the radius is in radians. */
export interface Cap {
  centre: Vec3;
  radius: number;
}

export interface Bounds extends Cap {
  /** The angle that a texel there stands for, where a lens has made it other than the job's. */
  footprint?: number;
  /** In an inset, whose kernels place their own texels: how far it goes from the image's centre. */
  texels?: number;
}

/** Part of something large, which a CPU thread holds only while its rows meet the bounds of a pass that reads it. */
export interface Page {
  words: number;
  /** A new copy each time. */
  page(): Uint32Array<ArrayBuffer>;
}

/** Read-only data for a kernel: given outright, as a page, as the output of another job, or as other tables end to end. Equal keys mean equal data. */
export type Table = { key: string } & ({ data: Uint32Array<ArrayBuffer> } | Page | { job: Job } | { parts: Table[] });

export interface Pass {
  kernel: Shader;
  params: Uint32Array<ArrayBuffer>;
  /** Roughly the most arithmetic operations that one texel can take. It sizes tiles. */
  cost: number;
  table?: Table;
  /** The pass changes nothing outside this cap, so tiles there skip it. */
  bounds?: Bounds;
  /** How many planes it uses, if more than the usual. */
  planes?: number;
  /** The name of a kernel with the same parameters and result, which the CPU runs in its place. */
  onCpu?: string;
  /** Compiled but not run, so that a parameter can switch it on without a stall. */
  idle?: boolean;
}

export function pass<Params>(kernel: Shader<Params>, params: Params, rest: Partial<Pass> = {}): Pass {
  return { kernel, params: pack(kernel, params), cost: 100, ...rest };
}

/** Equal keys mean equal work. */
export const keyOf = (passes: Pass[]): string =>
  passes.map(({ kernel, params, table, idle }) => `${kernel.name} ${params} ${table?.key} ${idle}`).join();

export const tableOf = (job: Job): Table => ({ key: keyOf(job.passes), job });

/** A kernel has one table, so one that needs several takes them joined. */
export const joinedTable = (...parts: Table[]): Table => ({ key: parts.map(({ key }) => key).join(' + '), parts });

export function wordsOf(table: Table): number {
  if ('parts' in table) return table.parts.reduce((sum, part) => sum + wordsOf(part), 0);
  if ('page' in table) return table.words;
  return 'data' in table ? table.data.length : table.job.width * table.job.height * table.job.words;
}

export const costOf = ({ passes }: Job): number => passes.reduce((sum, { cost, idle }) => sum + (idle ? 0 : cost), 0);

/** A panel that is not a view of the sky. */
export function flatPanel(width: number, height: number, y = 0): Panel {
  const basis: Mat3 = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return { x: 0, y, width, height, projection: PROJECTION.list, basis };
}

/** A job that is no view of the sky, such as one that fills a table. */
export function flatJob({ width, height }: Pick<Job, 'width' | 'height'>, words: number, ...passes: Pass[]): Job {
  return { width, height, words, footprint: 0, panels: [flatPanel(width, height)], passes };
}

/** Whole rows of a job's output. */
export interface Strip {
  y: number;
  rows: number;
  data: Uint32Array<ArrayBuffer>;
  /** A reader that has copied `data` may hand it back to be used again. */
  release?(): void;
}

export const isSamePass = (a: Pass, b: Pass): boolean =>
  a.kernel === b.kernel && a.table?.key === b.table?.key && a.params.every((word, i) => word === b.params[i]);

export const areSamePasses = (a: Pass[], b: Pass[]): boolean =>
  a.length === b.length && a.every((pass, i) => isSamePass(pass, b[i]));
