import type { SkyDocument } from 'warpsky';
import type { Vec3 } from '../../src/math/vector';
import { cost } from '../harness/ratios';
import { median } from '../harness/statistics';
import type { Bench, Row } from '../harness/types';
import { yardstick } from './escape';

const FRAMES = 60;
const [MOST_MILLISECONDS, MOST_TEXELS] = [1, 40_000];
/** In metres, and in metres a second. */
export const DEPTH = 1e4;
export const FULL_JUMP = 4 * DEPTH;

const deepSky = (seed: number): SkyDocument => ({
  version: 2,
  seed,
  layers: [{ type: 'stars', count: 1000, depth: DEPTH }],
});

const travellerAt = (frame: number): { position: Vec3; velocity: Vec3 } => ({
  position: [1e12, 0, (-frame * FULL_JUMP) / FRAMES],
  velocity: [0, 0, -FULL_JUMP],
});

export interface JumpingSky {
  setObserver(traveller: ReturnType<typeof travellerAt>): unknown;
  /** Starts a fade that never ends, since nothing steps it. */
  fadeTo(next: SkyDocument): Promise<unknown>;
  /** Resolves when the next frame is due. */
  rest(): Promise<unknown>;
  /** How many texels it has computed or uploaded so far. */
  texels(): number;
}

/** The calling thread's time in `setObserver` at a full jump, with one sky and then with the two of a fade. */
export async function jumpRows(bench: Bench, create: (document: SkyDocument) => Promise<JumpingSky>): Promise<Row[]> {
  const skies = [await create(deepSky(1)), await create(deepSky(1))];
  await skies[1].fadeTo(deepSky(2));
  const texels = skies.map(() => 0);
  let frame = 0;
  async function run(sky: JumpingSky, i: number): Promise<number[]> {
    const [before, times] = [sky.texels(), [] as number[]];
    while (times.length < FRAMES) {
      const start = performance.now();
      sky.setObserver(travellerAt(++frame));
      times.push(performance.now() - start);
      await sky.rest();
    }
    texels[i] = (sky.texels() - before) / FRAMES;
    return times;
  }
  const trials = skies.map((sky, i) => ({
    label: i ? 'setObserver, during a fade' : 'setObserver',
    run: () => run(sky, i),
    duration: median,
    check() {
      if (texels[i] < 10_000 * (i + 1)) throw new Error('a sky did not list its stars in every frame');
    },
  }));
  const [unit, ...rows] = await bench.time<[unknown, number[], number[]]>(yardstick(bench), trials[0], trials[1]);
  rows.forEach((row, i) => {
    cost(row, unit, 'yardsticks');
    row.ratios.push(
      { value: row.median, unit: 'ms', atMost: MOST_MILLISECONDS },
      { value: texels[i], unit: 'texels', atMost: MOST_TEXELS },
    );
  });
  return [unit, ...rows];
}
