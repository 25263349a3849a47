import { cost } from '../harness/ratios';
import { median } from '../harness/statistics';
import type { Bench, Row } from '../harness/types';
import { yardstick } from './escape';

const FRAMES = 60;
const MOST_TEXELS = 50_000;
/** A day in a minute, over and over through one dusk, so that the air is new on every frame. */
const dateOf = (frame: number): number => Date.UTC(2027, 1, 5, 14) + 24_000 * (frame % 600);

export interface RunningSky {
  label: string;
  mostMilliseconds: number;
  mostTexels?: number;
  /** One frame. Resolves, when the next is due, to the calling thread's busy time and the exposure that it read. */
  frame(date: number): Promise<[milliseconds: number, exposure: number]>;
  texelsOf(work: () => Promise<unknown>): Promise<number>;
}

export async function frameRows(bench: Bench, sky: RunningSky): Promise<Row[]> {
  let [count, total] = [0, 0];
  async function run(): Promise<[number, number][]> {
    const frames: [number, number][] = [];
    while (frames.length < FRAMES) frames.push(await sky.frame(dateOf(count++)));
    total += frames.reduce((sum, [busy]) => sum + busy, 0);
    return frames;
  }
  const [unit, row] = await bench.time<[unknown, [number, number][]]>(yardstick(bench), {
    label: sky.label,
    minSamples: bench.quick ? undefined : 7,
    run,
    // The mean would count the frames in which the workers or a software adapter took this thread's core.
    duration: (frames) => median(frames.map(([busy]) => busy)),
    check(frames) {
      if (new Set(frames.map(([, exposure]) => exposure)).size < 3) throw new Error('the air did not follow the time');
    },
  });
  cost(row, unit, 'yardsticks');
  const mean = total / count;
  const texels = (await sky.texelsOf(run)) / FRAMES;
  row.ratios.push(
    { value: row.median, unit: 'ms', atMost: sky.mostMilliseconds },
    { value: mean, unit: 'ms in the mean' },
    { value: texels, unit: 'texels', atMost: sky.mostTexels ?? MOST_TEXELS },
  );
  return [unit, row];
}
