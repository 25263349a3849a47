// Renders docs/gallery-clouds.md and its pictures.
import { writeFileSync } from 'node:fs';
import * as cloudPresets from '../src/compose/presets/clouds';
import { WEATHER_NAMES } from '../src/compose/earth/weather/names';
import { earthSky } from '../src/earth';
import type { BakeOptions, SkyDocument } from '../src/index';
import { CLOUD_KINDS } from '../src/layers/clouds';
import { sheetOf } from './gallery-earth';
import { render, save } from './gallery-pictures';

type Shot = [SkyDocument, BakeOptions];
type Layer = SkyDocument['layers'][number];
type Options<Type> = Omit<Extract<Layer, { type: Type }>, 'type'>;

/** A quality at which WebP leaves no bands in a clear sky. */
const SMOOTH = 88;

const facing = (azimuth: number, elevation = 24, fov = 56): BakeOptions => ({
  view: { direction: [azimuth, elevation], fov },
});
const sun = (azimuth: number, elevation: number, more: Options<'sun'> = {}): Layer => ({
  type: 'sun',
  direction: [azimuth, elevation],
  size: 0.53,
  brightness: 12,
  ...more,
});
const skyOf = (lights: Layer[], air: Options<'air'>, ...decks: Options<'clouds'>[]): SkyDocument => ({
  version: 2,
  seed: 2,
  layers: [...lights, { type: 'air', haze: 6, ...air }, ...decks.map((deck): Layer => ({ type: 'clouds', ...deck }))],
});

const kinds = CLOUD_KINDS.map((kind): Shot => [skyOf([sun(110, 35)], {}, { kind }), facing(0)]);

const weathers = WEATHER_NAMES.slice(1, -1).map((weather): Shot => [
  earthSky({ place: '53.4N 6.3W', date: '2027-06-11T15:00Z', weather }),
  facing(150),
]);

const HEAPS: Options<'clouds'> = { cover: 0.25 };
const night: Layer[] = [{ type: 'stars' }, sun(190, -33)];
const moon: Layer = { type: 'planet', direction: [10, 25], size: 1.2, brightness: 12 };
const twins = [sun(-25, 8, { temperature: 3500 }), sun(60, 30, { temperature: 12_000 })];
const lights: Shot[] = [
  [skyOf([sun(10, 25)], {}, HEAPS), facing(0)],
  [skyOf([sun(15, 0.5)], {}, { cover: 0.2, thickness: 800 }, { kind: 'cirrus' }), facing(0)],
  [skyOf([sun(0, 30)], {}, { kind: 'cirrus', cover: 0.95, opticalDepth: 0.1 }), facing(0, 30)],
  [skyOf([...night, moon], {}, HEAPS), facing(0)],
  [skyOf(night, { pollution: 0.7 }, { kind: 'stratocumulus', cover: 0.6 }), facing(0)],
  [skyOf(twins, { kind: 'teal', haze: 2 }, HEAPS), facing(0)],
];

const heights: Shot[] = [
  [skyOf([sun(110, 35)], { height: 1900 }, HEAPS), facing(0, 0)],
  [skyOf([sun(110, 25)], { height: 9000 }, HEAPS, { kind: 'cumulonimbus', cover: 0.1, rain: 1 }), facing(40, -8)],
  [skyOf([sun(70, 40)], { height: 4e5, groundColour: '#1c3c64' }, { cover: 0.4 }, { kind: 'cirrus' }), facing(0, -36)],
];

const presets: string[] = [];
for (const [name, make] of Object.entries(cloudPresets)) {
  const picture = await render(make(), 1280, { view: { direction: [0, name === 'cloudsea' ? 6 : 24], fov: 56 } }, 1.5);
  presets.push(`### \`${name}\`\n\n${make().name}.\n\n${await save(name, picture, SMOOTH)}`);
}

const listOf = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(', ');

writeFileSync(
  'docs/gallery-clouds.md',
  `# Gallery of clouds

\`npm run gallery\` makes this page and every picture on it. [Clouds](clouds.md) says how to use them.

## Presets

These are among the \`airPresets\` of \`warpsky/earth\`. Bake one with \`warpsky bake --preset NAME -o sky.png\`.

${presets.join('\n\n')}

## Kinds

With their defaults: ${listOf(CLOUD_KINDS)}.

${await save('cloud-kinds', await sheetOf(kinds, 3), SMOOTH)}

## Weather

One afternoon in Dublin under [each name](weather.md): ${listOf(WEATHER_NAMES.slice(1, -1))}.

${await save('cloud-weathers', await sheetOf(weathers, 3), SMOOTH)}

## Light

Towards the sun, at sunset, and the halo in cirrus. Then by moonlight, over a town, and under two suns in \`teal\` air.

${await save('cloud-lights', await sheetOf(lights, 3), SMOOTH)}

## Heights

From among the clouds, from 9 km, and from 400 km.

${await save('cloud-heights', await sheetOf(heights, 3), SMOOTH)}
`,
);
