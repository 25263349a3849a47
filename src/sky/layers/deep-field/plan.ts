import { deepFieldKernel } from '../../../generated/shaders';
import { pass, type Pass, type Cap, type Table } from '../../../job/job';
import { Recent } from '../../../job/recent';
import { finishNow } from '../../../job/slices';
import { linearColour } from '../../../math/colour';
import { frameOf, radians, toAngles } from '../../../math/directions';
import { Random } from '../../../math/random';
import { add, normalize, scale, transform, type Vec3 } from '../../../math/vector';
import { indexCaps } from '../../grid';
import type { LayerContext } from '../../layer';
import type { DeepFieldLayer } from './index';

export { deepField as type } from './index';

const RECORD_WORDS = 13;
const INDEX_ROWS = 96;

/** Each galaxy's cap, and its record as wgsl/layers/deepField.wgsl reads it. */
function scatter(layer: DeepFieldLayer, { seeds, footprint }: LayerContext): (Cap & { record: number[] })[] {
  const random = new Random(...seeds);
  const frame = frameOf(layer.direction);
  const anywhere = (): Vec3 => {
    const [z, angle] = [random.between(Math.cos(radians(layer.spread / 2)), 1), random.between(0, 2 * Math.PI)];
    return transform(frame, [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z]);
  };
  const groups = Array.from({ length: 12 }, anywhere);
  const groupRadius = radians(Math.min(layer.spread, 120)) / 30;
  return Array.from({ length: layer.count }, () => {
    const grouped = random.chance(layer.clustering);
    const centre = grouped
      ? normalize(add(random.pick(groups), scale([random.normal(), random.normal(), random.normal()], groupRadius)))
      : anywhere();
    // As in a uniform universe, small ones far outnumber large ones.
    const nearness = random.between(1, 150) ** -0.45;
    const radius = radians(layer.size / 2) * nearness;
    const elliptical = random.chance(grouped ? 0.55 : 0.2);
    const light = 0.42 * (0.15 + random.next() ** 2) * (0.6 + nearness);
    const reach = Math.min(3.6 * Math.hypot(0.42 * radius, 0.55 * footprint), 1);
    const [axis] = frameOf(toAngles(centre), random.between(0, 180));
    const squash = random.between(elliptical ? 0.4 : 0.14, 1);
    const winding = random.sign() * random.between(1.8, 3.6);
    const body = elliptical ? [0, 1.6 * light, 0] : [light * squash ** -0.4, light * random.between(0.3, 0.9), winding];
    return {
      centre,
      radius: 1.05 * reach,
      record: [...centre, reach, ...axis, radius, squash, ...body, (1 - nearness) * random.next()],
    };
  });
}

interface Galaxies {
  table: Table;
  /** Where the index lies in the table, and its rows. */
  index: number;
  rows: number;
  cost: number;
}

function galaxiesOf(layer: DeepFieldLayer, context: LayerContext, key: string): Galaxies {
  const galaxies = scatter(layer, context);
  const indexStart = galaxies.length * RECORD_WORDS;
  // Cells much smaller than a texel would only make the index long.
  const rows = Math.min(Math.ceil(1 / Math.max(context.footprint, radians(layer.size) / 8)), INDEX_ROWS);
  const index = finishNow(indexCaps(galaxies, rows, 0, RECORD_WORDS));
  const data = new Uint32Array(indexStart + index.length);
  const floats = new Float32Array(data.buffer);
  galaxies.forEach(({ record }, i) => floats.set(record, i * RECORD_WORDS));
  data.set(index, indexStart);
  const region = radians(layer.spread / 2);
  const overlap = galaxies.reduce((sum, { radius }) => sum + radius ** 2, 0) / Math.min(region, 2) ** 2;
  return { table: { key, data }, index: indexStart, rows, cost: 100 + 1000 * Math.min(overlap, layer.count) };
}

/** Every update plans every layer, and this one takes milliseconds. */
const recent = new Recent<Galaxies>(4);

export function plan(layer: DeepFieldLayer, context: LayerContext): Pass[] {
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
