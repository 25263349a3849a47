import type { Strip, Job } from './job';

/** Joins a job's strips into one array: `whole`, if some of them are views of that already. */
export async function collect(
  { width, height, words }: Job,
  strips: AsyncIterable<Strip>,
  whole?: Uint32Array<ArrayBuffer>,
): Promise<Uint32Array<ArrayBuffer>> {
  for await (const { y, data, release } of strips) {
    // Clearing it takes a while, so it waits until the work has been handed out.
    whole ??= new Uint32Array(width * height * words);
    if (data.buffer !== whole.buffer) whole.set(data, y * width * words);
    release?.();
  }
  return whole!;
}
