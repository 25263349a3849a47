import { InputError } from '../../errors';
import { VALUES } from '../../field/spec';
import { escapeKernel } from '../../generated/shaders/field/kernels/escape';
import { fbmKernel } from '../../generated/shaders/field/kernels/fbm';
import { fractalMapKernel } from '../../generated/shaders/layers/fractalMap';
import { fractalShadeKernel } from '../../generated/shaders/layers/fractalShade';
import { liveShader } from '../../generated/shaders/draw/webgpu/live';
import { patternKernel } from '../../generated/shaders/field/kernels/pattern';
import { warpKernel } from '../../generated/shaders/field/kernels/warp';
import type { Shader } from '../../job/kernel';
import type { SkyInput } from '../../layers';
import { isFractal } from '../../layers/fractal';
import { planPalette } from '../../layers/fractal/palette';
import { checkSky } from '../../layers/parse';
import { seedsOf, visibleLayers } from '../../document/sky';
import { typeOf } from '../../document/registry';
import { clockOf } from '../../planner/context';
import { catalogueOf } from '../../stars/catalogue';
import { BUFFER, checkDevice } from '../../gpu/device';
import type { RendererOptions } from '../../draw/pipeline';
import { createRenderer, type SkyRenderer } from '../../draw/renderer';
import { Scenery } from '../../scenery/scenery';
import { newStars, takeStars, writeRows } from '../../scenery/stars';
import { flatShape } from '../../scenery/textures';
import { gpuTextures } from '../../scenery/webgpu/textures';
import { Bindings } from '../../draw/bindings';

export interface LiveSky {
  createRenderer(options: RendererOptions): SkyRenderer;
  /** Takes effect at once, and is cheap enough for every frame unless it changes the stars. */
  update(document: SkyInput): void;
  destroy(): void;
}

/** The kernels that can give a field its value. Turbulence is fBm too, so that one must come last. */
const EVALUATORS = [escapeKernel, patternKernel, fbmKernel];
const PART_BYTES = 512;

interface LivePlan {
  /** The uniforms of wgsl/draw/webgpu/live.wgsl, in order: mostly the params of the passes that would bake the layer. */
  parts: (BufferSource | undefined)[];
  catalogue?: Uint32Array<ArrayBuffer>;
  gain: number;
}

function planLive(document: SkyInput): LivePlan {
  const sky = checkSky(document);
  const [layer, ...others] = visibleLayers(sky).filter((each) => !typeOf(each).starsOf);
  if (!layer || !isFractal(layer) || others.length) {
    throw new InputError('layers: a live sky has one fractal layer and any stars; use createSky for the others');
  }
  if (layer.look !== 'palette') {
    const path = `layers[${sky.layers.indexOf(layer)}].look`;
    throw new InputError(`${path}: a live sky draws only "palette"; use createSky for star clouds`);
  }
  const { field } = layer;
  field.supersample.k = 1;
  const passes = planPalette(layer, { ...clockOf(sky), seeds: seedsOf(sky, layer) });
  const paramsOf = (wanted: Shader): Uint32Array<ArrayBuffer>[] =>
    passes.filter(({ kernel }) => kernel === wanted).map(({ params }) => params);
  const evaluator = EVALUATORS.findIndex((kernel) => paramsOf(kernel).length);
  const gain = 2 ** sky.exposure;
  const parts = [
    ...[fractalMapKernel, fbmKernel, warpKernel, fractalShadeKernel].map((kernel) => paramsOf(kernel)[0]),
    ...EVALUATORS.map((kernel) => paramsOf(kernel).at(-1)),
    new Float32Array([evaluator, 'value' in field ? VALUES.indexOf(field.value) : 0, gain]),
  ];
  const sources = visibleLayers(sky).flatMap((each) => {
    const settings = typeOf(each).starsOf?.(each);
    return settings ? { set: { settings, seeds: seedsOf(sky, each) } } : [];
  });
  const { count, data } = catalogueOf(sources);
  return { parts, catalogue: count ? data : undefined, gain };
}

/** A sky with no texture: renderers evaluate its fractal layer at every pixel, so it can change every frame. */
export function createLiveSky(device: GPUDevice, document: SkyInput): LiveSky {
  checkDevice(device);
  const first = planLive(document);
  const usage = BUFFER.uniform | BUFFER.copyDestination;
  const buffer = device.createBuffer({ label: 'warpsky live', size: PART_BYTES * first.parts.length, usage });
  const uniforms = first.parts.map((_, i) => ({ buffer, offset: i * PART_BYTES, size: PART_BYTES }));
  const scenery = new Scenery(gpuTextures(device), flatShape('light', 1, 1));
  const bindings = new Bindings(device, liveShader, scenery, false, uniforms);
  bindings.buffers.add(buffer);
  let shownStars: Uint32Array | undefined;

  function show({ parts, catalogue, gain }: LivePlan): void {
    scenery.checkAlive();
    parts.forEach((part, i) => part && device.queue.writeBuffer(buffer, i * PART_BYTES, part));
    scenery.setState({ starGain: gain });
    if (catalogue === shownStars) return;
    const stars = newStars(scenery, catalogue);
    if (catalogue) writeRows(scenery, stars, catalogue);
    takeStars(scenery, stars);
    shownStars = catalogue;
  }

  show(first);
  return {
    createRenderer: (options) => createRenderer(bindings, options),
    update: (next) => show(planLive(next)),
    destroy: () => bindings.destroy(),
  };
}
