// Adds up what a sky's layers say that they cost, before any of it is spent.
import { InputError } from '../errors';
import type { Job } from '../job/job';
import { typeOf } from '../document/registry';
import { asSeen } from '../document/seen';
import { drawnLayers, type AnySky } from '../document/sky';

/** Every CPU thread holds a copy of the tables, in an address space of 4 GiB. */
const MOST_MEBIBYTES = 1024;
/** Of one core. A thousand cores' worth of GPU would still take an hour. */
const MOST_HOURS = 1000;
/** Nanoseconds for a texel's direction, its encoding and its place in memory. */
const TEXEL_TIME = 40;
/** A texel's mean solid angle, in squares of the footprint, which is that of the largest texel. */
const MEAN_TEXEL = 0.6;

export type Picture = Pick<Job, 'panels' | 'footprint'>;

export interface BakeEstimate {
  /** The work, in seconds of one CPU core. */
  seconds: number;
  /** The memory that the layers' tables and lists take. */
  bytes: number;
  /** The index of the layer that takes the most time, or the most memory if that is past its total. */
  costliest?: number;
  /** Whether it is past a total, so that a bake would be refused. */
  isRefused: boolean;
}

/** Each layer is taken to be in view, since a camera may turn to it. */
export function estimateOf(document: AnySky, { panels, footprint }: Picture): BakeEstimate {
  const sky = asSeen(document);
  const texels = panels.reduce((sum, { width, height }) => sum + width * height, 0);
  const costs = drawnLayers(sky).map((layer) => {
    const { texel, radius = Math.PI, setUp = 0, bytes = 0 } = typeOf(layer).costOf(layer, footprint);
    const solidAngle = 2 * Math.PI * (1 - Math.cos(Math.min(radius, Math.PI)));
    const covered = Math.min(solidAngle / (MEAN_TEXEL * footprint ** 2), texels);
    return { index: sky.layers.indexOf(layer), seconds: (setUp + texel * covered) / 1e9, bytes };
  });
  const seconds = costs.reduce((sum, cost) => sum + cost.seconds, (TEXEL_TIME * texels) / 1e9);
  const bytes = costs.reduce((sum, cost) => sum + cost.bytes, 0);
  const key = isTooLarge(bytes) ? 'bytes' : 'seconds';
  const costliest = costs.sort((a, b) => b[key] - a[key])[0]?.index;
  return { seconds, bytes, costliest, isRefused: isTooLarge(bytes) || seconds > MOST_HOURS * 3600 };
}

const isTooLarge = (bytes: number): boolean => bytes > MOST_MEBIBYTES * 2 ** 20;

/** A line that names the costliest layer, says what is the matter with the sky, and what to change. */
export function blame(sky: AnySky, { costliest }: BakeEstimate, matter: string): string {
  if (costliest === undefined) return `size: ${matter}; use a smaller one`;
  const layer = sky.layers[costliest];
  const { costlyOptions } = typeOf(layer);
  const remedy = `${costlyOptions ? `lower its ${costlyOptions}, ` : ''}hide it, or use a smaller size`;
  return `layers[${costliest}]: ${matter}, and this ${layer.type} layer takes the most; ${remedy}`;
}

/** Refuses a sky that is past a total in this picture. */
export function checkCost(sky: AnySky, picture: Picture): BakeEstimate {
  const estimate = estimateOf(sky, picture);
  const { seconds, bytes, isRefused } = estimate;
  if (!isRefused) return estimate;
  const matter = isTooLarge(bytes)
    ? `the sky's tables would take ${Math.ceil(bytes / 2 ** 20)} MiB, of at most ${MOST_MEBIBYTES}`
    : `the sky would take a CPU core ${Math.ceil(seconds / 3600)} hours, of at most ${MOST_HOURS}`;
  throw new InputError(blame(sky, estimate, matter));
}
