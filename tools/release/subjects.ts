// What a release's reference pictures show.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BakeOptions } from '../../src';
import type { EarthSkyOptions } from '../../src/earth';
import { STYLES } from '../../src/compose/options';
import type { Library, Source } from './sources';

export interface Subject {
  name: string;
  source: Source;
  options: BakeOptions;
}

interface Described {
  const?: string;
  enum?: string[];
  oneOf?: Described[];
  items?: Described;
  properties?: Record<string, Described>;
}

const PICTURED_SEEDS = [1, 2, 3, 7, 42, 'orion', 'level 3', 'Ångström 星'];
const SAVED = 'test/fixtures/saved';
const PANORAMA: BakeOptions = { layout: 'equirect', size: 256 };

const through = (fov: number, direction: [number, number] = [0, 20]): BakeOptions => ({
  layout: 'perspective',
  size: 192,
  view: { direction, fov },
});

/** A wide view, and a close one for the octaves that a wide view fades out. */
const LAYER_VIEWS: Record<string, [BakeOptions, BakeOptions] | []> = {
  'deep-field': [through(100), through(5, [94, 18])],
  sun: [through(20, [0, 15]), through(4, [0, 15])],
  fractal: [through(150, [0, 90]), through(20, [30, 50])],
  volume: [through(40), through(8, [5, 22])],
  planet: [through(26), through(6, [5, 22])],
  'black-hole': [through(35), through(10, [3, 21])],
  inside: [through(100), through(12, [5, 22])],
  backdrop: [through(100), through(20, [30, 35])],
  image: [through(45, [0, 0]), through(6, [5, 2])],
  // With no observer these are in equatorial axes, at the start of 2000: Sagittarius, Orion, and the Sun and the Moon.
  'milky-way': [through(70, [179, -24]), through(8, [179, -24])],
  'real-stars': [through(50, [5, 5]), through(8, [6, -3])],
  constellations: [through(60, [5, 5]), through(25, [6, 3])],
  'solar-system': [through(6, [168.72, -23.03]), through(0.7, [227.54, -10.9])],
  // These have no light of their own. The real skies and the moving ones show what they do.
  observer: [],
  world: [],
  traveller: [],
  air: [through(100, [30, 25]), through(20, [180, 5])],
  aurora: [through(80, [0, 35]), through(20, [0, 30])],
  clouds: [through(60, [0, 25]), through(20, [0, 10])],
};
const USUAL_VIEWS = [through(50), through(6, [5, 22])];
/** Stops for the layers that are so faint that a black picture would pass for them. */
const EXPOSURES: Record<string, number> = { 'deep-field': 7, 'nebula-dark': 2, backdrop: 3, shell: 2 };
/** What a layer needs in order to show. The layer itself stays first, which is where the tests look for it. */
const COMPANIONS: Record<string, object[]> = {
  air: [{ type: 'sun' }],
  clouds: [{ type: 'sun', direction: [120, 40] }],
};

const PAINTED = 'painted.png';
/** The options that a layer cannot do without. */
const REQUIRED: Record<string, object> = { image: { src: PAINTED } };

/** Every layer that moved in version 1, part of the way through its loop. */
const IN_MOTION = {
  version: 1,
  time: 137,
  layers: [
    { type: 'fractal', field: { kind: 'fbm' }, direction: [25, 35], size: 30 },
    { type: 'galaxy', direction: [-25, 30] },
    { type: 'band', brightness: 0.5 },
    { type: 'nebula', direction: [25, 5] },
    { type: 'volume', direction: [-25, 0], size: 25 },
    { type: 'sun' },
  ],
};

