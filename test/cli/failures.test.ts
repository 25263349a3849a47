import { chmodSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { presets } from 'warpsky';
import { noGpuEnvironment } from '../support/gpu';
import { COMMAND, expectFailure, useFolder } from './run';

const folder = useFolder();
const onPosix = test.runIf(process.platform !== 'win32');
const skyOf = (...layers) => ({ version: 1, layers });
const fractal = (more) => skyOf({ type: 'fractal', field: { kind: 'julia', c: [0, 1], ...more } });

function expectOnlyOldFiles(...others) {
  expect(readdirSync(folder.path).sort()).toEqual(['old.png', ...others].sort());
  expect(String(folder.read('old.png'))).toBe('old');
}

describe('bad input gets one line and status 2, and the old file survives', () => {
  async function refuses(args, content, message, options) {
    folder.write('old.png', 'old');
    folder.write('in.json', content);
    await folder.fails(args, message, options);
    expectOnlyOldFiles('in.json');
  }

  test.each([
    ['|α| = 1', fractal({ warp: [[0.6, 0.8]] }), /in\.json: layers\[0\]\.field\.warp\[0\]: \|α\|/],
    ['NaN', '{"version": 1,\n "exposure": NaN}', 'in.json: line 2, column 14: NaN'],
    ['an unknown key', skyOf({ type: 'sun', sise: 3 }), /sise.*"size"/],
    ['a newer version', { version: 99, future: true }, 'upgrade'],
    ['deep nesting', '['.repeat(500_000), 'limit of 32'],
    ['too many layers', skyOf(...Array(20_000).fill({ type: 'sun' })), 'at most 64'],
    ['too many stars', skyOf({ type: 'stars', count: 1e12 }), /count: .*3000000/],
    ['too many stars in all', skyOf(...Array(64).fill({ type: 'stars', count: 3e6 })), '3000000 in all'],
    ['too many iterations', fractal({ maxIterations: 1e12 }), /maxIterations: .*100000/],
    ['too many octaves', fractal({ turbulence: { octaves: 1e6 } }), /octaves: .*16/],
    ['too much supersampling', fractal({ supersample: { k: 1e6 } }), /k: .*16/],
  ])('%s', (_, content, message) => refuses('bake in.json -o old.png', content, message));

  test.each([
    ['bake in.json --size 0 -o old.png', '--size'],
    ['bake in.json --size 32769 -o old.png', /size: .*32768/],
    ['bake in.json --size 16385 --layout cube -o new/old.png', /size: .*16384/],
    ['bake in.json --size 64x64 -o old.png', 'fixed shape'],
    ['bake in.json --layout cross --size 64x48 -o old.png', "--size: the size of a cross is a face's edge"],
    ['bake in.json --fov 200 -o new/old.png', 'warpsky: --fov: '],
    ['bake in.json --look 0,100 -o new/old.png', /--look.*±90, such as 90,30/],
    ['bake in.json --depth 12 -o new/old.png', 'warpsky: --depth: '],
    ['bake in.json --sise 8 -o old.png', /--sise.*--size/],
    ['bake in.json --layout dome --fov 30 -o old.png', 'perspective'],
    ['bake in.json --preset borowicz -o old.png', 'not both'],
    ['bake in.json --seeds 1..99999999999 -o old.png', 'at most 1000000'],
    ['bake in.json --frames 4 --shard 0/2 -o old.png', 'from 1 to n'],
    ['bake in.json -o old.tiff', '.tiff is not a format'],
    ['bake in.json --size 16k -o new/old.webp', '--size: a .webp file holds up to 16,383'],
    ['bake in.json --layout perspective --size 8000x20000 -o new/old.jpg', '--size: a .jpg file holds'],
    ['bake in.json --quality 0.8 -o old.jpg', /--quality.*from 1 to 100/],
    ['bake in.json --compress bc6h -o old.png', '--compress: bc6h is for a cube'],
    ['bake in.json --gain-map -o old.png', '--gain-map: only a JPEG'],
    ['bake in.json --lighting -o old.png', '--lighting: needs the engine'],
    ['bake in.json --tilt 91 -o new/old.png', '--tilt: must be a number from 0 to 90'],
    ['bake missing.json -o old.png', 'missing.json: cannot read it (no such file'],
    ['field missing.json -o old.png', 'missing.json: '],
    ['field in.json --size 0x4 -o old.png', '--size'],
    ['baek', /baek.*bake/],
  ])('%s', (args, message) => refuses(args, skyOf(), message));

  test.runIf(process.platform === 'linux')('--backend gpu without a GPU', () =>
    refuses('bake in.json --backend gpu -o old.png', skyOf(), 'no WebGPU adapter', { env: noGpuEnvironment() }),
  );

  test('a huge document is refused unread', async () => {
    folder.write('huge.json', skyOf());
    truncateSync(folder.at('huge.json'), 3e9);
    await folder.fails('bake huge.json', '1 MiB');
    await folder.fails('bake -', '1 MiB', { input: ' '.repeat(3e6) });
  });

  test('a folder in the place of a file', async () => {
    mkdirSync(folder.at('a.png'));
    await folder.fails('bake a.png -o b.png', 'a.png: cannot read it');
    await folder.fails('bake -o a.png', 'a.png: this is not a regular file');
  });
});

describe('output', () => {
  onPosix.each([
    ['SIGINT', 1],
    ['SIGTERM', 2],
  ])('%s on %i threads leaves no partial file', async (signal, threads) => {
    folder.write('old.png', 'old');
    const args = `bake --preset borowicz --size 32768 --backend cpu --threads ${threads} -o old.png`;
    const { child, done } = folder.start(process.execPath, [COMMAND, ...args.split(' ')]);
    try {
      const hasBegun = () => folder.list().some((name) => name.endsWith('.tmp') && statSync(folder.at(name)).size > 0);
      await vi.waitUntil(hasBegun, { timeout: 60_000 });
    } finally {
      child.kill(signal);
    }
    expect(await done).toMatchObject({ signal, stderr: '' });
    expectOnlyOldFiles();
  });

  onPosix.each([
    '-o old.png',
    '--layout cube -o new/{face}/sky.exr',
    '--layout cube --quality 100 -o new.jpg',
    '--compress bc6h -o new.dds',
  ])('running out of room with %s leaves none either', async (output) => {
    folder.write('old.png', 'old');
    const args = `bake - --size 256 --backend cpu ${output}`.split(' ');
    // A limit on file size fails a write part of the way through, as a full disk does.
    const limited = ['-c', 'ulimit -f 16 && exec "$@"', 'sh', process.execPath, COMMAND, ...args];
    const { done } = folder.start('sh', limited, { input: JSON.stringify(presets.borowicz) });
    expectFailure(await done, 'cannot write it (file too large)', 1);
    expectOnlyOldFiles();
  });

  onPosix('a link stays a link, and its target is replaced', async () => {
    folder.write('old.png', 'old');
    symlinkSync('old.png', folder.at('link.png'));
    await folder.succeeds('bake - --size 8 --backend cpu -o link.png', { input: JSON.stringify(skyOf()) });
    expect(lstatSync(folder.at('link.png')).isSymbolicLink()).toBe(true);
    expect(folder.read('old.png').toString('latin1', 1, 4)).toBe('PNG');
  });

  onPosix('links to a file that does not exist yet are followed, and a loop is refused', async () => {
    folder.write('in.json', skyOf());
    mkdirSync(folder.at('links'));
    symlinkSync('links/next.png', folder.at('link.png'));
    symlinkSync('../new.png', folder.at('links/next.png'));
    await folder.succeeds('bake in.json --size 8 --backend cpu -o link.png');
    for (const name of ['link.png', 'links/next.png']) expect(lstatSync(folder.at(name)).isSymbolicLink()).toBe(true);
    expect(folder.read('new.png').toString('latin1', 1, 4)).toBe('PNG');
    symlinkSync('loop.png', folder.at('loop.png'));
    await folder.fails('bake in.json --size 8 -o loop.png', 'loop.png: cannot write it', { status: 1 });
  });

  onPosix('a replaced file keeps its mode, whatever the umask', async () => {
    folder.write('old.png', 'old');
    chmodSync(folder.at('old.png'), 0o664);
    const args = 'bake - --size 8 --backend cpu -o old.png'.split(' ');
    const masked = ['-c', 'umask 077 && exec "$@"', 'sh', process.execPath, COMMAND, ...args];
    expect(await folder.start('sh', masked, { input: JSON.stringify(skyOf()) }).done).toMatchObject({ status: 0 });
    expect(statSync(folder.at('old.png')).mode & 0o777).toBe(0o664);
  });
});
