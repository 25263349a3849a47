import { beforeEach, expect, test } from 'vitest';
import { estimateBake, parseSky } from 'warpsky';
import { openSky } from 'warpsky/formats';
import { readPng } from '../formats/decoders';
import { useFolder } from './run';

const folder = useFolder();
const TINY = '--size 4 --no-stars --backend cpu';
const skyOf = (...layers) => ({ version: 2, layers });

const WORLD = { type: 'world', latitude: 30, tilt: 0, dayLength: 30, yearLength: 100, hour: 15 };
const worldSky = (world = WORLD, ...more) =>
  skyOf({ type: 'sun', name: 'Ember', size: 4, corona: 0 }, { type: 'stars', count: 100 }, world, ...more);
/** The moon is in the giant's shadow. */
const SYSTEM = [
  { type: 'planet', name: 'Moon', position: [-3e8, 0, 0], radius: 2e7 },
  { type: 'planet', name: 'Giant', kind: 'gas-giant', position: [0, 0, 0], radius: 6e7 },
  { type: 'sun', position: [1e12, 0, 0] },
];
const traveller = (position, velocity) => ({ type: 'traveller', position, velocity });

beforeEach(() => {
  folder.write('world.json', worldSky());
  folder.write('system.json', skyOf(...SYSTEM));
});

async function init(...args) {
  const { $schema: _schema, ...sky } = JSON.parse(await folder.succeeds(['init', ...args]));
  return sky;
}
const lastLayers = (within) =>
  Promise.all(folder.list(within).map(async (name) => (await openSky(folder.read(`${within}/${name}`))).layers.at(-1)));
const brightest = (name) => Math.max(...readPng(folder.read(name)).data);

test("the flags set a world's time and place, and its clouds drift by as long", async () => {
  folder.write('cloudy.json', worldSky(WORLD, { type: 'clouds' }));
  expect(await init('cloudy.json', '--hour', '18:30', '--day', '2', '--latitude', '-12', '--height', '2km')).toEqual(
    parseSky(
      worldSky(
        { ...WORLD, hour: 18.5, day: 2, latitude: -12, height: 2000 },
        { type: 'clouds', timeOffset: 63.5 * 3600 },
      ),
    ),
  );
  expect(await init('world.json', '--height', '50')).toEqual(parseSky(worldSky({ ...WORLD, height: 50 })));
});

test('the flags place a traveller, listed or not, and an export can be moved on', async () => {
  await folder.succeeds(`bake system.json --position 0,400km,1e9m --velocity 0,0,-2km/s ${TINY} -o a.png`);
  expect(await openSky(folder.read('a.png'))).toEqual(
    parseSky(skyOf(...SYSTEM, traveller([0, 4e5, 1e9], [0, 0, -2e3]))),
  );
  expect(await init('a.png', '--position', '[-1, 2, 3]')).toEqual(
    parseSky(skyOf(...SYSTEM, traveller([-1, 2, 3], [0, 0, -2e3]))),
  );
});

test("--frames covers a world's own day, or a span of its own days and years", async () => {
  await folder.succeeds(`bake world.json --frames 3 ${TINY} -o day/{frame}.png`);
  expect(await lastLayers('day')).toMatchObject([
    { day: 0, hour: 15 },
    { day: 0, hour: 25 },
    { day: 1, hour: 5 },
  ]);
  await folder.succeeds(`bake world.json --hour 20 --frames 2 --span 1y2d4h ${TINY} -o year/{frame}.png`);
  expect(await lastLayers('year')).toMatchObject([
    { day: 0, hour: 20 },
    { day: 51, hour: 22 },
  ]);
});

test('the sun of those frames is where spherical trigonometry puts it', async () => {
  // Three hours of thirty after noon, at 30° north on an equinox.
  const [angle, latitude] = [Math.PI / 5, Math.PI / 6];
  const look = [
    Math.PI + Math.atan2(Math.sin(angle), Math.cos(angle) * Math.sin(latitude)),
    Math.asin(Math.cos(latitude) * Math.cos(angle)),
  ].map((each) => (180 * each) / Math.PI);
  await folder.succeeds(`bake world.json --frames 2 --span 6h --look ${look} --fov 1 ${TINY} -o f.png`);
  expect(brightest('f_0000.png')).toBeLessThan(5);
  expect(brightest('f_0001.png')).toBeGreaterThan(200);
});

test('--frames flies a traveller at its velocity, or round a body', async () => {
  const from = 'bake system.json --position 0,1e8,5e8';
  await folder.succeeds(`${from} --velocity 1km/s,0,0 --frames 2 --span 2min ${TINY} -o line/{frame}.png`);
  expect(await lastLayers('line')).toMatchObject([{ position: [0, 1e8, 5e8] }, { position: [6e4, 1e8, 5e8] }]);
  await folder.succeeds(`${from} --frames 4 --orbit moon ${TINY} -o round/{frame}.png`);
  const expected = [
    [0, 1e8, 5e8],
    [2e8, 1e8, -3e8],
    [-6e8, 1e8, -5e8],
    [-8e8, 1e8, 3e8],
  ];
  expect((await lastLayers('round')).map(({ position }) => position)).toEqual(
    expected.map((each) => each.map((part) => expect.closeTo(part, 3))),
  );
});

