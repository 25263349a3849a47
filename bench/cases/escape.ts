import { speedUp } from '../harness/ratios';
import type { Case } from '../harness/types';
import { escapeTrials } from '../workloads/escape';
import { describeSet, SETS, warped, type EscapeSet } from '../workloads/sets';

/** `target` is the least speed-up on one thread. */
function escapeCase(name: string, set: EscapeSet, target?: number): Case {
  return {
    name: `escape/${name}`,
    title: (scale) => `Escape counts at ${scale(1536)}×${scale(1024)}, ${set.title}: ${describeSet(set)}`,
    async run(bench) {
      const trials = escapeTrials(bench, set);
      const gpuTrials = bench.hasGpu ? [await trials.textbook(), await trials.gpu()] : [];
      const rows = await bench.time(trials.plain(), trials.cpu(1), trials.cpu(2), ...gpuTrials);
      const [plain, oneThread, twoThreads, textbook, gpu] = rows;
      speedUp(oneThread, plain, target);
      speedUp(twoThreads, plain);
      if (gpu) {
        speedUp(textbook, plain);
        speedUp(gpu, textbook);
      }
      return rows;
    },
  };
}

export const cases: Case[] = [
  escapeCase('yardstick', SETS.boundary, 6),
  escapeCase('yardstick-warped', warped(SETS.boundary)),
  escapeCase('escaping', SETS.escaping),
  escapeCase('escaping-warped', warped(SETS.escaping)),
  escapeCase('bounded', SETS.bounded, 30),
  escapeCase('bounded-warped', warped(SETS.bounded)),
];
