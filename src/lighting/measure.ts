// The part of a live sky's light that needs a bake. Only an app that asks for the light downloads it.
import { isInSpace, type ResolvedSky } from '../document/element';
import type { SceneLight } from '../document/light';
import { loadWeather } from '../document/weather';
import { areSamePasses, type Job } from '../job/job';
import { geometryOf } from '../planner/layouts';
import { planElements } from '../planner/plan';
import { Probe } from './ambient';
import { lampsOf } from './lamps';

/** A sky with air has all of its light from the air. Any other has a probe, and the job that made it. */
export interface Measurement {
  air?: SceneLight;
  probe?: Probe;
  job?: Job;
}

/** Gives a job's whole output. The caller brings it, so that an app on WebGPU alone bundles no CPU back end. */
type Read = (job: Job) => Promise<Uint32Array<ArrayBuffer>>;

/** Layers keep their flux at any size, so a small cube is enough. */
const PROBE = { layout: 'cube', size: 32 } as const;

/** Nothing if the sky has no air. */
export async function lightThroughAir(sky: ResolvedSky, read: Read): Promise<SceneLight | undefined> {
  const image = sky.elements.map(({ frameImage }) => frameImage?.(sky)).find((each) => each?.lightingOf);
  const clear = image?.lightingOf!(await read(image.jobAt(0)));
  return clear && ((await loadWeather(sky))?.measure(sky, clear, read) ?? clear);
}

/** It gives `last` again if the probe would be the same, as it is when only a sun has moved among stars. */
export async function measure(
  sky: ResolvedSky,
  read: Read,
  signal: AbortSignal,
  last?: Measurement,
): Promise<Measurement> {
  const air = await lightThroughAir(sky, read);
  if (air) return { air };
  const unlit = sky.elements.filter((each) => each.isChart || !(isInSpace(each) || each.phase === 'points'));
  const omitted = [...lampsOf(sky), ...unlit];
  const geometry = geometryOf(PROBE);
  const job = await planElements(sky, geometry, { encoding: 'float', stars: true, omitted, signal });
  if (last?.job && areSamePasses(last.job.passes, job.passes)) return last;
  const words = await read(job);
  return { job, probe: new Probe(geometry.panels, new Float32Array(words.buffer)) };
}
