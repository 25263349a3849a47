import { expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { openSky } from 'warpsky/formats';
import { arcminutesBetween, beacons, beside, isBeacon, LONDON, missOf, NARROW, PARANAL } from '../earth/support';
import { fromHalves, readExr, readHdr, readPng } from '../formats/decoders';
import { texelAt } from '../sky/support';
import { useFolder } from './run';

const folder = useFolder();
const { date } = LONDON.observer;
const HERE = `--place 51.48,0 --date ${date}`;
const REPORT = 'EGLL 151950Z 24012KT 0800 -RA BKN005 OVC025 11/10 Q1009';
const TINY = '--size 4 --no-stars --backend cpu';

async function init(flags) {
  const { $schema: _schema, ...sky } = JSON.parse(await folder.succeeds(['init', ...flags]));
  return sky;
}

test.each([
  [['--place', '51.48N 0.00W', '--date', date], LONDON.observer],
  [
    ['--place', '-24.63,-70.40', '--date', PARANAL.observer.date, '--height', '2.635km', '--constellations'],
    { ...PARANAL.observer, height: 2635, constellations: true },
  ],
  [['--place', '51.48,0', '--date', date, '--no-air'], { ...LONDON.observer, air: false }],
  [['--place', '51.48,0', '--date', date, '--weather', 'Partly Cloudy'], { ...LONDON.observer, weather: 'scattered' }],
  [
    ['--place', '51.48,0', '--date', date, '--height', '1km', '--station-height', '25m', '--weather', REPORT],
    { ...LONDON.observer, height: 1000, stationHeight: 25, weather: REPORT },
  ],
  [['--axes', 'Equatorial', '--date', date, '--seed', '7'], { axes: 'equatorial', date, seed: 7 }],
])('init %j prints what earthSky gives', async (flags, options) =>
  expect(await init(flags)).toEqual(parseSky(earthSky(options))),
);

test("the flags change a saved real sky, and keep the user's own layers", async () => {
  const withNebula = (sky) => ({ ...sky, layers: [...sky.layers, { type: 'nebula' }] });
  folder.write('sky.json', withNebula(earthSky(LONDON.observer)));
  folder.write('mine.csv', Buffer.from('name;RA (hours);dec;mag\r\nBételgeuse;0,66667;20;3\r\n', 'latin1'));
  const expected = earthSky({ ...LONDON.observer, date: PARANAL.observer.date, catalogue: [[10, 20, 3]] });
  const { status, stdout, stderr } = await folder.run(
    `init sky.json --date ${PARANAL.observer.date} --catalogue mine.csv`,
  );
  expect([status, { ...JSON.parse(stdout), $schema: undefined }]).toEqual([0, parseSky(withNebula(expected))]);
  expect(stderr.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^warpsky: mine.csv: 1 star; right ascension from "RA \(hours\)" in hours, declination from/),
    expect.stringMatching(/^warpsky: warning: mine.csv: no column gives colours/),
  ]);
});

test("a saved sky's weather is replaced by another, moves with its date, and goes with its air", async () => {
  const under = (weather, more) => parseSky(earthSky({ ...LONDON.observer, weather, ...more }));
  folder.write('sky.json', under(REPORT));
  const { date: then } = PARANAL.observer;
  expect(await init(['--weather', 'fair', 'sky.json', '--date', then])).toEqual(under('fair', { date: then }));
  expect(await init(['sky.json', '--date', then])).toEqual(under(REPORT, { date: then }));
  const { layers } = await init(['sky.json', '--no-air']);
  expect(layers.slice(-2)).toMatchObject([{ type: 'solar-system' }, { type: 'observer' }]);
});

test("each frame's clouds are those of its date", async () => {
  await folder.succeeds(`bake ${HERE} --weather fair --frames 2 --span 2min ${TINY} -o f.png`);
  const { time, layers } = await openSky(folder.read('f_0001.png'));
  expect(time + layers.find(({ type }) => type === 'clouds').timeOffset).toBe(Date.parse(date) / 1000 + 60);
});

test('a real preset takes a date, and loses its air when asked', async () => {
  const { layers } = await init(['--preset', 'aurora', '--date', date, '--no-air']);
  expect(layers.slice(-3)).toMatchObject([{ type: 'solar-system' }, { date, latitude: 68.35 }, { type: 'aurora' }]);
});

test('an exported view has each thing where PyEphem has it', async () => {
  folder.write('sky.json', beacons(LONDON.observer));
  for (const name of ['Sirius', 'Saturn', 'Moon']) {
    const at = LONDON.seen[name];
    await folder.succeeds(
      `bake sky.json --look ${beside(at)} --fov ${NARROW} --size 128x128 --backend cpu -o ${name}.exr`,
    );
    const { width, data } = readExr(folder.read(`${name}.exr`));
    expect(missOf({ width, data: fromHalves(data) }, at, isBeacon), name).toBeLessThan(1);
  }
});

