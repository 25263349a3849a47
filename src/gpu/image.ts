import type { Job } from '../job/job';
import type { Tile } from '../job/tiles';
import { changedParts, changesEverywhere } from './changes';
import { Runner, type RunnerOptions } from './runner';
import type { Task } from './task';

/** Where a tile lies in a texture that has a layer for each panel. */
export const originOf = ({ panels }: Job, { x, y, panelIndex }: Tile): number[] => [
  x,
  y - panels[panelIndex].y,
  panelIndex,
];

/** Bakes the tiles in which `job` differs from `before`, or all of them, into a half-float texture, and lists them. */
export async function bakeTiles(
  task: Task,
  job: Job,
  before: Job | undefined,
  texture: GPUTexture,
  options: RunnerOptions,
): Promise<Tile[]> {
  const runner = await Runner.create(task, job, options);
  try {
    // Small parts follow a layer's outline closely, but each costs a submit.
    const smallest = Math.max(job.width / 16, 32);
    const isPartial = before && !changesEverywhere(before, job);
    const tiles = runner.tiles().flatMap((tile) => (isPartial ? changedParts(before, job, tile, smallest) : tile));
    const source = { buffer: runner.output, bytesPerRow: 4 * runner.outputStride };
    await runner.run(tiles, (encoder, tile) =>
      encoder.copyBufferToTexture(source, { texture, origin: originOf(job, tile) }, [tile.width, tile.height]),
    );
    return tiles;
  } finally {
    runner.destroy();
  }
}
