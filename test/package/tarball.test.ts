// The package as a user gets it. It is packed from dist/, which `npm test` builds first.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { bake, presets } from '../../src';
import { exportSky } from '../../src/formats';
import { markerSky, sum } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import { idleDevice } from '../support/gpu';
import { expectCommandBakes, install, pack, run, useFolder } from './project';
import { pageWith, serveFiles } from './serve';
import { expectSnippetsWork } from './snippets';

const site = useBrowser();
const [staging, project] = [useFolder(), useFolder()];
const write = (name: string, text: string) => writeFileSync(join(project, name), text);

beforeAll(async () => install(project, await pack(staging)));

test('the command bakes a sky', () => expectCommandBakes(project));

test('the licences of the bundled packages come with it', () => {
  const notices = readFileSync(join(project, 'node_modules/warpsky/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of [
    'valibot',
    'fflate',
    'commander',
    'culori',
    'papaparse',
    'astronomy-engine',
    'd3-celestial',
    '@jsquash/jpeg',
    '@jsquash/webp',
    'ktx2-encoder',
    'fast-png',
    'three',
    'wgsl_reflect',
  ])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(notices).toContain('Permission is hereby granted');
  expect(notices).toContain('Industrial Light & Magic');
  expect(notices).toMatch(/Hipparcos.*CC BY-NC/s);
});

test("the manual's snippets type-check and run", () => expectSnippetsWork(project, site));

test('importing touches no WebGPU or DOM global', async () => {
  write(
    'import.js',
    `const touched = [];
    for (const name of 'navigator window self document location Worker OffscreenCanvas matchMedia requestAnimationFrame GPUBufferUsage GPUTextureUsage GPUShaderStage GPUMapMode'.split(' '))
      Object.defineProperty(globalThis, name, { get: () => void touched.push(name) });
    for (const entry of ['', '/viewer', '/formats', '/fields', '/earth', '/haze', '/layer']) await import('warpsky' + entry);
    console.log(JSON.stringify(touched));`,
  );
  expect(JSON.parse(await run(project, process.execPath, 'import.js'))).toEqual([]);
});

test('an app that draws any one preset loads at most 100 KB gzipped, and no CPU kernel or encoder', async () => {
  write(
    'draw.js',
    `import { createSky, presets } from 'warpsky';
    globalThis.startApp = async (device, name) => {
      const renderer = (await createSky(device, presets[name], { size: 2 })).createRenderer({ format: 'rgba8unorm' });
      return (pass, frame) => renderer.draw(pass, frame);
    }`,
  );
  const { output } = await vite.build({
    configFile: false,
    root: project,
    logLevel: 'error',
    build: { write: false, modulePreload: false, assetsDir: '', rolldownOptions: { input: join(project, 'draw.js') } },
  });
  // The decoders are in the build, behind the layers that have pictures. Below, none of that may load.
  const ofPictures = ({ moduleIds }) => moduleIds.some((id) => /dist.pictures.(decode|load)|-decoder/.test(id));
  const reached = new Set(output.filter(({ isEntry }) => isEntry));
  for (const { imports, dynamicImports } of reached) {
    const next = output.filter(({ fileName }) => [...imports, ...dynamicImports].includes(fileName));
    for (const chunk of next) if (!ofPictures(chunk)) reached.add(chunk);
  }
  const code = [...reached].map((chunk) => chunk.code).join();
  expect(code).toContain('@compute');
  expect(code).not.toMatch(/WebAssembly\.|new Worker|IHDR/);
  expect(
    [...reached]
      .flatMap(({ moduleIds }) => moduleIds)
      .filter((id) => /dist.(cpu|formats|bake|custom|simd)|wasm|fflate/.test(id)),
  ).toEqual([]);

  const device = await idleDevice();
  const loads = [];
  for (const name of Object.keys(presets)) {
    // A copy for each preset, without those, in which every file that loads reports its size.
    const sizes = (globalThis.loadedSizes = []);
    mkdirSync(join(project, name));
    for (const chunk of reached)
      write(`${name}/${chunk.fileName}`, `loadedSizes.push(${gzipSync(chunk.code).length});${chunk.code}`);
    await import(join(project, name, output.find(({ isEntry }) => isEntry).fileName));
    await globalThis.startApp(device, name);
    expect.soft(sum(sizes), name).toBeGreaterThan(20_000);
    expect.soft(sum(sizes), name).toBeLessThanOrEqual(100_000);
    loads.push(`${name} ${sum(sizes)} bytes in ${sizes.length} files`);
  }
  console.log(loads.join('\n'));
  device.destroy();
});

