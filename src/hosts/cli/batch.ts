import { InvalidArgumentError } from 'commander';
import { InputError } from '../../errors';
import { safeName } from '../../formats/names';
import { typeOf } from '../../document/registry';
import type { Layer, ParsedSky } from '../../layers';
import { drawnLayers } from '../../document/sky';
import { hasObserver, later, withCloudsLater } from './earth';
import type { NameParts } from './paths';

const MAX_SKIES = 1_000_000;
const FRAME_DIGITS = 4;
/** In seconds. The stars come round in this time. */
const SIDEREAL_DAY = 86164.09;

export interface BatchFlags {
  seed?: string;
  seeds?: string[];
  time?: number;
  frames?: number;
  /** In seconds. */
  span?: number;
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

/** Whether `other` lights a layer, turns it, bends its light or hides its stars' halos. */
function actsOn({ layers }: ParsedSky, other: Layer, layer: Layer): boolean {
  const [{ beamOf, bends, discOf, actsOn: acts }, { isLit, starsOf }] = [typeOf(other), typeOf(layer)];
  const isInFront = layers.indexOf(other) > layers.indexOf(layer);
  return (
    !other.hidden &&
    Boolean(acts?.(typeOf(layer)) || (beamOf && isLit) || (isInFront && (bends || (discOf && starsOf))))
  );
}

function* splitLayers({ sky, nameParts }: Job): Generator<Job> {
  const drawn = drawnLayers(sky);
  if (!drawn.length) throw new InputError('--split-layers: the sky has no visible layer');
  for (const [index, layer] of sky.layers.entries()) {
    if (!drawn.includes(layer)) continue;
    const name = `${String(index).padStart(2, '0')}-${safeName(layer.name || layer.type)}`;
    const layers = sky.layers.flatMap((other) => {
      if (other === layer) return other;
      return 'drawn' in other && actsOn(sky, other, layer) ? { ...other, drawn: false } : [];
    });
    yield { sky: { ...sky, layers }, nameParts: { ...nameParts, layer: name } };
  }
}

/** The skies that this run bakes: its shard's turns among all the frames of all the seeds. */
export function* listJobs(flags: BatchFlags, skyFor: (seed?: string) => ParsedSky): Generator<Job> {
  const { seeds = [flags.seed], frames = 1, shard: [shardIndex, shardCount] = [1, 1] } = flags;
  if (flags.shard && !flags.seeds && !flags.frames) throw new InputError('--shard: add --seeds or --frames to share');
  if (flags.span && !flags.frames) throw new InputError('--span: add --frames, to say in how many steps');
  if (seeds.length * frames > MAX_SKIES) throw new InputError(`--frames: a run bakes at most ${MAX_SKIES} skies`);
  const digits = Math.max(FRAME_DIGITS, String(frames - 1).length);

  for (let turn = shardIndex - 1; turn < seeds.length * frames; turn += shardCount) {
    const seed = seeds[Math.floor(turn / frames)];
    const frame = turn % frames;
    const first = skyFor(seed);
    if (flags.span && !hasObserver(first)) throw new InputError('--span: needs the real sky; add --place');
    // A span that runs out of range is refused before its first frame.
    const [sky] = [frame, frames - 1].map((each) => later(first, ((flags.span ?? SIDEREAL_DAY) * each) / frames));
    const elapsed = (sky.period * frame) / frames;
    // A real sky's clouds keep to its date, so the loop's time must not move them as well.
    const steady = hasObserver(sky) ? withCloudsLater(sky, -elapsed) : sky;
    const job: Job = {
      sky: { ...steady, time: (flags.time ?? sky.time) + elapsed },
      nameParts: { seed: safeName(seed ?? String(sky.seed)), frame: String(frame).padStart(digits, '0') },
    };
    yield* flags.splitLayers ? splitLayers(job) : [job];
  }
}
