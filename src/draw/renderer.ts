import { BUFFER, STAGE } from '../gpu/device';
import { packFrame, type SkyFrame } from './frame';
import { passFormatOf, type RendererOptions } from './pipeline';
import { PipelineCache } from './pipeline-cache';
import { wholeDrawFor } from './whole';
import type { Bindings } from './bindings';

/** A draw inside a render bundle. */
export interface RecordedDraw {
  /** Changes the camera and settings with which the bundle replays. */
  set(frame: SkyFrame): void;
  /** True once the sky has gained many more stars, moving bodies, near stars or finer detail, needed more room for its suns, or begun its first fade. Record the bundle again to show them. */
  readonly outdated: boolean;
}

export interface SkyRenderer {
  /** Draws behind everything, before or after opaque geometry. It sets the pipeline and bind groups 0 and 1. */
  draw(pass: GPURenderPassEncoder, frame: SkyFrame): void;
  draw(bundle: GPURenderBundleEncoder, frame: SkyFrame): RecordedDraw;
  draw(encoder: GPURenderPassEncoder | GPURenderBundleEncoder, frame: SkyFrame): RecordedDraw | undefined;
  /** Destroying the sky does this too. */
  destroy(): void;
}

const SLOT = 256;
/** Each draw writes a slot of its own, or all the draws in a submit would see the last camera. */
const PASS_SLOTS = 1024;
/** Bundles are replayed long after they are recorded, so their slots are in a ring that passes do not turn. */
const BUNDLE_SLOTS = 256;

export function createRenderer(bindings: Bindings, options: RendererOptions): SkyRenderer {
  const { device, shader, scenery } = bindings;
  scenery.checkAlive();
  const format = passFormatOf(device, bindings.isDome, options);
  const label = 'warpsky frame';
  const layout = device.createBindGroupLayout({
    label,
    entries: [{ binding: 0, visibility: STAGE.vertex | STAGE.fragment, buffer: { hasDynamicOffset: true } }],
  });
  const pipelines = new PipelineCache(device, shader, format, [bindings.bindGroupLayout, layout]);
  // An update that is under way does not know to wait for this renderer.
  for (const switches of [scenery.switches, ...scenery.expectedSwitches])
    for (const isOpaque of [false, true]) pipelines.get(switches, isOpaque);
  scenery.drawers.add(pipelines);
  const size = SLOT * (PASS_SLOTS + BUNDLE_SLOTS);
  const buffer = device.createBuffer({ label, size, usage: BUFFER.uniform | BUFFER.copyDestination });
  bindings.buffers.add(buffer);
  const frames = device.createBindGroup({ label, layout, entries: [{ binding: 0, resource: { buffer, size: SLOT } }] });
  let [passDraws, bundleDraws] = [0, 0];
  let destroyed = false;

  function write(offset: number, frame: SkyFrame): void {
    scenery.checkAlive();
    if (destroyed) throw new Error('this renderer has been destroyed; create another');
    device.queue.writeBuffer(buffer, offset, packFrame(bindings.onFrame(frame), format.reversedZ));
  }

  function draw(encoder: GPURenderPassEncoder | GPURenderBundleEncoder, frame: SkyFrame): RecordedDraw | undefined {
    const isBundle = 'finish' in encoder;
    const offset = SLOT * (isBundle ? PASS_SLOTS + (bundleDraws++ % BUNDLE_SLOTS) : passDraws++ % PASS_SLOTS);
    write(offset, frame);
    const { bindGroup } = bindings;
    // A bundle's sky and its opacity can both change after it is recorded.
    const isOpaque = !isBundle && (frame.opacity ?? 1) >= 1;
    const switches = isBundle ? wholeDrawFor(scenery.switches) : scenery.switches;
    encoder.setPipeline(pipelines.get(switches, isOpaque));
    encoder.setBindGroup(0, bindGroup);
    encoder.setBindGroup(1, frames, [offset]);
    encoder.draw(3);
    if (!isBundle) return undefined;
    // A host that never asks whether its bundle is outdated must still see every sun.
    scenery.keepsAtlas ??= true;
    return {
      set: (next) => write(offset, next),
      get outdated() {
        scenery.keepsAtlas = false;
        return bindGroup !== bindings.bindGroup || (scenery.switches & ~switches) !== 0;
      },
    };
  }

  return {
    draw: draw as SkyRenderer['draw'],
    destroy() {
      destroyed = true;
      scenery.drawers.delete(pipelines);
      bindings.buffers.delete(buffer);
      buffer.destroy();
    },
  };
}
