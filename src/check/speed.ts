// The same public calls, timed on both back ends. A time counts only if their results agree.
import type { BackendOptions } from '../bake/backend';
import { bake, type SkyImage } from '../bake/bake';
import { computeField } from '../bake/field';
import type { FieldSpec } from '../field/spec';
import { presets } from '../compose/presets';
import { layerTypes } from '../layers';
import { compareCounts, compareInBlocks, compareNoise, comparePictures, pictureOf } from './compare';
import { withDrawing } from './draws';
import type { Agreement, Step } from './step';
import { bakeView, formatExtent, ON_CPU, onGpu, type Extent, type Subject } from './subject';
import { timeWarm } from './timing';

/** `full` keeps a graphics card busy for long enough to time. `small` has a quarter of each edge, for a software adapter. */
export const SIZES = {
  full: { field: { width: 4096, height: 2048 }, cube: 1024, frame: { width: 1920, height: 1080 } },
  small: { field: { width: 1024, height: 512 }, cube: 256, frame: { width: 480, height: 270 } },
};

export type SizeName = keyof typeof SIZES;

const ITERATIONS = 600;
const OCTAVES = 5;

export const JULIA = {
  kind: 'julia',
  c: [-0.1, 0.651],
  maxIterations: ITERATIONS,
  domain: { type: 'rect', size: [3, 3] },
} satisfies FieldSpec;

/** Fine enough, at either size, that none of the octaves fades out. */
const FBM: FieldSpec = { kind: 'fbm', frequency: 1, octaves: OCTAVES, domain: { type: 'rect', size: [16, 8] } };

/** Towards the Milky Way's centre, where the stars are thickest. */
const USUAL_VIEW: Subject = { sky: presets.andromeda, direction: [0, 20], fov: 70 };
const STARLESS_VIEW: Subject = {
  ...USUAL_VIEW,
  sky: { ...USUAL_VIEW.sky, layers: USUAL_VIEW.sky.layers.filter(({ type }) => !layerTypes[type].starsOf) },
};

/** A cube map lacks the finest detail of a view baked at the frame's size, so the two are compared in blocks of pixels. */
const BLOCK = 10;

function onBothBackEnds<Result>(
  name: string,
  title: string,
  work: (backend: BackendOptions) => Promise<Result>,
  compare: (found: Result, expected: Result) => Agreement,
): Step {
  return {
    name: `speed/${name}`,
    title,
    timeCpu: async () => (await timeWarm(() => work(ON_CPU))).time,
    async run(device) {
      const cpu = await timeWarm(() => work(ON_CPU));
      const gpu = await timeWarm(() => work(onGpu(device)));
      return { cpuTime: cpu.time, gpuTime: gpu.time, agreement: compare(gpu.result, cpu.result) };
    },
  };
}

/** The CPU has no draw: its frame is a bake of the view, as `mountSky` makes without WebGPU. */
function frameStep(extent: Extent, cube: number): Step {
  const onCpu = (): Promise<SkyImage> => bakeView(USUAL_VIEW, extent, ON_CPU);
  return {
    name: 'speed/frame',
    title: `A frame of ${formatExtent(extent)} (on a GPU, from a cube of ${cube})`,
    timeCpu: async () => (await timeWarm(onCpu)).time,
    async run(device) {
      const cpu = await timeWarm(onCpu);
      const starless = await bakeView(STARLESS_VIEW, extent, ON_CPU);
      return withDrawing(device, USUAL_VIEW, { ...extent, size: cube }, async ({ target, sharp, plain }) => {
        const background = await plain();
        const agreement = compareInBlocks(await target.picture(sharp), pictureOf(cpu.result), BLOCK);
        const baseline = compareInBlocks(await target.picture(background), pictureOf(starless), BLOCK);
        if (!agreement.isRight) return { agreement };
        if (!baseline.isRight) return { agreement: { ...baseline, text: `the plain cube: ${baseline.text}` } };
        const [gpuTime, plainTime] = [await target.frameTime(sharp), await target.frameTime(background)];
        return { cpuTime: cpu.time, gpuTime, plainTime, agreement };
      });
    },
  };
}

export function speedSteps(sizes: SizeName): Step[] {
  const { field, cube, frame } = SIZES[sizes];
  const valuesOf = (spec: FieldSpec) => async (backend: BackendOptions) =>
    (await computeField(spec, { ...field, ...backend })).data;
  const size = formatExtent(field);
  return [
    onBothBackEnds(
      'bake',
      `A bake of a cube of ${cube}`,
      (backend) => bake(USUAL_VIEW.sky, { layout: 'cube', size: cube, ...backend }),
      (found, expected) => comparePictures(pictureOf(found), pictureOf(expected)),
    ),
    frameStep(frame, cube),
    onBothBackEnds('escape', `Escape counts up to ${ITERATIONS} at ${size}`, valuesOf(JULIA), compareCounts),
    onBothBackEnds('fbm', `fBm of ${OCTAVES} octaves at ${size}`, valuesOf(FBM), compareNoise),
  ];
}
