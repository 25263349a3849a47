import { deepFieldKernel } from '../../generated/shaders/layers/deepField';
import { pass, type Pass, type Cap, type Table } from '../../job/job';
import { Recent } from '../../job/recent';
import { finishNow } from '../../job/slices';
import { linearColour } from '../../math/colour';
import { frameOf, radians, toAngles } from '../../math/directions';
import { indexCaps } from '../../stars/grid';
import { singleElement, type LayerContext } from '../../document/definition';
import { indexRows, reachOf, RECORD_WORDS } from './cost';
import { merged, scatter, type Galaxy } from './galaxies';
import type { DeepFieldLayer } from './schema';
import { deepField } from './index';

/** As wgsl/layers/deepField.wgsl reads it. */
function recordOf(
  { centre, radius, rotation, squash, disc, bulge, winding, redshift }: Galaxy,
  reach: number,
): number[] {
  const [axis] = frameOf(toAngles(centre), rotation);
  return [...centre, reach, ...axis, radius, squash, disc, bulge, winding, redshift];
}

interface Galaxies {
  table: Table;
  /** Where the index lies in the table, and its rows. */
  index: number;
  rows: number;
  cost: number;
}

function galaxiesOf(layer: DeepFieldLayer, { seeds, footprint }: LayerContext, key: string): Galaxies {
  const galaxies = merged(scatter(layer, seeds), footprint);
  const reaches = galaxies.map(({ radius }) => reachOf(radius, footprint));
  const caps = galaxies.map(({ centre }, i): Cap => ({ centre, radius: 1.05 * reaches[i] }));
  const indexStart = galaxies.length * RECORD_WORDS;
  const rows = indexRows(layer, footprint);
  const index = finishNow(indexCaps(caps, rows, 0, RECORD_WORDS));
  const data = new Uint32Array(indexStart + index.length);
  const floats = new Float32Array(data.buffer);
  galaxies.forEach((galaxy, i) => floats.set(recordOf(galaxy, reaches[i]), i * RECORD_WORDS));
  data.set(index, indexStart);
  const region = radians(layer.spread / 2);
  const overlap = caps.reduce((sum, { radius }) => sum + radius ** 2, 0) / Math.min(region, 2) ** 2;
  return { table: { key, data }, index: indexStart, rows, cost: 100 + 1000 * Math.min(overlap, caps.length) };
}

/** Every update plans every layer, and this one takes milliseconds. */
const recent = new Recent<Galaxies>(4);

function plan(layer: DeepFieldLayer, context: LayerContext): Pass[] {
  const key = JSON.stringify([layer, context.seeds, context.footprint]);
  const { table, index, rows, cost } = recent.get(key) ?? recent.set(key, galaxiesOf(layer, context, key));
  const params = {
    index,
    rows,
    coreColour: linearColour(layer.coreColour, layer.brightness),
    armColour: linearColour(layer.armColour, layer.brightness),
  };
  return [pass(deepFieldKernel, params, { table, cost })];
}

export const definition = singleElement(deepField, plan);
