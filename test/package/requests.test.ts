// What a page downloads for the README's three.js examples, built by Vite with no configuration.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { sum } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import { install, lend, pack, useFolder } from './project';
import { pageWith, serveFiles } from './serve';

const [staging, project] = [useFolder(), useFolder()];
beforeAll(async () => {
  await install(project, await pack(staging));
  lend(project, 'three');
});

/** A small sky bakes sooner and runs the same code, once it has the `detail` that the default size has. */
const SMALL = 'size: 16, insetSize: 32, detail: true';
const COMPOSED = `import { composeSky } from 'warpsky';
  import { setSky } from 'warpsky/three';
  window.show = (seed, style) =>
    setSky(renderer, scene, composeSky(seed, { style, colours: ['purple', 'teal'] }), { sharp: true, environment: true, ${SMALL} });`;
const REAL = `import { earthSky } from 'warpsky/earth';
  import { setSky } from 'warpsky/three';
  const options = { sharp: true, lights: true, aerialPerspective: true, toneMapping: 'scene', ${SMALL} };
  window.show = () => setSky(renderer, scene, earthSky({ place: '46.5N 8E', weather: 'fair' }), options);`;

describe.each([
  ['WebGLRenderer', 'three'],
  ['WebGPURenderer', 'three/webgpu'],
])('with %s', (Renderer, three) => {
  const site = useBrowser({ webgpu: Renderer === 'WebGPURenderer' });

  async function built(name: string, script: string) {
    const root = join(project, `${name}-${Renderer}`);
    mkdirSync(root);
    const start = `import { ${Renderer}, Scene } from '${three}'; const [renderer, scene] = [new ${Renderer}(), new Scene()];`;
    writeFileSync(join(root, 'main.js'), `${start}\n${script}`);
    writeFileSync(join(root, 'index.html'), pageWith('<script type="module" src="./main.js"></script>'));
    await build({ root, configFile: false, logLevel: 'error' });
    return join(root, 'dist');
  }

  /** The gzipped size of each file that a new page asks for, the app's own among them. */
  async function downloads(folder: string, call: string) {
    const server = await serveFiles(folder);
    try {
      const page = await site.open(server.origin);
      await page.evaluate(`(async () => void (await ${call}))()`);
      const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
      const paths = urls.filter((url) => url.startsWith('http')).map((url) => new URL(url).pathname);
      const sizes = paths.map((path) => gzipSync(readFileSync(join(folder, path))).length);
      console.log(`${Renderer}, ${call}: ${sum(sizes)} bytes in ${sizes.length} requests`);
      return sizes;
    } finally {
      await server.close();
    }
  }

  test('a composed sky takes at most 15 requests, and the example 200 KB more than three.js alone', async () => {
    const alone = sum(await downloads(await built('alone', 'window.show = () => [renderer, scene];'), 'show()'));
    const app = await built('composed', COMPOSED);
    const example = await downloads(app, `show('level 3', 'inside')`);
    expect(example.length).toBeLessThanOrEqual(15);
    expect(sum(example) - alone).toBeGreaterThan(50_000);
    expect(sum(example) - alone).toBeLessThanOrEqual(200_000);
    // It has a backdrop, a deep field, a galaxy, two kinds of shell and nebulae.
    expect((await downloads(app, `show(20, 'any')`)).length).toBeLessThanOrEqual(15);
  });

  test('the real sky takes at most 20', async () => {
    const { length } = await downloads(await built('real', REAL), 'show()');
    expect(length).toBeGreaterThan(5);
    expect(length).toBeLessThanOrEqual(20);
  });
});
