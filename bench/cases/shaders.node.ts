import { findCompiler, type Compiler, type Counts } from '../amd/compiler';
import { DrawRecorder, DRAWS, type Draw } from '../amd/draws';
import { instructionsAdded, MOST_INSTRUCTIONS } from '../amd/haze';
import { KERNELS } from '../amd/kernels';
import type { Case, Row } from '../harness/types';

const KERNELS_SHOWN = 5;

const rowOf = (label: string, counts: Counts, limits?: Draw['limits']): Row => ({
  label,
  samples: [],
  median: 0,
  ratios: [
    { value: counts.instructions, unit: 'instructions', atMost: limits?.instructions },
    { value: counts.registers, unit: 'registers', atMost: limits?.registers },
    { value: counts.waves, unit: 'waves' },
    { value: counts.spills, unit: 'spills' },
  ],
});

function hazeRows(compiler: Compiler): Row[] {
  const { haze, withShares, clouds, shadows } = instructionsAdded(compiler);
  return [
    { label: 'What haze adds to a material', value: haze, atMost: MOST_INSTRUCTIONS.haze },
    { label: 'With the lights scaled to its height too', value: withShares },
    { label: 'What the clouds before it add to that', value: clouds, atMost: MOST_INSTRUCTIONS.clouds },
    { label: 'What their shadows add to that', value: shadows, atMost: MOST_INSTRUCTIONS.shadows },
  ].map(({ label, ...count }) => ({ label, samples: [], median: 0, ratios: [{ ...count, unit: 'instructions' }] }));
}

/** A row for each kernel that spills or is among the heaviest, and one for them all. */
function kernelRows(kernels: (Counts & { name: string })[], version: string): Row[] {
  const total = (key: keyof Counts): number => kernels.reduce((sum, counts) => sum + counts[key], 0);
  const shown = kernels
    .toSorted((a, b) => b.registers - a.registers || b.instructions - a.instructions)
    .filter(({ spills, scratchBytes }, rank) => rank < KERNELS_SHOWN || spills || scratchBytes);
  const ratios = [
    { value: total('spills'), unit: 'spills', atMost: 0 },
    { value: total('scratchBytes'), unit: 'bytes of scratch', atMost: 0 },
  ];
  return [
    ...shown.map((counts) => rowOf(`Kernel ${counts.name}`, counts)),
    { label: `All ${kernels.length} kernels, by ${version}`, samples: [], median: 0, ratios },
  ];
}

export const cases: Case[] = [
  {
    name: 'shaders/amd',
    title: "The draw's fragment shader and the kernels, as Mesa's AMD driver compiles them for RDNA 2",
    needsGpu: true,
    lacks: () => findCompiler().lack,
    async run(bench) {
      const compiler = findCompiler().compiler!;
      const { count, version } = compiler;
      const recorder = new DrawRecorder(await bench.device());
      const rows: Row[] = [];
      for (const draw of DRAWS) rows.push(rowOf(draw.label, count(await recorder.record(draw)), draw.limits));
      const kernels = KERNELS.map((kernel) => ({ name: kernel.name, ...count(kernel) }));
      return [...rows, ...hazeRows(compiler), ...kernelRows(kernels, version)];
    },
  },
];
