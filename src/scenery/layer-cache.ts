// A layer baked on its own is a table, which `TableCache` keeps for as long as the layer stays the same.
import { InputError } from '../errors';
import { recordLayerKernel } from '../generated/shaders/stack/recordLayer';
import { replayLayerKernel } from '../generated/shaders/stack/replayLayer';
import { keyOf, pass, type Pass, type Table } from '../job/job';
import type { SkyGeometry } from '../planner/layouts';
import type { PlannedLayer, Stacking } from '../planner/plan';
import { largestBinding } from '../gpu/device';

const WORDS = 2;
/** A layer within this many radians of its centre covers under 4% of the sky, and is not worth a whole sky's memory. */
const SMALLEST_RADIUS = 0.4;

// Dust is stored as one depth, which cannot describe a solid body or a filter.
const isCached = ({ passes: [first], absorbs }: PlannedLayer): boolean =>
  first && (!absorbs || absorbs === 'dust') && (first.bounds?.radius ?? Math.PI) >= SMALLEST_RADIUS;

function tableOf(geometry: SkyGeometry, start: Pass, own: Pass[]): Table {
  const [{ bounds }] = own;
  const passes = [{ ...start, bounds }, ...own, pass(recordLayerKernel, {}, { bounds })];
  return { key: keyOf(own), job: { ...geometry, words: WORDS, passes } };
}

/** Stacks a sky by replaying each large layer from its table. */
export function layerCache(device: GPUDevice, geometry: SkyGeometry): Stacking {
  const bytes = 4 * WORDS * geometry.width * geometry.height;
  const limit = largestBinding(device);
  if (bytes > limit) {
    throw new InputError(
      `cacheLayers: a layer takes ${bytes} bytes and this device binds at most ${limit}; lower size, or leave it off`,
    );
  }
  return (start, layers) => {
    const needsStart = !layers.length || !layers.every(isCached) || Boolean(layers[0].passes[0].bounds);
    const stack = layers.flatMap((layer, index) => {
      const { passes } = layer;
      if (!isCached(layer)) return passes;
      const params = { blends: Number(needsStart || index > 0) };
      const replay = pass(replayLayerKernel, params, {
        bounds: passes[0].bounds,
        table: tableOf(geometry, start, passes),
      });
      // As idle passes, the layer's own keep their tables on the device.
      return [replay, ...passes.map((own) => ({ ...own, idle: true }))];
    });
    // Both are compiled from the start, so that a layer can grow into the cache or shrink out of it without a stall.
    const ready = [pass(replayLayerKernel, { blends: 1 }, { idle: true }), pass(recordLayerKernel, {}, { idle: true })];
    return [{ ...start, idle: !needsStart }, ...stack, ...ready];
  };
}
