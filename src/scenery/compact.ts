// What only a sky with `compact` needs: its far image is rg11b10ufloat.
import { finishPackedKernel } from '../generated/shaders/stack/finishPacked';
import type { Job } from '../job/job';

export { packedMips } from './webgpu/packed-mips';

/** The same image in one word a texel. Both last passes start their parameters with the gain. */
export const packed = (job: Job): Job => ({
  ...job,
  words: 1,
  passes: job.passes.with(-1, { ...job.passes.at(-1)!, kernel: finishPackedKernel }),
});
