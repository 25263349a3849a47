import * as v from 'valibot';
import { InputError } from '../../errors';
import { degrees, frameOf, toAngles } from '../../math/directions';
import { dot, type Vec2 } from '../../math/vector';
import { flag, object, seed } from '../../schema/parts';
import { reading, tidy } from '../../schema/tidy';
import { validate } from '../../schema/validate';
import type { SkyDocument } from '../../layers';
import { air as airType, isAir } from '../../layers/air';
import { COUNT_SLOPE } from '../../stars/population';
import { warnInConsole } from '../../text/warn';
import { directionAt, GALACTIC } from '../../astronomy/axes';
import { readCatalogue } from '../../astronomy/catalogue';
import { checkObserver, observerEntries, type ObserverOptions } from './observer';
import { STAR_SCALE } from '../../stars/starlight';
import { withUsualNames } from '../../layers/observer/usual-names';
import { checkWeather, weatherEntries, withWeather, type WeatherOptions } from './weather';
import { CLEAR_HAZE } from './weather/visibility';

export interface EarthSkyOptions extends ObserverOptions, WeatherOptions {
  /** Air, with its day and night; or options of its layer, such as `{ pollution: 0.5 }`. Default: true, unless the axes have no horizon. */
  air?: boolean | AirOptions;
  /** Draws the lines of the constellations. Default false. */
  constellations?: boolean;
  /**
   * Your own stars in place of the built-in ones: rows of right ascension and declination in degrees for J2000, visual
   * magnitude and optionally B−V, as a list. Or the text of a CSV file, whose header may name other columns and units.
   */
  catalogue?: string | readonly (ArrayLike<number> | { ra: number; dec: number; mag: number; bv?: number })[];
  /** Varies what is invented: the faintest stars and the finest dust. Default 0. */
  seed?: number | string;
}

type Layers = SkyDocument['layers'];
type AirOptions = Omit<Extract<Layers[number], { type: 'air' }>, 'type'>;

const schema = object({
  ...observerEntries,
  ...weatherEntries,
  air: v.optional(reading(v.unknown(), (given) => tidy(v.boolean(), given))),
  constellations: flag(false, ''),
  seed: v.optional(seed()),
  catalogue: v.optional(v.unknown()),
});

/** The built-in catalogue's count and limit. */
const [LISTED, FAINTEST] = [41_411, 8];
const INVENTED = 200_000;
const GLOW_IN_AIR = 0.6;

const short = (value: number): number => Number(value.toFixed(3));
const placed = (ascension: number, declination: number): Vec2 => directionAt(ascension, declination).map(short) as Vec2;

/** They go on from the catalogue's last star, in number and in light. */
function faintStars(): Layers[number] {
  const direction = toAngles(GALACTIC[2]);
  const [right, up] = frameOf(direction);
  const brightest = Math.log10(LISTED) / COUNT_SLOPE - 1.5;
  return {
    type: 'stars',
    name: 'Faint stars',
    count: INVENTED,
    brightest: short(brightest),
    brightness: short(STAR_SCALE * 10 ** (0.4 * (brightest - FAINTEST))),
    direction: direction.map(short) as Vec2,
    rotation: short(degrees(Math.atan2(dot(GALACTIC[0], up), dot(GALACTIC[0], right)))),
    concentration: 0.45,
    fringes: 0.8,
    openClusters: 0,
    globularClusters: 0,
  };
}

/** A layer's `rotation` is that of its long axis from the west, and a position angle is from the north. */
const nearGalaxies = (): Layers => [
  {
    type: 'galaxy',
    name: 'Andromeda Galaxy',
    direction: placed(10.685, 41.269),
    size: 3.1,
    inclination: 74,
    rotation: 38 + 90,
    winding: 0.9,
    bulge: 1.6,
    brightness: 0.4,
    knots: 0.4,
    turns: 0,
  },
  {
    type: 'galaxy',
    name: 'Triangulum Galaxy',
    kind: 'flocculent',
    direction: placed(23.462, 30.66),
    size: 1.15,
    inclination: 55,
    rotation: 23 + 90,
    brightness: 0.25,
    turns: 0,
  },
];

function packCatalogue(catalogue: unknown): string {
  const { packed, warnings } = readCatalogue(catalogue);
  for (const warning of warnings) warnInConsole(`catalogue: ${warning}`);
  return packed;
}

const airSchema = object({ air: airType.schema });

/** Those that were given, in their clean spelling. The document stays as small as it can be. */
function checkAir(given: unknown): AirOptions {
  if (typeof given === 'boolean' || given === undefined) return {};
  if (typeof given !== 'object' || !given || Array.isArray(given))
    throw new InputError("air: must be true, false, or the air layer's options, such as { pollution: 0.5 }");
  const options = { air: { type: 'air', ...given } };
  validate(airSchema, options, 'options');
  const { air } = tidy(airSchema, options) as typeof options;
  return Object.fromEntries(Object.entries(air).filter(([, value]) => value !== undefined));
}

/** The real sky from a place on Earth at a moment, as a small document. */
export function earthSky(options: EarthSkyOptions): SkyDocument {
  // A catalogue may be longer than any list that a schema takes, so it is left out of the check.
  const isObject = typeof options === 'object' && options && !Array.isArray(options);
  const outline = isObject ? { ...withUsualNames(options), catalogue: undefined } : options;
  const { weather, stationHeight, ...others } = validate(schema, outline, 'options');
  const { air: givenAir, constellations, seed: own, catalogue: spelt, ...rest } = others;
  const airOptions = checkAir(givenAir);
  const wantsAir = givenAir === undefined ? undefined : Boolean(givenAir);
  // One under another spelling, such as `catalog`, has come through the schema.
  const catalogue = options.catalogue ?? spelt;
  const standpoint = checkObserver(rest as ObserverOptions);
  const { date, latitude, longitude, height, axes } = standpoint;
  const observer = Object.entries({ date, latitude, longitude, height: height || undefined, axes });
  const hasHorizon = (axes ?? 'horizon') === 'horizon';
  if (wantsAir && !hasHorizon)
    throw new InputError(`air: needs a horizon, which ${axes} axes lack; leave out one or the other`);
  const air = wantsAir ?? hasHorizon;
  checkWeather({ weather, stationHeight }, wantsAir);
  const layers: Layers = [
    ...nearGalaxies(),
    faintStars(),
    { type: 'milky-way' },
    { type: 'real-stars', ...(catalogue !== undefined && { catalogue: packCatalogue(catalogue), faintest: 15 }) },
    ...(constellations ? [{ type: 'constellations' as const }] : []),
    // Air makes a glow of its own.
    ...(air
      ? ([
          { type: 'solar-system', glow: GLOW_IN_AIR },
          { type: 'air', haze: CLEAR_HAZE },
        ] as const)
      : [{ type: 'solar-system' } as const]),
    { type: 'observer', ...Object.fromEntries(observer.filter(([, value]) => value !== undefined)) },
  ];
  const weathered = weather === undefined ? layers : withWeather(layers, standpoint, weather, stationHeight);
  return {
    version: 2,
    ...(own !== undefined && { seed: own }),
    layers: weathered.map((layer) => (isAir(layer) ? { ...layer, ...airOptions } : layer)),
  };
}
