// The main jobs in Firefox and WebKit, each beside what the CPU bakes in Node.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { bake, presets } from 'warpsky';
import { baked, decibels, rigOn, shotOfUrl } from '../engines/rig';

import { fileOf, GAS, skyOf } from '../prebaked/support';
import { psnr } from '../sky/support';
import { buildPages, useTemporaryFolder } from '../studio/site';
import { callInPage } from '../support/browser';
import { WITH_ENGINES } from '../support/engines';
import { repository } from '../support/paths';
import { startServer } from '../support/server';
import { startDesktop, type Desktop, type Driven } from './desktop';
import { launchFirefox } from './firefox';
import { DUSK, RINGED_PLANET } from './scenes';
import { watched } from './watch';
import { launchWebKit } from './webkit';

const PAGE = '/test/browsers/page.ts';
const ON_WEBGL = ['three webgl', 'three fallback', 'babylon webgl'];
/** Firefox rejects a shader for video that Babylon.js compiles as it starts, before it has any sky. */
const BABYLONS_OWN = /^babylon webgpu: .*(Shader module creation failed|CopyVideoToTexture|InternalVideoPipeline)/;
const BROWSERS = [
  {
    name: 'Firefox with WebGPU',
    launch: (desktop) => launchFirefox(desktop, { webgpu: true }),
    backend: 'gpu',
    hosts: ['three webgpu', 'babylon webgpu'],
  },
  {
    name: 'Firefox without WebGPU',
    launch: (desktop) => launchFirefox(desktop, { webgpu: false }),
    backend: 'cpu',
    hosts: ON_WEBGL,
  },
  { name: 'WebKit', launch: launchWebKit, backend: 'cpu', hosts: ON_WEBGL },
];

const publicDir = useTemporaryFolder();
let origin: string;

beforeAll(async () => {
  const studio = join(publicDir, 'studio');
  await buildPages(join(repository, 'demo'), ['index.html'], studio);
  writeFileSync(join(studio, 'index.html'), watched(readFileSync(join(studio, 'index.html'), 'utf8')));
  writeFileSync(
    join(publicDir, 'blank.html'),
    watched(readFileSync(join(repository, 'test/support/blank.html'), 'utf8')),
  );
  const server = await startServer({ ...WITH_ENGINES, publicDir });
  origin = server.origin;
  return server.close;
});

describe.each(BROWSERS)('$name', ({ launch, backend, hosts }) => {
  let desktop: Desktop;
  let page: Driven;
  beforeAll(async () => {
    desktop = await startDesktop();
    return desktop.close;
  });
  beforeAll(async () => {
    page = await launch(desktop);
    await page.goto(`${origin}/blank.html`);
    return page.close;
  });
  const takeErrors = () => page.evaluate('seen.takeErrors()');
  afterEach(async () => expect(await takeErrors(), 'errors in the page').toEqual([]));

  /** Does the work, and checks that compute shaders ran in it if and only if this browser has WebGPU. */
  async function onItsBackEnd(work) {
    await page.evaluate('seen.dispatches = 0');
    const result = await work();
    expect(await page.evaluate('seen.dispatches > 0'), 'compute shaders ran').toBe(backend === 'gpu');
    return result;
  }

  test(`has ${backend === 'gpu' ? 'a' : 'no'} WebGPU adapter`, async () => {
    const graphics = await callInPage(page, PAGE, 'graphics');
    console.info(page.version, JSON.stringify(graphics));
    expect(Boolean(graphics.webgpu)).toBe(backend === 'gpu');
  });

  test('decodes a prebaked sky', async () => {
    const [rig, sky, size] = [rigOn(page), skyOf(...GAS), 256];
    await rig.start(hosts[0]);
    await rig.run(
      async (host, document, options, bytes) =>
        void (await host.setSky(document, { ...options, prebaked: new Uint8Array(bytes) })),
      sky,
      { sharp: true, size },
      [...(await fileOf(sky, size))],
    );
    const shot = await rig.shoot();
    expect(decibels(shot, await baked(sky, [0, 0], 60, shot))).toBeGreaterThan(35);
  });

  test('sends a request for any other host to our proxy', async () => {
    const url = `http://localhost:${desktop.proxy.port}/elsewhere`;
    await page.evaluate(`fetch('${url}', { mode: 'no-cors' }).then(() => null)`);
    // Only a proxy is sent the whole URL.
    expect(desktop.proxy.refused).toContain(url);
  });

  test(`bakes on the ${backend}`, async () => {
    const options = { size: 256 };
    // Left to itself, a bake would prefer the CPU to a software adapter.
    const asked = { ...options, backend: backend === 'gpu' ? 'gpu' : 'auto' };
    const result = await onItsBackEnd(() => callInPage(page, PAGE, 'bakeHere', presets.carina, asked));
    const { data } = await bake(presets.carina, { ...options, backend: 'cpu' });
    expect(result.backend).toBe(backend);
    expect(psnr(result.data, data)).toBeGreaterThan(60);
  });

  describe.each(hosts)('%s', (host) => {
    test.each([
      ['a planet', RINGED_PLANET],
      ['air', DUSK],
    ])('draws a sharp sky with %s', async (_, { document, direction, options, leastDecibels }) => {
      const rig = rigOn(page);
      await rig.start(host, { width: 192, height: 128 });
      for (const error of await takeErrors()) expect(`${host}: ${error}`).toMatch(BABYLONS_OWN);
      await onItsBackEnd(() => rig.setSky(document, options));
      await rig.call('look', direction, 60);
      const shot = await rig.shoot();
      expect(await callInPage(page, PAGE, 'contextKind')).toBe(backend === 'gpu' ? 'webgpu' : 'webgl2');
      expect(decibels(shot, await baked(document, direction, 60, shot))).toBeGreaterThan(leastDecibels);
    });
  });

  test("shows the studio's first picture", async () => {
    await page.goto(`${origin}/studio/index.html`);
    const status = `document.querySelector('#backend[data-final=true]')?.textContent ?? seen.errors[0]`;
    const named = await vi.waitUntil(() => page.evaluate(status), { interval: 250, timeout: 1_000_000 });
    expect(named).toBe(backend === 'gpu' ? 'WebGPU' : 'CPU · WebAssembly');
    expect(await page.evaluate('seen.dispatches > 0'), 'compute shaders ran').toBe(backend === 'gpu');
    const shot = shotOfUrl(await page.evaluate(`document.querySelector('#canvas').toDataURL()`));
    expect(decibels(shot, await baked(presets.andromeda, [0, 20], 75, shot))).toBeGreaterThan(50);
  });
});
