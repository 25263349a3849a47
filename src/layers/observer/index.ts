// The layers of the real sky, as a document has them. plan.ts puts layers that can be drawn in their place.
import * as v from 'valibot';
import { InputError } from '../../errors';
import { quote } from '../../schema/messages';
import { between, colour, described, flag, number, object, oneOf, option } from '../../schema/parts';
import { reading } from '../../schema/tidy';
import { validate } from '../../schema/validate';
import { dateText, instantOf, YEARS } from '../../text/date';
import { unquoted } from '../../text/spelling';
import { drawn, layerSchema, type Cost, type LayerType } from '../../document/layer';
import { withUsualNames } from './usual-names';

export const AXES = ['horizon', 'equatorial', 'globe'] as const;
export const DEFAULT_DATE = '2000-01-01T12:00:00Z';

const date = v.pipe(
  reading(v.string('must be a Date, milliseconds since 1970, or text such as "2027-01-15T20:00:00Z"'), dateText),
  v.check(
    (text) => typeof instantOf(text) === 'number',
    ({ input }) => `${quote(input)} ${instantOf(input)}`,
  ),
);
const RANGES: Record<string, [number, number] | undefined> = {
  date: [Date.UTC(YEARS[0], 0), Date.UTC(YEARS[1], 11, 31)],
  latitude: [-90, 90],
  longitude: [-360, 360],
  height: [-500, 1e8],
};
const [latitude, longitude, height] = ['latitude', 'longitude', 'height'].map((key) => between(...RANGES[key]!));

/** Geolocation gives null for a height that it does not know. */
const orUnknown = <Schema extends v.GenericSchema>(schema: Schema): Schema =>
  reading(schema, (value) => unquoted(value) ?? undefined);

const observer = layerSchema('observer', {
  date: option(date, DEFAULT_DATE, 'The moment, in ISO 8601 with its zone, from 1900 to 2100.'),
  latitude: v.optional(
    described(latitude, "North is positive. With no latitude or longitude, the observer is at the Earth's centre.", {
      unit: '°',
      typical: 51.48,
    }),
  ),
  longitude: v.optional(described(longitude, 'East is positive.', { unit: '°', slider: [-180, 180], typical: 0 })),
  height: orUnknown(option(height, 0, 'Above sea level. It lowers the horizon.', { unit: 'm', slider: [0, 20000] })),
  axes: v.optional(
    described(
      oneOf(AXES),
      '`horizon` has north at −Z and east at +X. `equatorial` has the north pole at +Y and the equinox at +X. `globe` turns with the Earth, with Greenwich at +X. Left out, `horizon` if there is a place.',
    ),
  ),
  ground: flag(true, 'Hides what is below the horizon, in `horizon` axes. Air always has ground.'),
  drawn: drawn('turns the sky'),
});

const realStars = layerSchema('real-stars', {
  faintest: number(8, [-2, 15], 'Leaves out stars fainter than this. The built-in catalogue ends at 8.', {
    unit: 'mag',
    slider: [1, 8],
  }),
  saturation: number(1, [0, 2], 'How strong their colours are.'),
  bloom: number(1, [0, 4], 'Swells the brighter stars, so that constellations stand out. It adds no light.', {
    slider: [0, 2],
  }),
  catalogue: v.optional(
    described(
      v.pipe(v.string('must be text'), v.regex(/^1:[\w-]*$/, 'is not a packed catalogue; give yours to earthSky')),
      'Your own stars in place of the built-in ones, as `earthSky` or `--catalogue` packs them.',
      { control: 'catalogue', typical: '1:' },
    ),
  ),
});

const milkyWay = layerSchema('milky-way', {
  dust: number(1, [0, 4], 'How dark the rifts are.', { slider: [0, 2] }),
  grain: number(1, [0, 1], 'Breaks the star clouds into countless faint stars, where the image is fine enough.'),
  nebulae: number(1, [0, 10], 'The light of the bright nebulae.', { slider: [0, 3] }),
  coreColour: colour('#ffe8cf', 'Towards the bulge.'),
  armColour: colour('#bdd3ff', 'Away from the bulge.'),
});

const constellations = layerSchema('constellations', { colour: colour('#6f9fe0', 'Of the lines.') });

