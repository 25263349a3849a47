import { encode } from 'fast-png';
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { exampleFor, HOSTS, snippetFor } from '../../demo/studio/files/snippets';
import { readPng } from '../formats/decoders';
import { useBrowser } from '../support/browser';
import { repository } from '../support/paths';
import { buildPages, useTemporaryFolder } from './site';

// A red sun where every snippet's camera looks, with a name that would break careless quoting.
const SKY = {
  version: 1,
  name: '`${x}` "\\\n</script>',
  layers: [{ type: 'sun', direction: [0, 20], size: 20, corona: 0, tint: '#ff0000' }],
};

// The same red, from a picture whose name is no address.
const PICTURE = 'art/100% red.png';
const PAINTED = { version: 2, layers: [{ type: 'image', src: PICTURE, direction: [0, 20], size: 20 }] };
const CASES = HOSTS.flatMap((host) => [
  [host, 'the sky', snippetFor(host, SKY)],
  [host, 'a picture', snippetFor(host, PAINTED, [PICTURE])],
]);

const folder = useTemporaryFolder();
const stems = CASES.map((_, i) => `host${i}`);

beforeAll(async () => {
  symlinkSync(join(repository, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: join(repository, 'tsconfig.json'), include: ['*.ts'] }),
  );
  CASES.forEach(([, , code], i) => {
    writeFileSync(join(folder, `${stems[i]}.ts`), code);
    const page = `<!doctype html><body style="background: #00f"><script type="module">${code}\ndocument.title = 'ran';</script>`;
    writeFileSync(join(folder, `${stems[i]}.html`), page);
  });
  await buildPages(
    folder,
    stems.map((stem) => `${stem}.html`),
    join(folder, 'public'),
  );
  mkdirSync(join(folder, 'public/art'));
  writeFileSync(
    join(folder, 'public', PICTURE),
    encode({ width: 1, height: 1, channels: 3, data: Uint8Array.of(240, 0, 0) }),
  );
});
const site = useBrowser({ vite: { publicDir: join(folder, 'public') } });

test("a snippet asks npm for its host's packages only", () => {
  const firstLines = HOSTS.map((host) => snippetFor(host, SKY).split('\n')[0]);
  const packages = firstLines.map((line) => /npm install (.*)/.exec(line)?.[1]);
  expect(packages).toEqual(['three', '@babylonjs/core', 'wgpu-matrix', undefined]);
  for (const line of firstLines) expect(line).toContain('README');
});

test('every snippet is strict TypeScript', () => {
  const tsc = join(repository, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test.each(CASES)('the %s snippet runs as JavaScript and shows %s', async (host, _, code) => {
  const page = await site.open(`/${stems[CASES.findIndex((each) => each[2] === code)]}.html`, {
    viewport: { width: 96, height: 64 },
  });
  await page.waitForFunction(`document.title === 'ran'`);
  const look = async () => {
    const { data, channels } = readPng(await page.screenshot());
    const at = (x, y) => [...data.subarray((y * 96 + x) * channels).subarray(0, 3)];
    return { isRedAhead: at(48, 32)[0] > 200 && at(48, 32)[2] < 60, isDarkAside: Math.max(...at(8, 8)) < 20 };
  };
  await expect.poll(look, { timeout: 60_000 }).toEqual({ isRedAhead: true, isDarkAside: true });
  expect((await fetch(new URL(exampleFor(host), `${site.origin}/demo/`))).status).toBe(200);
});
