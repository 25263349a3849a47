import type { Strip, Job } from './job';

/** Joins a job's strips into one array. */
export async function collect(
  { width, height, words }: Job,
  strips: AsyncIterable<Strip>,
): Promise<Uint32Array<ArrayBuffer>> {
  let whole: Uint32Array<ArrayBuffer> | undefined;
  for await (const { y, data, release } of strips) {
    // Clearing it takes a while, so it waits until the work has been handed out.
    whole ??= new Uint32Array(width * height * words);
    whole.set(data, y * width * words);
    release?.();
  }
  return whole!;
}