/** The same for version 2, and the layers that came with it. */
const IN_MOTION_2 = {
  version: 2,
  time: 137,
  layers: [
    { type: 'inside', brightness: 0.3 },
    { type: 'black-hole', direction: [0, 33], size: 4 },
    { type: 'fractal', look: 'star-clouds', direction: [-35, 12], size: 30 },
    { type: 'galaxy', kind: 'interacting', direction: [-33, 33], size: 20 },
    { type: 'shell', direction: [33, 33], size: 25 },
    { type: 'sun', direction: [35, 10], size: 10, turns: 1 },
    { type: 'planet', kind: 'gas-giant', direction: [-11, 11], size: 18, light: [-140, 20] },
    { type: 'planet', kind: 'ocean', direction: [11, 11], size: 18, light: [-140, 20] },
    { type: 'aurora', azimuth: 180 },
  ],
};

/** A day with a moon in its orbit, and a ringed planet with a moon's shadow, seen from beside the origin. */
const MOVING: Record<string, [object[], BakeOptions]> = {
  world: [
    [
      { type: 'stars' },
      { type: 'sun', size: 10 },
      { type: 'planet', direction: [-90, 5], size: 20, period: 9, inclination: 10 },
      { type: 'world', hour: 15.5, day: 40.2 },
    ],
    PANORAMA,
  ],
  traveller: [
    [
      { type: 'stars', depth: 1e9 },
      { type: 'sun', position: [-1e11, 0, 1e11] },
      { type: 'planet', kind: 'gas-giant', rings: 1, position: [0, 0, -3e8], radius: 6e7, pole: [0.2, 1, 0.35] },
      { type: 'planet', position: [-1.2e8, 1e7, -1.8e8], radius: 5e6 },
      { type: 'traveller', position: [1e7, 2e7, 0], velocity: [0, 0, -1e8] },
    ],
    through(50, [0, 0]),
  ],
};

const MAPS = { colourMap: PAINTED, heightMap: PAINTED, nightMap: PAINTED };

/** A user's pictures, in the ways that a layer's defaults do not show. */
const PICTURED: Record<string, [object[], BakeOptions]> = {
  equirect: [[{ type: 'image', src: PAINTED, layout: 'equirect', madeFor: 'godot', rotation: 20 }], PANORAMA],
  cube: [
    [{ type: 'band' }, { type: 'image', src: PAINTED, layout: 'cube', blend: 'add', colours: 'linear' }],
    PANORAMA,
  ],
  maps: [[{ type: 'planet', kind: 'ocean', light: [-100, 10], ...MAPS }], through(22)],
  'cloud-map': [[{ type: 'planet', kind: 'desert', cloudMap: PAINTED }], through(22)],
};

const PARANAL = { place: '24.63S 70.4W', height: 2635, date: '2027-07-04T03:00:00Z' };
const LONDON = { latitude: 51.48, longitude: 0, date: '2027-01-15T20:00:00Z' };
const DUBLIN = { place: '53.4,-6.3', date: '2027-01-11T12:00Z' };
const ORION = 'ra,dec,mag,bv\n88.79,7.41,0.45,1.5\n78.63,-8.2,0.18,-0.03\n81.28,6.35,1.64,-0.22\n84.05,-1.2,1.69,-0.18';

/** Each has a date, since the default is now. */
const REAL_SKIES: Record<string, [EarthSkyOptions, BakeOptions]> = {
  night: [PARANAL, PANORAMA],
  dusk: [{ latitude: 46.5, longitude: 8, date: '2027-03-11T18:00:00Z' }, through(60, [265, 20])],
  day: [{ place: `33°52'S 151°12'E`, date: '2027-07-04T15:00+10:00' }, PANORAMA],
  moon: [LONDON, through(0.7, [228.11, 43.31])],
  eclipse: [{ latitude: 25.69, longitude: 32.64, date: '2027-08-02T10:05:00Z' }, through(2, [195.6, 81.79])],
  'no-air': [{ ...PARANAL, air: false, seed: 'other' }, through(70, [213, 25])],
  constellations: [{ ...LONDON, constellations: true }, through(50, [140, 38])],
  equatorial: [{ axes: 'equatorial', date: '2099-12-31T00:00:00Z' }, through(6, [79.3, 41.3])],
  globe: [{ axes: 'globe', date: '1969-07-20T20:17:00Z' }, PANORAMA],
  showers: [{ ...DUBLIN, weather: 'showers' }, through(70)],
  metar: [{ ...DUBLIN, weather: 'EIDW 111200Z 24012KT 9999 BKN025 11/07 Q1009' }, through(70)],
  catalogue: [{ axes: 'equatorial', date: LONDON.date, catalogue: ORION }, through(22, [6, 0])],
};

