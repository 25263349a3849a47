// Firefox's WebGPU library, as a second implementation. On Linux it needs Vulkan and EGL drivers such as Mesa's.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createLiveSky, createSky, presets } from '../../src';
import { airPresets, earthSky, locate } from '../../src/earth';
import { camera, draw, FLOAT } from '../gpu/draw';
import { documentOf, likeness, releases, SAME_LOOK_DECIBELS } from '../release/pins';
import { display } from '../sky/support';
import { useDevice } from '../support/gpu';
import { repository } from '../support/paths';
import { shaders } from './shipped';

// Taken before Dawn's driver is named in it.
const env = { ...process.env };
const gpu = useDevice();

const BACK_ENDS = {
  Vulkan: { DENO_WEBGPU_BACKEND: 'vulkan' },
  // naga writes loops for GLSL as it does for Metal and Direct3D, and this one can be run.
  OpenGL: { DENO_WEBGPU_BACKEND: 'gl', EGL_PLATFORM: 'surfaceless' },
};

const released = releases.flatMap(({ pictures: all, readPicture }) =>
  all.filter(({ source }) => source.preset).map((picture) => ({ ...picture, read: () => readPicture(picture.name) })),
);

/** A preset that no release has pinned yet is held to the CPU's bake. */
const unreleased = Object.keys(presets)
  .filter((preset) => !released.some(({ source }) => source.preset === preset))
  .map((preset) => {
    const options = { layout: 'perspective', size: 160 };
    const read = async () => Array.from((await bake(presets[preset], { ...options, backend: 'cpu' })).data, display);
    return { name: preset, source: { preset }, options, read };
  });
const real = earthSky({
  latitude: -24.63,
  longitude: -70.4,
  date: '2027-07-12T02:00Z',
  constellations: true,
  air: false,
});
const { azimuth, elevation } = locate('Moon', real);
const ofEarth = [
  { name: 'the real sky', options: { size: 160 } },
  {
    name: 'the Moon',
    options: { layout: 'perspective', size: 96, view: { direction: [azimuth, elevation], fov: 0.7 } },
  },
].map(({ name, options }) => {
  const read = async () => Array.from((await bake(real, { ...options, backend: 'cpu' })).data, display);
  return { name, document: real, options, read };
});
const underAir = ['aurora', 'alien', 'summer'].map((name) => {
  const document = airPresets[name];
  const options = { size: 96 };
  const read = async () => Array.from((await bake(document, { ...options, backend: 'cpu' })).data, display);
  return { name, document, options, read };
});
const pictures = [...released, ...unreleased, ...ofEarth, ...underAir];

function findDeno() {
  const folder = join(repository, 'node_modules/@deno');
  return readdirSync(folder)
    .flatMap((name) => ['deno', 'deno.exe'].map((file) => join(folder, name, file)))
    .find(existsSync)!;
}

async function runInDeno(variables) {
  const script = await build({
    input: join(repository, 'test/portable/deno-script.ts'),
    write: false,
    output: { codeSplitting: false },
  });
  const bakes = pictures.map(({ source, document, options }) => [document ?? documentOf(source), options]);
  const input = `globalThis.bakes = ${JSON.stringify(bakes)};\n${script.output[0].code}`;
  const options = { input, env: { ...env, ...variables }, encoding: 'utf8', maxBuffer: 2e8, stdio: 'pipe' } as const;
  const flags = ['--unstable-webgpu', '--no-config', '--no-lock', '--ext=js', '-'];
  return JSON.parse(execFileSync(findDeno(), ['run', ...flags], options));
}

test('the pictures cover every preset', () => {
  expect(new Set(pictures.flatMap(({ source }) => source?.preset ?? []))).toEqual(new Set(Object.keys(presets)));
});

describe.each(Object.entries(BACK_ENDS))('wgpu on %s', (_name, variables) => {
  let made;
  beforeAll(async () => void (made = await runInDeno(variables)));

  test('compiles every shader', () => {
    expect(made.error).toBeUndefined();
    expect(made.compiled.toSorted()).toEqual(shaders.map(({ name }) => name).toSorted());
  });

  test.each(pictures)('bakes $name as it should look', async (picture) => {
    expect(likeness(made.baked[pictures.indexOf(picture)], await picture.read())).toBeGreaterThan(SAME_LOOK_DECIBELS);
  });

  test('draws a cube, a panorama and a live sky as Dawn does', async () => {
    const { device } = gpu;
    const skies = [
      await createSky(device, presets.andromeda, { size: 64 }),
      await createSky(device, presets.andromeda, { layout: 'equirect', size: 256 }),
      createLiveSky(device, made.live),
    ];
    for (const [i, sky] of skies.entries()) {
      const { data } = await draw(device, sky.createRenderer(FLOAT), camera([0, 20]));
      expect(likeness(made.drawn[i], Array.from(data, display))).toBeGreaterThan(40);
    }
  });
});