test('an export loads a codec only when its file needs one', async () => {
  write(
    'export.js',
    `import { register } from 'node:module';
    import { exportSky } from 'warpsky/formats';
    register('data:text/javascript,' + encodeURIComponent(\`import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (url.includes('generated/codecs') && writeSync(1, url.split('/').pop() + ' '), next(url, context));\`));
    for (const format of ['png', 'exr', 'ktx2', 'jpg']) await exportSky({ version: 1, layers: [] }, { format, size: 4 });`,
  );
  expect(await run(project, process.execPath, 'export.js')).toBe('jpeg.js ');
});

test('the real sky adds at most 500 KB gzipped, and its data and kernels load only where they are used', async () => {
  write(
    'earth.js',
    `import { bake, createSky } from 'warpsky';
    globalThis.earthApp = { bake, createSky, loadEarth: () => import('warpsky/earth') };`,
  );
  const { output } = await vite.build({
    configFile: false,
    root: project,
    logLevel: 'error',
    build: { write: false, modulePreload: false, assetsDir: '', rolldownOptions: { input: join(project, 'earth.js') } },
  });
  const loaded = (globalThis.loadedChunks = []);
  mkdirSync(join(project, 'earth'));
  for (const [i, chunk] of output.entries()) write(`earth/${chunk.fileName}`, `loadedChunks.push(${i});${chunk.code}`);
  await import(join(project, 'earth', output.find(({ isEntry }) => isEntry).fileName));
  const { bake: bakeThere, createSky, loadEarth } = globalThis.earthApp;
  const device = await idleDevice();
  async function show(document) {
    await bakeThere(document, { size: 8, backend: 'cpu', threads: 1 });
    (await createSky(device, document, { size: 2, insetSize: 32 })).destroy();
  }
  const hasLoaded = (pattern) => loaded.some((i) => output[i].moduleIds.some((id) => pattern.test(id)));

  await show({ version: 2, layers: [{ type: 'stars', count: 10 }] });
  expect(hasLoaded(/generated.earth|astronomy|milkyWay|moon|tracker/)).toBe(false);
  const before = loaded.length;
  const { earthSky } = await loadEarth();
  const options = { place: '0,0', constellations: true };
  await show(earthSky({ ...options, catalogue: [[0, 0, 1]] }));
  expect(hasLoaded(/generated.earth.stars/)).toBe(false);
  await show(earthSky(options));
  expect(hasLoaded(/generated.earth.stars/)).toBe(true);
  const added = sum(loaded.slice(before).map((i) => gzipSync(output[i].code).length));
  console.log(`the real sky adds ${added} bytes in ${loaded.length - before} files`);
  expect(added).toBeLessThanOrEqual(500_000);
  // The JPEG and WebP decoders have Emscripten's loader, which is given its WebAssembly and so never runs.
  const ours = output.filter(
    ({ moduleIds }, i) => loaded.includes(i) || !moduleIds.some((id) => /(jpeg|webp)-decoder/.test(id)),
  );
  expect(ours.map(({ code }) => code).join()).not.toMatch(/\bfetch\(|XMLHttpRequest/);
  device.destroy();
});

describe('WebAssembly on workers, with no special headers', () => {
  // One for each codec.
  const KINDS = [{ format: 'jpg' }, { format: 'webp' }, { compress: 'uastc-hdr' }];
  const APP = `
    import { bake } from 'warpsky';
    import { exportSky } from 'warpsky/formats';
    import { mountSky } from 'warpsky/viewer';
    window.result = (async () => {
      let replies = 0;
      window.Worker = class extends Worker {
        constructor(url) { super(url); this.addEventListener('message', () => replies++); }
      };
      const sky = ${JSON.stringify(markerSky)};
      const { data } = await bake(sky, { size: 64, backend: 'cpu', threads: 2 });
      const viewer = await mountSky(document.body.appendChild(document.createElement('canvas')), sky, { backend: 'cpu' });
      viewer.destroy();
      const usedWorkers = replies > 0;
      const sizes = [];
      for (const kind of ${JSON.stringify(KINDS)}) sizes.push((await exportSky(sky, { ...kind, size: 8, backend: 'cpu' }))[0].size);
      return { total: data.reduce((a, b) => a + b), usedWorkers, sizes, crossOriginIsolated };
    })();`;
  const servers: { origin: string; close(): Promise<void> }[] = [];
  let total: number;
  let sizes: number[];

  beforeAll(async () => {
    total = sum([...(await bake(markerSky, { size: 64, backend: 'cpu', threads: 1 })).data]);
    sizes = await Promise.all(
      KINDS.map(async (kind) => (await exportSky(markerSky, { ...kind, size: 8, backend: 'cpu' }))[0].size),
    );
    mkdirSync(join(project, 'app'));
    write('app/main.js', APP);
    write('app/index.html', pageWith('<body><script type="module" src="./main.js"></script>'));
    servers.push(await serveFiles(project), await serveFiles(join(project, 'node_modules')));
  });
  afterAll(() => Promise.all(servers.map((server) => server.close())));

  async function expectRuns(url: string, usedWorkers = true) {
    const page = await site.open(url, { allowErrors: usedWorkers ? undefined : /Content Security Policy/ });
    await page.waitForFunction('window.result');
    expect(await page.evaluate('result')).toEqual({
      total: expect.closeTo(total, 3),
      usedWorkers,
      sizes,
      crossOriginIsolated: false,
    });
  }
  const config = { configFile: false, root: join(project, 'app'), base: './', logLevel: 'error' } as const;

  test("in Vite's dev server", async () => {
    const server = await (
      await vite.createServer({ ...config, server: { host: '127.0.0.1', port: 0, watch: null } })
    ).listen();
    servers.push({ origin: server.resolvedUrls!.local[0], close: () => server.close() });
    await expectRuns(servers.at(-1)!.origin);
  });

  test("in Vite's build", async () => {
    await vite.build({ ...config, build: { outDir: '../vite' } });
    await expectRuns(`${servers[0].origin}/vite/index.html`);
  });

  test('in webpack, without a warning', async () => {
    const options = { context: project, entry: './app/main.js', output: { path: join(project, 'webpack') } };
    const stats = await new Promise<webpack.Stats>((resolve, reject) =>
      webpack(
        { ...options, mode: 'production', performance: false, optimization: { minimize: false } },
        (error, result) => (error ? reject(error) : resolve(result!)),
      ),
    );
    expect([...stats.compilation.errors, ...stats.compilation.warnings].map(String)).toEqual([]);
    write('webpack/index.html', pageWith('<body><script src="./main.js"></script>'));
    await expectRuns(`${servers[0].origin}/webpack/index.html`);
  });

  test.each([true, false])(
    'in a bare module script from another origin, where workers are allowed: %s',
    async (allowed) => {
      const dist = `${servers[1].origin}/warpsky/dist`;
      const script = APP.replace(/'warpsky(.*)'/g, `'${dist}$1/index.js'`);
      const policy = allowed ? '' : `<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`;
      write(`bare-${allowed}.html`, pageWith(`${policy}<body><script type="module">${script}</script>`));
      await expectRuns(`${servers[0].origin}/bare-${allowed}.html`, allowed);
    },
  );
});
