// The code of docs/custom-layers.md, in a project of its own with the packed package.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as vite from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { exportSky } from '../../src/formats';
import '../../demo/examples/comet';
import { baked, decibels, shotOf } from '../engines/rig';
import { sum } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import { repository } from '../support/paths';
import { install, lend, pack, run, useFolder } from './project';
import { pageWith } from './serve';

const site = useBrowser({ webgpu: false });
const [staging, project, elsewhere] = [useFolder(), useFolder(), useFolder()];
const write = (name: string, text: string) => writeFileSync(join(project, name), text);
const guide = readFileSync(join(repository, 'docs/custom-layers.md'), 'utf8');
const [comet, inNode, inThree, command, types] = [...guide.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code);
const sky = { version: 2, layers: [{ type: 'stars' }, { type: 'comet', curve: 0.5 }] };
const warpsky = (...args: string[]) => run(project, process.execPath, 'node_modules/warpsky/dist/cli.cjs', ...args);

beforeAll(async () => {
  await install(project, await pack(staging));
  lend(project, 'three', '@types/three');
  write('comet.js', comet);
  write('sky.json', JSON.stringify(sky));
});

test('the comet is the one that is pictured and measured, in under 40 lines', () => {
  expect(comet).toBe(readFileSync(join(repository, 'demo/examples/comet.ts'), 'utf8'));
  expect(comet.split('\n').length).toBeLessThan(40);
});

test('Node and the command make the same picture of it', async () => {
  write('bake.js', inNode);
  await run(project, process.execPath, 'bake.js');
  const [program, ...args] = command.trim().split(' ');
  await run(project, program, '--no', ...args);
  const [file] = await exportSky(sky, { size: 1024, backend: 'cpu' });
  const expected = shotOf(new Uint8Array(await file.arrayBuffer()));
  for (const name of ['comet.png', 'sky.png'])
    expect(decibels(shotOf(readFileSync(join(project, name))), expected), name).toBeGreaterThan(60);
});

test('the command needs no package beside the file, says how to load it, and names the line of a fault', async () => {
  const path = join(elsewhere, 'my #1 comet.mjs');
  writeFileSync(path, comet);
  expect(JSON.parse(await warpsky('init', 'sky.json', '--define', path)).layers[1]).toMatchObject({ ions: '#4d8dff' });
  await expect(warpsky('init', 'sky.json')).rejects.toThrow(/sky.json: layers\[1\].type: "comet" is unknown.*--define/);
  write('wrong.js', comet.replace('fbm(', 'fmb('));
  const shown = /^comet.js(:18: .*) …$/m.exec(guide)![1];
  await expect(warpsky('init', 'sky.json', '--define', 'wrong.js')).rejects.toThrow(`wrong.js${shown}`);
  write('empty.js', '');
  await expect(warpsky('init', '--define', 'empty.js')).rejects.toThrow('empty.js: defines no layer');
  await expect(warpsky('init', '--define', 'none.js')).rejects.toThrow('--define: cannot read "none.js"');
});

test('its types take the right documents, and no others', async () => {
  mkdirSync(join(project, 'typed'));
  write('typed/comet.ts', comet + types);
  write('typed/three.ts', inThree);
  write(
    'typed/wrong.ts',
    `import { bake, parseSky, type SkyDocument } from 'warpsky';
    import { defineLayer } from 'warpsky/layer';
    const rock = defineLayer({ name: 'rock', wgsl: '', options: { kind: { type: 'choice', choices: ['ice', 'iron'] }, lit: { type: 'flag', default: true } } });
    declare module 'warpsky/layer' { interface CustomLayers { rock: typeof rock } }
    type Layer = SkyDocument['layers'][number];
    export const layers: Layer[] = [
      { type: 'comet', curve: 1, dust: 'red', size: 3, direction: [0, 0, 1], seed: 2 },
      { type: 'rock', kind: 'iron', lit: false },
      ${["'comet', curve: 'much'", "'comet', curv: 1", "'meteor'", "'rock', kind: 'gold'", "'rock', size: 1", "'stars', curve: 1"].map((wrong) => `// @ts-expect-error\n{ type: ${wrong} },`).join('\n')}
    ];
    await bake({ version: 2, layers });
    await bake(parseSky(''));
    export const numbers: number[] = parseSky('').layers.map((layer) => layer.type === 'comet' ? layer.curve : layer.type === 'stars' ? layer.count : 0);
    // @ts-expect-error
    defineLayer({ name: 'a', wgsl: '', options: { a: { type: 'number', default: 1 } } });`,
  );
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', skipLibCheck: true };
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['typed'] }));
  expect(await run(project, join(repository, 'node_modules/.bin/tsc'))).toBe('');
});

test.each(['dev server', 'build'])("three.js shows it with no WebGPU, in Vite's %s", async (mode) => {
  write('main.js', `${inThree}\nrequestAnimationFrame(() => requestAnimationFrame(() => (window.isShown = true)));`);
  write(
    'index.html',
    pageWith('<body style="margin: 0; overflow: hidden"><script type="module" src="./main.js"></script>'),
  );
  const address = { host: '127.0.0.1', port: 0 };
  const config = {
    configFile: false,
    root: project,
    logLevel: 'error',
    server: { ...address, watch: null },
    preview: address,
  } as const;
  if (mode === 'build') await vite.build(config);
  const server = mode === 'build' ? await vite.preview(config) : await (await vite.createServer(config)).listen();
  try {
    const page = await site.open(server.resolvedUrls!.local[0], { viewport: { width: 160, height: 120 } });
    await page.waitForFunction('window.isShown');
    const shot = shotOf(await page.screenshot());
    const document = { version: 2, layers: [{ type: 'comet', direction: [0, 0] }] };
    expect(decibels(shot, await baked(document, [0, 0], 50, shot))).toBeGreaterThan(38);
  } finally {
    await server.close();
  }
});

test("the CPU's compiler is a download of its own", async () => {
  write('small.js', "import './comet.js';");
  const build = { write: false, modulePreload: false, rolldownOptions: { input: join(project, 'small.js') } };
  const { output } = await vite.build({ configFile: false, root: project, logLevel: 'error', build });
  const sizeOf = (isLater: boolean) =>
    sum(output.filter(({ isDynamicEntry }) => isDynamicEntry === isLater).map(({ code }) => gzipSync(code).length));
  console.log(`warpsky/layer takes ${sizeOf(false)} bytes, and the CPU's compiler ${sizeOf(true)}`);
  expect(sizeOf(false)).toBeLessThan(40_000);
  expect(sizeOf(true)).toBeLessThan(60_000);
});
