import { milkyWayKernel } from '../../generated/shaders/layers/milkyWay/milkyWay';
import { pass, type Pass, type Table } from '../../job/job';
import { once } from '../../job/once';
import { finishNow } from '../../job/slices';
import { linearColour } from '../../math/colour';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds, type Seed } from '../../math/hash';
import { Random } from '../../math/random';
import { add, normalize, scale, type Vec3 } from '../../math/vector';
import { indexCaps } from '../../stars/grid';
import { always, type LayerDefinition } from '../../document/definition';
import type { ListedStars } from '../../document/star-settings';
import { directionAt, GALACTIC, vectorAt } from '../../astronomy/axes';
import { valueAt } from '../../astronomy/packing';
import { MAP, PATCH_KINDS, type Cluster, type Patch } from '../../astronomy/sights';
import { colourOf, fluxAt } from '../../stars/starlight';
import { starsElement } from '../stars/plan';
import { milkyWay, type MilkyWayLayer } from './index';

const PATCH_WORDS = 14;
const INDEX_ROWS = 96;
/** A patch's light ends this many of its radii out, and it is blurred by texels up to this size. */
const PATCH_REACH = 2.2;
const WIDEST_BLUR = 0.012;

/** wgsl/layers/milkyWay/patches.wgsl reads it. */
function recordOf({ at, across, squash, angle, kind, light, hollow }: Patch): number[] {
  // A position angle runs from north through east, which is anticlockwise as seen.
  const [, axis, centre] = frameOf(directionAt(...at), angle);
  const { colour, isGas } = PATCH_KINDS[kind];
  const radius = radians(across / 2);
  return [
    ...centre,
    PATCH_REACH * radius + 2 * WIDEST_BLUR,
    ...axis,
    radius,
    ...linearColour(colour, light),
    squash,
    hollow,
    +isGas,
  ];
}

type MapTable = Table & { index: number };

/** The map's texels, with the starlight's level and the dark clouds' depth in each word; then the patches and their index. */
function tableOf(levels: string, clouds: string, patches: Patch[]): MapTable {
  const records = patches.map(recordOf);
  const index = levels.length + records.length * PATCH_WORDS;
  const caps = records.map(([x, y, z, reach]) => ({ centre: [x, y, z] as Vec3, radius: 1.02 * reach }));
  const cells = finishNow(indexCaps(caps, INDEX_ROWS, levels.length, PATCH_WORDS));
  const data = new Uint32Array(index + cells.length);
  for (let i = 0; i < levels.length; i++) data[i] = valueAt(levels, i) | (valueAt(clouds, i) << 8);
  new Float32Array(data.buffer).set(records.flat(), levels.length);
  data.set(cells, index);
  return { key: 'milky way', data, index };
}

const loadData = once(async () => {
  const { levels, clouds, patches, clusters } = await import('../../generated/earth/milky-way');
  return { table: tableOf(levels, clouds, patches), clusters };
});

function mapPass(layer: MilkyWayLayer, table: MapTable, seeds: Seed[]): Pass {
  const { brightness } = layer;
  const params = {
    ...layer,
    frame: GALACTIC,
    coreColour: linearColour(layer.coreColour, brightness),
    armColour: linearColour(layer.armColour, brightness),
    nebulae: layer.nebulae * brightness,
    mapSize: [MAP.columns, MAP.rows],
    index: table.index,
    indexRows: INDEX_ROWS,
    seed: hashSeeds(...seeds),
  };
  return pass(milkyWayKernel, params, { table, cost: 6000 });
}

/** Its members that are too faint for the catalogue are invented, as direction and flux. */
function membersOf({ at, across, magnitude, isGlobular }: Cluster, random: Random, brightness: number): number[] {
  const centre = vectorAt(...at);
  const count = Math.round(isGlobular ? 500 : Math.min(30 + 130 * across, 220));
  const core = radians(across / (isGlobular ? 8 : 3.5));
  const brightest = fluxAt(isGlobular ? magnitude + 6.3 : Math.max(8.1, magnitude + 4.2));
  return Array.from({ length: count }, (_, rank) => {
    // Plummer's model, cut off short of its long tail.
    const radius = core / Math.sqrt((0.93 * random.next()) ** (-2 / 3) - 1);
    const offset = scale(normalize([random.normal(), random.normal(), random.normal()]), radius);
    const index = isGlobular || random.chance(0.12) ? random.between(0.5, 1.3) : random.between(-0.1, 0.45);
    const flux = brightness * brightest * (1 + rank / 8) ** (isGlobular ? -0.45 : -1.1);
    return [...normalize(add(centre, offset)), ...scale(colourOf(index), flux)];
  }).flat();
}

const starsOf = (clusters: Cluster[], brightness: number): ListedStars => ({
  key: ['clusters', brightness],
  count: 200 * clusters.length,
  list: () => Float32Array.from(clusters.flatMap((each, i) => membersOf(each, new Random('cluster', i), brightness))),
  glaresOf: () => [],
});

export const definition: LayerDefinition<MilkyWayLayer> = {
  type: milkyWay,
  async prepare(layer, { seeds }) {
    const { table, clusters } = await loadData();
    return always(
      {
        phase: 'far',
        absorbs: 'dust',
        peak: layer.brightness * (20 + 4 * layer.nebulae),
        plan: () => [mapPass(layer, table, seeds)],
      },
      starsElement(starsOf(clusters, layer.brightness)),
    );
  },
};
