import { InvalidArgumentError } from 'commander';
import { isPlaced, worldOf } from '../../compose/motion';
import { InputError } from '../../errors';
import { safeName } from '../../formats/names';
import { typeOf } from '../../document/registry';
import type { Layer, ParsedSky } from '../../layers';
import { drawnLayers } from '../../document/sky';
import type { NameParts } from './paths';
import { skyAt, type SequenceFlags } from './sequence';

const MAX_SKIES = 1_000_000;
const FRAME_DIGITS = 4;

export interface BatchFlags extends SequenceFlags {
  seed?: string;
  seeds?: string[];
  frames?: number;
  splitLayers?: boolean;
  shard?: [index: number, count: number];
}

export interface Job {
  sky: ParsedSky;
  nameParts: NameParts;
}

/** Reads a list such as `1..24,orion`. */
export function seedList(text: string): string[] {
  let seeds: string[] = [];
  for (const item of text.split(',').map((part) => part.trim())) {
    const range = /^(-?\d{1,15})(?:\.\.|-)(-?\d{1,15})$/.exec(item);
    const first = Number(range?.[1]);
    const length = range ? Number(range[2]) - first + 1 : 1;
    if (item === '' || length < 1 || (!range && item.includes('..'))) {
      throw new InvalidArgumentError('Use a rising range such as 1..24, or a list such as 7,orion.');
    }
    if (seeds.length + length > MAX_SKIES) throw new InvalidArgumentError(`Use at most ${MAX_SKIES} seeds.`);
    seeds = seeds.concat(range ? Array.from({ length }, (_, i) => String(first + i)) : item);
  }
  return seeds;
}

export function shardOf(text: string): [index: number, count: number] {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('Use i/n with i from 1 to n, such as 1/4.');
  return [index, count];
}

/** Such a body is in front of the rest wherever it is listed, and shadows the others. A world's first sun sets its axes. */
const isMoving = (sky: ParsedSky, layer: Layer): boolean =>
  isPlaced(layer) || Boolean(typeOf(layer).seenFrom && worldOf(sky));

/** A traveller only says where the observer is. */
const showsNothing = (layer: Layer): boolean => Boolean(typeOf(layer).viewpointOf) && !('drawn' in layer);

/** Whether `other` lights or shadows a layer, turns it, bends its light or hides its stars' halos. */
function actsOn(sky: ParsedSky, other: Layer, layer: Layer): boolean {
  const { layers } = sky;
  const [{ beamOf, bends, discOf, actsOn: acts }, { isLit, starsOf }] = [typeOf(other), typeOf(layer)];
  const isInFront = layers.indexOf(other) > layers.indexOf(layer);
  return (
    !other.hidden &&
    Boolean(
      isMoving(sky, other) ||
      acts?.(typeOf(layer)) ||
      (beamOf && isLit) ||
      (isInFront && (bends || (discOf && starsOf))),
    )
  );
}

function* splitLayers({ sky, nameParts }: Job): Generator<Job> {
  const drawn = drawnLayers(sky).filter((layer) => !showsNothing(layer));
  if (!drawn.length) throw new InputError('--split-layers: the sky has no visible layer');
  for (const [index, layer] of sky.layers.entries()) {
    if (!drawn.includes(layer)) continue;
    const name = `${String(index).padStart(2, '0')}-${safeName(layer.name || layer.type)}`;
    const layers = sky.layers.flatMap((other) => {
      if (other === layer || showsNothing(other)) return other;
      return 'drawn' in other && actsOn(sky, other, layer) ? { ...other, drawn: false } : [];
    });
    yield { sky: { ...sky, layers }, nameParts: { ...nameParts, layer: name } };
  }
}

/** The skies that this run bakes: its shard's turns among all the frames of all the seeds. */
export function* listJobs(flags: BatchFlags, skyFor: (seed?: string) => ParsedSky): Generator<Job> {
  const { seeds = [flags.seed], frames = 1, shard: [shardIndex, shardCount] = [1, 1] } = flags;
  if (flags.shard && !flags.seeds && !flags.frames) throw new InputError('--shard: add --seeds or --frames to share');
  const stepped = (['span', 'orbit'] as const).find((name) => flags[name] !== undefined);
  if (stepped && !flags.frames) throw new InputError(`--${stepped}: add --frames, to say in how many steps`);
  if (seeds.length * frames > MAX_SKIES) throw new InputError(`--frames: a run bakes at most ${MAX_SKIES} skies`);
  const digits = Math.max(FRAME_DIGITS, String(frames - 1).length);

  for (let turn = shardIndex - 1; turn < seeds.length * frames; turn += shardCount) {
    const seed = seeds[Math.floor(turn / frames)];
    const frame = turn % frames;
    const first = skyFor(seed);
    // A span that runs out of range is refused before its first frame.
    const [sky] = [frame, frames - 1].map((each) => skyAt(first, flags, each / frames));
    const job: Job = {
      sky,
      nameParts: { seed: safeName(seed ?? String(sky.seed)), frame: String(frame).padStart(digits, '0') },
    };
    yield* flags.splitLayers ? splitLayers(job) : [job];
  }
}
