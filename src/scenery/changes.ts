import { areSamePasses, isSamePass, PROJECTION, type Cap, type Job, type Pass } from '../job/job';
import { directionAt, halvesOf, passesOn, type Tile } from '../job/tiles';
import { angleBetween } from '../math/directions';
import type { Vec3 } from '../math/vector';

/** The caps outside which two jobs agree; nothing if they can differ anywhere. */
export function changedCaps(before: Job, after: Job): Cap[] | undefined {
  const [a, b] = [before, after].map(({ passes }) => passes.filter(({ idle }) => !idle));
  // What both lists start and end with is unchanged, which covers an edited, an added and a removed layer.
  while (a.length && b.length && isSamePass(a[0], b[0])) for (const list of [a, b]) list.shift();
  while (a.length && b.length && isSamePass(a.at(-1)!, b.at(-1)!)) for (const list of [a, b]) list.pop();
  const caps = [...a, ...b].map(({ bounds }) => bounds);
  return caps.every((cap) => cap !== undefined) ? [...new Set(caps)] : undefined;
}

/** The mean angle of a texel from a flat tile's centre to its farthest corner. It shrinks towards a face's edges. */
function footprintOn({ panels, footprint }: Job, { x, y, width, height, panelIndex }: Tile): number {
  const panel = panels[panelIndex];
  if (panel.projection !== PROJECTION.planar) return footprint;
  const at = (s: number, t: number): Vec3 => directionAt(panel, x - panel.x + s * width, y - panel.y + t * height);
  const radius = Math.max(
    ...[at(0, 0), at(0, 1), at(1, 0), at(1, 1)].map((corner) => angleBetween(corner, at(0.5, 0.5))),
  );
  return (2 * radius) / Math.hypot(width, height);
}

/** Whether two jobs on the same panels can give a tile different texels. */
function changesTile(before: Job, after: Job, tile: Tile): boolean {
  const local = { ...after, footprint: footprintOn(after, tile) };
  return !areSamePasses(passesOn(local, before.passes, tile), passesOn(local, after.passes, tile));
}

/** Whether a pass that covers the whole image has changed. */
const changesEverywhere = (before: Job, after: Job): boolean =>
  !areSamePasses(
    ...([before, after].map(({ passes }) => passes.filter(({ bounds, idle }) => !bounds && !idle)) as [Pass[], Pass[]]),
  );

/** The parts of a tile that can change, by halving down to `smallest` texels. A tile that changes throughout stays whole. */
function changedParts(before: Job, after: Job, tile: Tile, smallest: number): Tile[] {
  if (!changesTile(before, after, tile)) return [];
  if (Math.max(tile.width, tile.height) <= smallest) return [tile];
  const halves = halvesOf(tile);
  const parts = halves.flatMap((half) => changedParts(before, after, half, smallest));
  return halves.every((half) => parts.includes(half)) ? [tile] : parts;
}

/** The parts of `tiles` in which a job can differ from the one before it. */
export function changedTiles(before: Job, job: Job, tiles: Tile[]): Tile[] {
  if (changesEverywhere(before, job)) return tiles;
  // Small parts follow a layer's outline closely, but each costs a submit.
  const smallest = Math.max(job.width / 16, 32);
  return tiles.flatMap((tile) => changedParts(before, job, tile, smallest));
}
