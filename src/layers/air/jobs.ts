// The jobs that make the air's tables and images.
import { skyViewKernel } from '../../generated/shaders/layers/air/skyView';
import { airTablesKernel } from '../../generated/shaders/layers/air/airTables';
import { curtainsKernel } from '../../generated/shaders/layers/aurora/curtains';
import { flatJob, keyOf, pass, type Job, type Table } from '../../job/job';
import { linearColour, luminance } from '../../math/colour';
import { hashSeeds, type Seed } from '../../math/hash';
import { scale, type Vec3 } from '../../math/vector';
import { AURORA_COLUMNS, PANORAMA, type Outward } from './image';
import { AIR_KINDS } from './kinds';
import type { AirLayer, AuroraLayer } from './index';
import type { AirLight } from './lights';

type Medium = NonNullable<typeof airTablesKernel.values>['medium'];

/** As in wgsl/layers/air/tables.wgsl. */
const TABLE = { width: 64, height: 112 };
/** After the depths, each run scatters the light once more. Deep twilight is lit only by the later ones. */
const RUNS = 4;
/** In scale heights of the gas. */
const TOP = 12.5;
/** In kilometres. */
const EYE_HEIGHT = 0.002;

/** With the Milky Way's faint halo and the scattered share, it makes the zenith 21.6 magnitudes a square arcsecond. */
const AIRGLOW = scale([0.64, 1, 1.95], 0.021);
/** A city centre's zenith, which is 17.3, and the stops over which `pollution` rises to it. */
const [CITY_GLOW, POLLUTION_STOPS] = [1.45, 7];
/** The radiance of a curtain's lower edge, and the share of that which it gives the ground. */
const [AURORA_RADIANCE, AURORA_SPILL] = [0.5, 0.04];
/** An eye shows a sky of luminance Y as SHOWN × Y to the power 1 − ADAPTATION. */
const [SHOWN, ADAPTATION] = [0.038, 0.83];

export const tableOf = (job: Job): Table => ({ key: keyOf(job.passes), job });

/** What a world's air is, wherever the observer and the lights are. */
export interface World {
  layer: AirLayer;
  medium: Medium;
  tables: Table;
}

export function worldOf(layer: AirLayer): World {
  const kind = AIR_KINDS[layer.kind];
  const own = layer.colour ? linearColour(layer.colour, Math.max(...kind.gas)) : kind.gas;
  const hazeExtinction = scale(kind.haze, layer.haze);
  const medium = {
    ...kind,
    gas: scale(own, layer.density),
    hazeExtinction,
    hazeScattering: hazeExtinction.map((channel, i) => channel * kind.hazeAlbedo[i]),
    ozone: scale(kind.ozone, layer.density),
    top: TOP * kind.gasHeight,
    albedo: linearColour(layer.groundColour ?? kind.groundColour),
  };
  let tables: Table | undefined;
  for (let run = 0; run < RUNS; run++)
    tables = tableOf(flatJob(TABLE, 3, pass(airTablesKernel, { medium, run }, { table: tables, cost: 30_000 })));
  // Each run's key holds all the earlier ones, so 64 bits of hash stand in for the last.
  return {
    layer,
    medium,
    tables: { ...tables!, key: `air ${hashSeeds(tables!.key)} ${hashSeeds('again', tables!.key)}` },
  };
}

/** `metres` is the observer's height. */
export function outwardOf({ medium: { radius, top } }: World, metres: number): Outward & { height: number } {
  const height = Math.max(metres / 1000, EYE_HEIGHT);
  return {
    height,
    horizon: -Math.acos(radius / (radius + height)),
    spread: 0.02 + 4 / (1 + (2.5 * height) / top) ** 3,
  };
}

export function panoramaJob(world: World, metres: number, lights: AirLight[], aurora?: AuroraLayer): Job {
  const { layer, medium, tables } = world;
  const shine = layer.drawn ? layer.brightness : 0;
  const town = linearColour(layer.pollutionColour);
  const towns = (CITY_GLOW * (2 ** (POLLUTION_STOPS * layer.pollution) - 1)) / (2 ** POLLUTION_STOPS - 1);
  const params = {
    ...outwardOf(world, metres),
    medium,
    lights,
    lightCount: lights.length,
    airglow: scale(AIRGLOW, layer.airglow),
    townGlow: scale(town, towns / (luminance(town) || 1)),
    nightlight: aurora
      ? linearColour(aurora.colour, AURORA_RADIANCE * AURORA_SPILL * aurora.brightness)
      : ([0, 0, 0] as Vec3),
    refractivity: AIR_KINDS[layer.kind].refractivity * Math.min(layer.density, 2),
    multiple: layer.multiple,
    shine,
    gain: layer.exposure === undefined ? SHOWN * AIR_KINDS[layer.kind].shown : 2 ** layer.exposure,
    adaptation: layer.exposure === undefined ? ADAPTATION : 0,
  };
  return flatJob(PANORAMA, 2, pass(skyViewKernel, params, { table: tables, cost: 8000 * (lights.length + 1) }));
}

/** In seconds. Its noise would lose its digits on a longer circle, so a longer period holds several loops. */
const LONGEST_LOOP = 1200;

export interface Clock {
  time: number;
  period: number;
}

export function curtainsJob(
  layer: AuroraLayer,
  seeds: Seed[],
  { time, period }: Clock,
  world: World,
  metres: number,
): Job {
  const loop = period / Math.ceil((period * layer.speed) / LONGEST_LOOP + 1e-9);
  const [angle, radius] = [(2 * Math.PI * (time % loop)) / loop, (loop * layer.speed) / (2 * Math.PI)];
  const light = AURORA_RADIANCE * layer.brightness;
  const params = {
    ...layer,
    colour: linearColour(layer.colour, light),
    topColour: linearColour(layer.topColour, light),
    fringeColour: linearColour(layer.fringeColour, light),
    clock: [radius * Math.sin(angle), radius * (1 - Math.cos(angle))],
    height: metres / 1000,
    radius: world.medium.radius,
    seed: hashSeeds(...seeds),
  };
  return flatJob(
    { width: AURORA_COLUMNS, height: 1 + layer.curtains },
    2,
    pass(curtainsKernel, params, { cost: 2000 }),
  );
}