const solarSystem = layerSchema('solar-system', {
  sun: number(1, [0, 10], "Multiplies the Sun's light. At 0 it is not drawn.", { slider: [0, 2] }),
  moon: number(1, [0, 100], "Multiplies the Moon's light. At 0 it is not drawn.", { slider: [0, 4] }),
  planets: number(1, [0, 100], "Multiplies the planets' light.", { slider: [0, 4] }),
  moonSize: number(
    1,
    [0.25, 40],
    'Multiplies the size of the Moon, except where it would then hide the Sun. At 1 it is true.',
    { slider: [1, 10] },
  ),
  earthshine: number(1, [0, 10], "The Earth's light on the Moon's night side.", { slider: [0, 3] }),
  glow: number(1, [0, 10], 'The glare round the Sun and the Moon.', { slider: [0, 3] }),
  drawn: drawn('lights invented planets'),
});

export type ObserverLayer = v.InferOutput<typeof observer>;
export type RealStarsLayer = v.InferOutput<typeof realStars>;
export type MilkyWayLayer = v.InferOutput<typeof milkyWay>;
export type ConstellationsLayer = v.InferOutput<typeof constellations>;
export type SolarSystemLayer = v.InferOutput<typeof solarSystem>;

export function onlyOne([, second]: [path: string, layer: { type: string }][]): void {
  if (second) throw new InputError(`${second[0]}: a sky has one ${second[1].type} layer at most; remove one`);
}

const real = <Schema extends v.GenericSchema<unknown, { type: string }>>(
  schema: Schema,
  help: string,
  cost: Cost,
  rest?: Partial<LayerType<Schema>>,
): LayerType<Schema> => ({
  schema,
  help,
  absorbs: false,
  isObserved: true,
  checkTogether: onlyOne,
  costOf: () => cost,
  ...rest,
});

export const realTypes = {
  'milky-way': real(milkyWay, 'Our own galaxy, with its rifts, nebulae and clusters, and the Magellanic Clouds.', {
    texel: 300,
    setUp: 2e8,
  }),
  'real-stars': real(
    realStars,
    'The stars of our own sky, with their magnitudes and colours.',
    { texel: 40, setUp: 1e8 },
    { isPointlike: true },
  ),
  constellations: real(constellations, 'Lines between the stars of the 88 constellations, one pixel wide.', {
    texel: 40,
  }),
  'solar-system': real(
    solarSystem,
    "The Sun, the Moon and the five bright planets at the observer's moment.",
    { texel: 10 },
    {
      actsOn: ({ isLit }) => Boolean(isLit),
    },
  ),
  observer: real(
    observer,
    'A place on Earth and a moment. Every other layer turns with the stars.',
    { texel: 10 },
    {
      actsOn: () => true,
    },
  ),
};

/** What is left out stays as it was. */
export interface ObserverChange {
  /** A Date, milliseconds since 1970, or ISO 8601 text with an offset or a zone's name. From 1900 to 2100. */
  date?: Date | number | string;
  /** In degrees; north is positive. */
  latitude?: number;
  /** In degrees; east is positive. */
  longitude?: number;
  /** In metres above sea level. `null`, as Geolocation may give, leaves it as it was. */
  height?: number | null;
}

const changeSchema = object({
  date: v.optional(date),
  latitude: v.optional(latitude),
  longitude: v.optional(longitude),
  height: orUnknown(v.optional(height)),
});

/** Plain numbers in range, as a host gives on every frame, skip the schema, which takes several times as long. */
function isPlainlyValid(change: ObserverChange): boolean {
  const isInRange = ([key, value]: [string, unknown]): boolean => {
    const range = RANGES[key];
    return typeof value === 'number' && range !== undefined && value >= range[0] && value <= range[1];
  };
  return change?.constructor === Object && Object.entries(change).every(isInRange);
}

export function checkChange(change: ObserverChange): Partial<ObserverLayer> {
  if (isPlainlyValid(change))
    return { ...change, ...(change.date !== undefined && { date: dateText(change.date) }) } as Partial<ObserverLayer>;
  if (change instanceof Date) throw new InputError('observer: must be an object, such as { date }');
  const checked = validate(changeSchema, withUsualNames(change), 'observer');
  return Object.fromEntries(Object.entries(checked).filter(([, value]) => value !== undefined));
}
