import { measure, type Sampling } from './measure';
import type { Bench, Case, CaseResult, Platform, Trial } from './types';

const THOROUGH: Sampling = { warmUps: 1, minSamples: 3, maxSamples: 25, patience: 15_000 };
const LENGTHY: Sampling = { warmUps: 0, minSamples: 3, maxSamples: 3, patience: 0 };
const QUICK: Sampling = { warmUps: 1, minSamples: 2, maxSamples: 2, patience: 0 };

const scaleOf = (quick: boolean): Bench['scale'] => (quick ? (edge) => Math.ceil(edge / 4) : (edge) => edge);

export const titleOf = ({ title }: Pick<Case, 'title'>, quick: boolean): string =>
  typeof title === 'string' ? title : title(scaleOf(quick));

/** Runs one case. A wrong result or a WebGPU error yields an error in place of rows. */
export async function runCase(entry: Case, platform: Platform, quick: boolean): Promise<CaseResult> {
  const [name, title] = [entry.name, titleOf(entry, quick)];
  const lack = entry.needsGpu && !platform.requestDevice ? 'WebGPU' : entry.lacks?.();
  if (lack) return { name, title, rows: [], skipped: `needs ${lack}` };

  const devices: GPUDevice[] = [];
  const bench: Bench = {
    quick,
    hasGpu: Boolean(platform.requestDevice),
    scale: scaleOf(quick),
    readText: platform.readText,
    time: (...trials) => measure(trials as Trial[], quick ? QUICK : entry.full ? LENGTHY : THOROUGH),
    async device() {
      if (!platform.requestDevice) throw new Error('there is no WebGPU adapter');
      const device = await platform.requestDevice();
      device.pushErrorScope('validation');
      devices.push(device);
      return device;
    },
  };
  const result: CaseResult = await entry.run(bench).then(
    (rows) => ({ name, title, rows }),
    (error: Error) => ({ name, title, rows: [], error: error.message }),
  );
  for (const device of devices) {
    const error = await device.popErrorScope();
    if (error) Object.assign(result, { rows: [], error: error.message });
    device.destroy();
  }
  return result;
}