/** Each layer with today's defaults: nothing but its type and its kind, its look or its field's kind, as a release's JSON Schema lists them. */
function bareLayers(schema: Described): [name: string, layer: { type: string }][] {
  return schema.properties!.layers.items!.oneOf!.flatMap(({ properties }) => {
    const { type, kind, look, field } = properties!;
    const bare = { type: type.const!, ...REQUIRED[type.const!] };
    const kinds = (kind?.enum ?? []).slice(1).map((name) => [name, { kind: name }] as const);
    const looks = (look?.enum ?? []).slice(1).map((name) => [name, { look: name }] as const);
    const fields = (field?.oneOf ?? [])
      .map((each) => each.properties!.kind.const!)
      .map((name) => [name, { field: { kind: name } }] as const);
    const variants = [...kinds, ...looks, ...fields].map(([name, more]) => [
      `${bare.type}-${name}`,
      { ...bare, ...more },
    ]);
    return [[bare.type, bare], ...variants] as [string, { type: string }][];
  });
}

export function subjectsOf({ presets, airPresets }: Library, schema: Described): Subject[] {
  const skies = [
    ...Object.keys(presets).map((preset) => ({ name: `preset-${preset}`, source: { preset } })),
    ...Object.keys(airPresets).map((airPreset) => ({ name: `air-preset-${airPreset}`, source: { airPreset } })),
    ...PICTURED_SEEDS.map((seed, i) => ({ name: `seed-${i}`, source: { seed } })),
    ...STYLES.map((style) => ({ name: `style-${style}`, source: { composed: [style, { style }] } as Source })),
    ...readdirSync(SAVED).map((file) => ({
      name: `saved-${basename(file, '.json')}`,
      source: { document: JSON.parse(readFileSync(join(SAVED, file), 'utf8')) },
    })),
    { name: 'in-motion', source: { document: IN_MOTION } },
    { name: 'in-motion-2', source: { document: IN_MOTION_2 } },
  ];
  return [
    ...skies.flatMap(({ name, source }) => [
      { name: `${name}-panorama`, source, options: PANORAMA },
      { name: `${name}-ahead`, source, options: through(60) },
    ]),
    ...Object.entries(REAL_SKIES).map(([name, [earth, options]]) => ({
      name: `earth-${name}`,
      source: { earth },
      options,
    })),
    ...Object.entries(PICTURED).map(([name, [layers, options]]) => ({
      name: `own-${name}`,
      source: { document: { version: 2, layers } },
      options,
    })),
    ...bareLayers(schema).flatMap(([name]) => {
      const [layers, options] = MOVING[name] ?? [];
      return options ? { name: `moving-${name}`, source: { document: { version: 2, layers } }, options } : [];
    }),
    ...bareLayers(schema).flatMap(([name, layer]) => {
      const document = { version: 2, exposure: EXPOSURES[name], layers: [layer, ...(COMPANIONS[layer.type] ?? [])] };
      return (LAYER_VIEWS[layer.type] ?? USUAL_VIEWS).map((options, isClose) => ({
        name: `layer-${name}-${isClose ? 'close' : 'wide'}`,
        source: { document },
        options,
      }));
    }),
  ];
}

/** Every layer with its defaults in each version, since a layer may be newer than its document's version. */
export const defaultsOf = (schema: Described): Source[] =>
  schema.properties!.version.enum!.flatMap((version) =>
    bareLayers(schema).map(([, layer]) => ({ document: { version, layers: [layer] } })),
  );