test('an exported panorama has Sirius there too', async () => {
  await folder.succeeds(`bake ${HERE} --no-air --size 2048 --backend cpu -o sky.hdr`);
  const { width, height, data } = readHdr(folder.read('sky.hdr'));
  const channels = data.length / (width * height);
  const centre = [0, 0, 0];
  for (let i = 0; i < width * height; i++) {
    if (data[channels * i + 1] < 1) continue;
    const { direction } = texelAt('equirect', width, i % width, Math.floor(i / width));
    if (arcminutesBetween(direction, LONDON.seen.Sirius) < 60)
      direction.forEach((part, axis) => (centre[axis] += part * data[channels * i + 1]));
  }
  expect(
    arcminutesBetween(
      centre.map((part) => part / Math.hypot(...centre)),
      LONDON.seen.Sirius,
    ),
  ).toBeLessThan(1);
});

test('--frames steps through --span, and --look follows what it names', async () => {
  await folder.succeeds(
    `bake ${HERE} --frames 3 --span 1h30m --look moon --fov 0.1 --size 2x2 --no-stars --backend cpu -o f.png`,
  );
  for (const [i, time] of ['20:00', '20:30', '21:00'].entries()) {
    const file = folder.read(`f_000${i}.png`);
    expect(Date.parse((await openSky(file)).layers.at(-1).date)).toBe(Date.parse(`2027-01-15T${time}Z`));
    expect(Math.max(...readPng(file).data.slice(0, 12))).toBeGreaterThan(100);
  }
  await folder.succeeds(`bake ${HERE} --frames 2 ${TINY} -o g.png`);
  expect((await openSky(folder.read('g_0001.png'))).layers.at(-1).date).toMatch(/^2027-01-16T07:58:02/);
});

test('a look at what has set says so', async () => {
  const { status, stderr } = await folder.run(`bake ${HERE} --look Crux ${TINY} -o a.png`);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warpsky: Crux is \d+° below the horizon/)]);
});

test('each split layer keeps the observer', async () => {
  folder.write('sky.json', beacons(LONDON.observer));
  await folder.succeeds(`bake sky.json --split-layers ${TINY} -o out/{layer}.png`);
  expect(folder.list('out')).toEqual(['00-real-stars.png', '01-solar-system.png', '02-observer.png']);
  const { layers } = await openSky(folder.read('out/00-real-stars.png'));
  expect(layers).toMatchObject([{ type: 'real-stars' }, { ...LONDON.observer, drawn: false }]);
});

test.each([
  ['bake --place 51.48,0 --date 2027-01-15T20:00', /--date: .* has no time zone/],
  ['bake --place 51.48,0 --date 03/04/2027', /--date: .* day or its month first/],
  ['bake --place 51.48,0 --date 2200-01-01T00:00Z', /--date: .* outside 1900 to 2100/],
  ['bake --place 95,0', /--place: .* past 90°/],
  ['bake --place 51.48, 0.13', /--place: "51.48," is no latitude and longitude/],
  ['bake --place 0,0 --frames 2 --span 1M', /--span.*min/],
  ['bake --place 0,0 --frames 2 --span 500ms', /--span.*such as 12h/],
  ['bake --place London', /--place: "London" is no latitude and longitude/],
  [`bake --date ${date}`, /--date: add --place/],
  ['bake --place 0,0 --preset carina', /--place: asks for the real sky and --preset/],
  ['bake plain.json --place 0,0', /--place: "plain.json" has no observer/],
  ['bake --place 0,0 --catalogue plain.json', /plain.json: catalogue: /],
  ['bake --place 0,0 --look Oryon', /--look: "Oryon" is unknown; did you mean "Orion"/],
  ['bake --weather fog', /--weather: add --place/],
  ['bake --place 0,0 --weather overcats', /--weather: "overcats" is unknown; did you mean "overcast"/],
  ['bake --place 0,0 --weather BKN25', /--weather: the METAR's group "BKN25" is no cloud/],
  [`bake --place 0,0 --weather ${REPORT}`, /--weather: has more than one word; put them in quotes/],
  ['bake --place 0,0 --weather fog --no-air', /--weather: needs air/],
  ['bake --axes globe --weather fog', /--weather: needs a horizon/],
  ['bake --place 0,0 --station-height 100', /--station-height: says where the weather is/],
  ['bake --look Orion', /--look: Orion needs the real sky/],
  ['bake --place 0,0 --span 1h', /--span: add --frames/],
  ['bake --frames 2 --span 1h', /--span: needs the real sky/],
  ['bake --place 0,0 --frames 2 --span 12', /--span.*such as 12h/],
  [`bake ${HERE} --frames 2 --span 200y`, /--span: runs outside the years/],
])('%s is refused', async (command, message) => {
  folder.write('plain.json', { version: 1, layers: [] });
  await folder.fails(command, message);
  expect(folder.list()).toEqual(['plain.json']);
});
