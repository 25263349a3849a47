import type { Bounds, Job, Rectangle } from '../job/job';
import { halvesOf, partWithin, roundUpToWorkgroup, type Tile } from '../job/tiles';

/** Operations in one submit: well under a second even on an integrated GPU, whose driver would reset after two. */
export const SUBMIT_COST = 1e10;

export interface Submit {
  tile: Tile;
  /** Where the passes with these bounds run; nowhere if they miss the tile. */
  parts: Map<Bounds | undefined, Tile | undefined>;
  cost: number;
}

export const invocationsOn = ({ width, height }: Rectangle): number =>
  roundUpToWorkgroup(width) * roundUpToWorkgroup(height);

/** Halves a tile until the passes that reach each piece fit one submit. Pieces that none reaches are left out. */
export function* submitsOf(job: Job, tile: Tile): Generator<Submit> {
  const parts: Submit['parts'] = new Map();
  let cost = 0;
  for (const { bounds, idle, cost: each } of job.passes) {
    if (idle) continue;
    if (!parts.has(bounds)) parts.set(bounds, bounds ? partWithin(job, tile, bounds) : tile);
    const part = parts.get(bounds);
    if (part) cost += each * invocationsOn(part);
  }
  if (cost > SUBMIT_COST && Math.max(tile.width, tile.height) > 8) {
    for (const half of halvesOf(tile)) yield* submitsOf(job, half);
  } else if (cost) yield { tile, parts, cost };
}
