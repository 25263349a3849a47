import type { Gpu } from './gpu';

/** How the GPU's result compares with the CPU's. */
export interface Agreement {
  isRight: boolean;
  /** The figure, and if it is wrong, what it should have been. */
  text: string;
}

/** Times are in milliseconds. */
export interface Outcome {
  agreement?: Agreement;
  cpuTime?: number;
  gpuTime?: number;
  /** A plain cube background's, beside a frame's `gpuTime`. */
  plainTime?: number;
}

/** One thing that both back ends compute. */
export interface Step {
  /** Its part of the report, and after the slash what it tries, as in `layers/galaxy`. */
  name: string;
  /** What is computed, with its size. */
  title: string;
  run(device: GPUDevice): Promise<Outcome>;
  /** The CPU's time alone, for a step that is worth timing where there is no GPU. */
  timeCpu?(): Promise<number>;
}

export interface Finding extends Outcome, Pick<Step, 'name' | 'title'> {
  /** Why the step did not finish. */
  error?: string;
}

export const hasFailed = ({ error, agreement }: Finding): boolean =>
  error !== undefined || agreement?.isRight === false;

/** Never rejects, so that one failure leaves the other steps to run. */
export async function runStep(step: Step, gpu: Gpu | undefined): Promise<Finding> {
  const { name, title } = step;
  try {
    return { name, title, ...(gpu ? await step.run(await gpu.device()) : { cpuTime: await step.timeCpu!() }) };
  } catch (error) {
    return { name, title, error: error instanceof Error ? error.message : String(error) };
  }
}
