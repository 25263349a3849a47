import { runJob, type BackendOptions } from '../../src/bake/backend';
import { planSolid, solidSteps } from '../../src/field/solid';
import type { VolumeField } from '../../src/field/volume-spec';
import { fieldExamples, parseField, renderField } from '../../src/fields';
import { speedUp } from '../harness/ratios';
import type { Bench, Case, Trial } from '../harness/types';

const STEPS = solidSteps(512);
/** A software adapter needs minutes for the plain march at the larger size. */
const EDGES = { cpu: 512, gpu: 192 };
const CAMERA = { view: [30, 20] as [number, number], distance: 6, fov: 34 };

/** The bar that the two back ends are held to. What differs is dust finer than a step. */
const SAME_PICTURE_DB = 40;

function checkSamePicture(actual: Uint8ClampedArray, expected: Uint8ClampedArray): void {
  const squares = actual.reduce((sum, value, i) => sum + (value - expected[i]) ** 2, 0);
  const psnr = 10 * Math.log10((255 ** 2 * 0.75 * expected.length) / squares);
  if (!(psnr >= SAME_PICTURE_DB)) throw new Error(`the picture is ${psnr.toFixed(1)} dB from the plain march's`);
  if (!actual.some((value, i) => i % 4 < 3 && value > 0)) throw new Error('the picture is black');
}

/** The plain march and warpsky, on one back end. The plain one is the same kernel, made to take every step. */
function trialsOf(bench: Bench, field: VolumeField, name: string, running: BackendOptions): Trial<Uint8ClampedArray>[] {
  const edge = bench.scale(EDGES[running.device ? 'gpu' : 'cpu']);
  const shot = { width: edge, height: edge, camera: CAMERA, samples: 2 };
  const steps = STEPS;
  const plain = async (): Promise<Uint8ClampedArray> => {
    const { words } = await runJob(() => planSolid(field, { ...shot, steps }, false), running);
    return new Uint8ClampedArray(words.buffer);
  };
  let runs = 0;
  const skipping = async (): Promise<Uint8ClampedArray> => {
    // R moves by a few units in its last place, so that every run builds its table afresh.
    const nudged = { ...field, escapeRadius: field.escapeRadius * (1 + 2 ** -23 * ++runs) };
    return (await renderField(nudged, { ...shot, depth: steps, ...running })).data;
  };
  let expected: Uint8ClampedArray | undefined;
  const common = {
    check: (picture: Uint8ClampedArray) => checkSamePicture(picture, (expected ??= picture)),
    work: () => ({ texels: edge * edge }),
    device: running.device,
  };
  return [
    { label: `fixed-step march, ${name}`, run: plain, ...common },
    { label: `warpsky, ${name}`, run: skipping, ...common },
  ];
}

function volumeCase(example: keyof typeof fieldExamples, backend: 'cpu' | 'gpu'): Case {
  return {
    name: `volume/${example}-${backend}`,
    title: (scale) =>
      `Solid picture of ${example}, ${scale(EDGES[backend])}×${scale(EDGES[backend])} with 4 rays a pixel and ${STEPS} steps across the cube`,
    needsGpu: backend === 'gpu',
    async run(bench) {
      const field = parseField(fieldExamples[example]) as VolumeField;
      const trials =
        backend === 'gpu'
          ? trialsOf(bench, field, 'GPU', { device: await bench.device() })
          : trialsOf(bench, field, '2 threads', { backend, threads: 2 });
      const rows = await bench.time(...trials);
      speedUp(rows[1], rows[0], 3);
      return rows;
    },
  };
}

export const cases: Case[] = [
  volumeCase('cheng-tan-4c', 'cpu'),
  volumeCase('cheng-tan-3a', 'cpu'),
  volumeCase('quaternion', 'cpu'),
  volumeCase('cheng-tan-4c', 'gpu'),
];