test('--look follows a layer by its name', async () => {
  await folder.succeeds(`bake world.json --frames 3 --span 6h --look ember --fov 1 ${TINY} -o sun/{frame}.png`);
  await folder.succeeds(
    `bake system.json --position 5e8,1e8,0 --frames 12 --shard 2/12 --orbit Giant --look Giant --fov 2 ${TINY} -o sun/giant.png`,
  );
  expect(folder.list('sun').map((name) => brightest(`sun/${name}`) > 100)).toEqual([true, true, true, true]);
  const { stderr } = await folder.run(`bake world.json --hour 0 --look Ember ${TINY} -o night.png`);
  expect(stderr).toMatch(/Ember is 60° below the horizon/);
});

test('a split layer is seen from the same place, and keeps the shadows of the others', async () => {
  const shot = `--position -2e8,0,0 --look -90,0 --fov 5 --split-layers ${TINY}`;
  await folder.succeeds(`bake system.json ${shot} -o eclipsed/{layer}.png`);
  expect(folder.list('eclipsed')).toEqual(['00-Moon.png', '01-Giant.png', '02-sun.png']);
  folder.write('clear.json', skyOf(SYSTEM[0], SYSTEM[2]));
  await folder.succeeds(`bake clear.json ${shot} -o clear/{layer}.png`);
  expect(brightest('eclipsed/00-Moon.png')).toBeLessThan(10);
  expect(brightest('clear/00-Moon.png')).toBeGreaterThan(100);
});

test("a world's split layers are turned as its sun turns the whole", async () => {
  const [sun, , world] = worldSky({ ...WORLD, hour: 4, tilt: 30, ground: false }).layers;
  folder.write('band.json', skyOf({ ...sun, direction: [70, 40], size: 0.01, brightness: 0 }, { type: 'band' }, world));
  await folder.succeeds('bake band.json --size 32 --backend cpu -o whole.png');
  await folder.succeeds('bake band.json --size 32 --backend cpu --split-layers -o {layer}.png');
  const [whole, part] = ['whole.png', '01-band.png'].map((name) => readPng(folder.read(name)).data);
  expect(brightest('whole.png')).toBeGreaterThan(30);
  expect(Math.max(...whole.map((value, i) => Math.abs(value - part[i])))).toBeLessThan(2);
});

test("an engine's lighting is that of the hour, and the estimate that of the place", async () => {
  const lightingAt = async (hour, world = WORLD) => {
    folder.write('in.json', worldSky(world));
    await folder.succeeds(`bake in.json ${hour} --engine bevy --lighting ${TINY} -o out`);
    // The halves at the end of the file are the cube's last faces.
    return folder.read('out_diffuse.ktx2').subarray(-6 * 32 * 32 * 8);
  };
  const morning = await lightingAt('--hour 10');
  expect(morning.equals(await lightingAt('--day 0', { ...WORLD, hour: 10 }))).toBe(true);
  expect(morning.equals(await lightingAt('--hour 20'))).toBe(false);

  const secondsFrom = (z) => estimateBake(skyOf(SYSTEM[1], traveller([0, 0, z])), { size: 4096 }).seconds;
  expect(secondsFrom(7e7)).toBeGreaterThan(3 * secondsFrom(1e10));
});

test.each([
  ['bake --hour 18', /--hour: needs a world; add \{"type":"world"\}/],
  ['bake --preset saturn --position 0,0,1', /--position: needs a sun or planet with a position/],
  ['bake system.json --day 3', /--day: does not suit a traveller's sky, which takes --position/],
  ['bake system.json --height 3', /--height: does not suit a traveller's sky/],
  ['bake world.json --velocity 0,0,1', /--velocity: does not suit a world, which takes --hour/],
  ['bake world.json --date now', /--date: does not suit a world/],
  ['bake --preset moonlit --latitude 3', /--latitude: does not suit the real sky, which takes --place/],
  ['bake --place 0,0 --hour 3', /--hour: is for an invented sky and --place for the real one/],
  ['bake world.json --hour 6pm', /--hour.*such as 18.5 or 18:30/],
  ['bake world.json --latitude 95', /--latitude: .*90/],
  ['bake system.json --position 1,2', /--position.*three numbers/],
  ['bake system.json --position 0,0,1e30', /--position: /],
  ['bake system.json --orbit Giant', /--orbit: add --frames/],
  ['bake system.json --frames 2 --orbit Gaint', /--orbit: .*Giant/],
  ['bake system.json --frames 2 --orbit Giant', /--orbit: the observer is at that body's centre; add --position/],
  ['bake system.json --frames 2 --orbit Moon --span 1h', /--orbit.*--span/],
  ['bake world.json --frames 2 --orbit Ember', /--orbit: needs a sun or planet with a position/],
  ['bake system.json --frames 2 --span 1h', /--span: the traveller is at rest; add --velocity/],
  ['bake system.json --frames 2 --span 1y --velocity 0,0,1e20', /--span: the flight goes past/],
  ['bake world.json --frames 2 --span 99999999999y', /--span: runs past day/],
  ['bake world.json --look Embre', /--look: .*Ember/],
])('%s is refused', async (args, message) => {
  await folder.fails(args, message);
  expect(folder.list()).toEqual(['system.json', 'world.json']);
});
