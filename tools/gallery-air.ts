// The gallery's section on the air.
import { earthSky } from '../src/earth';
import type { BakeOptions, SkyDocument } from '../src/index';
import { isAir } from '../src/layers/air';
import { sheetOf } from './gallery-earth';
import { save } from './gallery-pictures';

type Shot = [SkyDocument, BakeOptions];
type Air = Omit<Extract<SkyDocument['layers'][number], { type: 'air' }>, 'type'>;

const facing = (azimuth: number, elevation = 19, fov = 52): BakeOptions => ({
  view: { direction: [azimuth, elevation], fov },
});

/** A quality at which WebP leaves no bands in a clear sky. */
const SMOOTH = 95;

/** Times in UTC, and azimuths. */
const EVENING = {
  '14:00': 150,
  '17:10': 262,
  '18:24': 275,
  '18:31': 88,
  '18:50': 240,
  '19:08': 255,
  '19:24': 240,
  '20:10': 215,
  '23:59': 265,
};

const invented = (elevation: number, air: Air): SkyDocument => ({
  version: 2,
  layers: [
    { type: 'stars' },
    { type: 'sun', direction: [-20, elevation], size: 0.6, brightness: 5 },
    { type: 'air', ...air },
  ],
});

function town(pollution: number): Shot {
  const sky = earthSky({ place: '35N 0E', date: '2027-03-08T21:00Z' });
  return [
    { ...sky, layers: sky.layers.map((layer) => (isAir(layer) ? { ...layer, pollution } : layer)) },
    facing(240, 24, 60),
  ];
}

export async function airSection(): Promise<string> {
  const evening = Object.entries(EVENING).map(([time, azimuth]): Shot => [
    earthSky({ place: '35N 0E', date: `2027-09-02T${time}Z` }),
    facing(azimuth),
  ]);
  const others: Shot[] = [
    ...[0, 0.5, 1].map(town),
    [invented(4, { kind: 'mars' }), facing(0)],
    [invented(-1, { kind: 'violet' }), facing(0)],
    [invented(14, { kind: 'amber' }), facing(0)],
    [invented(-2, { height: 11_000 }), facing(0, 6)],
    [invented(35, { height: 4e5, groundColour: '#1c3c64' }), facing(60, -18)],
    [invented(-21, { height: 4e5 }), facing(-12, -18, 20)],
  ];
  return `## Air

[An evening](air.md) at 35°N 0°E on 2 September 2027, with nothing set but the time: ${Object.keys(EVENING).join(', ')} UTC.
The fourth looks east, at the Earth's shadow and the pink belt above it.

${await save('air-dusk', await sheetOf(evening, 3), SMOOTH)}

A dark site, a suburb and a city. Then \`mars\`, \`violet\` and \`amber\`. Then from 11 km, and by day and at dusk from 400 km.

${await save('air-kinds', await sheetOf(others, 3), SMOOTH)}`;
}
