// The jobs that make the air's look-up tables.
import { skyViewKernel } from '../../generated/shaders/layers/air/skyView';
import { airTablesKernel } from '../../generated/shaders/layers/air/airTables';
import { hazeKernel } from '../../generated/shaders/layers/air/haze';
import { HAZE_JOB } from '../../document/haze';
import type { Overcast } from '../../document/traits';
import { flatJob, pass, tableOf, type Job, type Table } from '../../job/job';
import { linearColour, luminance } from '../../math/colour';
import { hashSeeds } from '../../math/hash';
import { scale, type Vec3 } from '../../math/vector';
import { AIR_KINDS } from './kinds';
import type { AirLayer } from './index';
import type { AirLight } from './lights';
import { meanShadeOf, meterOf } from './overcast';
import { refractivityOf } from './refraction';
import { SKY_VIEW, type Horizon } from './sky-view';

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
/** An eye shows a sky of luminance Y as SHOWN × Y to the power 1 − ADAPTATION. */
const [SHOWN, ADAPTATION] = [0.038, 0.83];

/** What a world's air is, wherever the observer and the lights are. */
export interface Atmosphere {
  layer: AirLayer;
  medium: Medium;
  tables: Table;
}

export function atmosphereOf(layer: AirLayer): Atmosphere {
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
    clouds: meanShadeOf([], kind),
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

export const kilometresOf = (metres: number): number => Math.max(metres / 1000, EYE_HEIGHT);

/** `metres` is the observer's height. */
export function horizonOf({ medium: { radius, top } }: Atmosphere, metres: number): Horizon {
  const height = kilometresOf(metres);
  return { elevation: -Math.acos(radius / (radius + height)), spread: 0.02 + 4 / (1 + (2.5 * height) / top) ** 3 };
}

/** The parameters of wgsl/layers/air/sight.wgsl. */
export type LitAir = NonNullable<typeof skyViewKernel.values>;

export function litAirOf(
  atmosphere: Atmosphere,
  metres: number,
  lights: AirLight[],
  nightlight: Vec3,
  overcasts: Overcast[] = [],
): LitAir {
  const { layer, medium } = atmosphere;
  const { elevation, spread } = horizonOf(atmosphere, metres);
  const shine = layer.drawn ? layer.brightness : 0;
  const town = linearColour(layer.pollutionColour);
  const towns = (CITY_GLOW * (2 ** (POLLUTION_STOPS * layer.pollution) - 1)) / (2 ** POLLUTION_STOPS - 1);
  return {
    height: kilometresOf(metres),
    horizon: elevation,
    spread,
    medium: overcasts.length ? { ...medium, clouds: meanShadeOf(overcasts, medium) } : medium,
    cloudMeter: meterOf(overcasts, metres),
    lights,
    lightCount: lights.length,
    airglow: scale(AIRGLOW, layer.airglow),
    townGlow: scale(town, towns / (luminance(town) || 1)),
    nightlight,
    refractivity: refractivityOf(layer),
    multiple: layer.multiple,
    shine,
    gain: layer.exposure === undefined ? SHOWN * AIR_KINDS[layer.kind].shown : 2 ** layer.exposure,
    adaptation: layer.exposure === undefined ? ADAPTATION : 0,
  };
}

export const skyViewJob = ({ tables }: Atmosphere, air: LitAir): Job =>
  flatJob(SKY_VIEW, 2, pass(skyViewKernel, air, { table: tables, cost: 8000 * (air.lightCount + 1) }));

/** `stops` is the document's exposure, which a scene's materials know nothing of. */
export function hazeJob({ tables }: Atmosphere, air: LitAir, stops: number): Job {
  const exposed = { ...air, gain: air.gain * 2 ** stops };
  return flatJob(
    HAZE_JOB,
    2 * HAZE_JOB.slices,
    pass(hazeKernel, exposed, { table: tables, cost: 14_000 * (air.lightCount + 1) }),
  );
}
