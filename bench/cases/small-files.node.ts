import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { bake } from 'warpsky';
import { readBc6hKtx2, readUastcHdr, unpackKtx2 } from '../../test/formats/block-decoders';
import { requestDevice } from '../../test/support/dawn';
import { fromHalf } from '../../src/math/half';
import { cost } from '../harness/ratios';
import type { Bench, Case, Row, Trial } from '../harness/types';
import { inScratchFolder, runCommand } from '../workloads/command';
import { displayed, type Picture } from '../workloads/pictures';
import { DEFAULT_PRESET, defaultSky } from '../workloads/skies';

interface File {
  /** The flags that end in the file's name. */
  flags: string;
  read(bytes: Uint8Array): Promise<Picture>;
  target?: { megabytes: number; decibels: number; times?: number };
}

async function readPicture(bytes: Uint8Array): Promise<Picture> {
  const data = await sharp(bytes).raw().toBuffer();
  return (texel, channel) => data[3 * texel + channel] / 255;
}

const fromRgba =
  (texels: ArrayLike<number>, toFloat = (value: number): number => value): Picture =>
  (texel, channel) =>
    displayed(toFloat(texels[4 * texel + channel]));

const readHalves = async (bytes: Uint8Array): Promise<Picture> =>
  fromRgba(new Uint16Array((await unpackKtx2(bytes)).levels[0].buffer), fromHalf);

/** Times the command for each file beside the first, and compares every texel with a bake. */
function compare(bench: Bench, layout: 'equirect' | 'cube', size: number, files: File[]): Promise<Row[]> {
  return inScratchFolder(async (folder) => {
    const expected = (await bake(defaultSky, { layout, size, backend: 'cpu' })).data.map(displayed);
    const found = files.map(() => ({ megabytes: 0, decibels: 0 }));
    const trials = files.map(({ flags, read }, index): Trial => {
      const words = flags.split(' ');
      const path = join(folder, words.pop()!);
      return {
        label: flags,
        prepare: () => rmSync(path, { force: true }),
        run: () => runCommand('bake', '--preset', DEFAULT_PRESET, '--size', size, ...words, path),
        async check() {
          const picture = await read(readFileSync(path));
          const squares = expected.reduce((sum, value, i) => sum + (picture(Math.floor(i / 3), i % 3) - value) ** 2, 0);
          found[index] = {
            megabytes: statSync(path).size / 1e6,
            decibels: -10 * Math.log10(squares / expected.length),
          };
          if (!(found[index].decibels > 30)) throw new Error(`${flags} does not show the sky`);
        },
      };
    });
    const rows = await bench.time(...trials);
    for (const [i, row] of rows.entries()) {
      const { target } = files[i];
      row.ratios.push({ value: found[i].megabytes, unit: 'MB', atMost: target?.megabytes });
      row.ratios.push({ value: found[i].decibels, unit: 'dB', atLeast: target?.decibels });
      if (i) cost(row, rows[0], '× the time', target?.times);
    }
    return rows;
  });
}

export const cases: Case[] = [
  {
    name: 'export/pictures',
    title: (scale) => `The command, for a panorama of ${scale(4096)} in each kind of picture`,
    run: (bench) =>
      compare(bench, 'equirect', bench.scale(4096), [
        { flags: '-o sky.png', read: readPicture },
        { flags: '-o sky.jpg', read: readPicture, target: { megabytes: 3.5, decibels: 35 } },
        { flags: '-o sky.webp', read: readPicture, target: { megabytes: 2.5, decibels: 35 } },
      ]),
  },
  {
    name: 'export/cubes',
    title: (scale) => `The command, for a cube of ${scale(1024)} in each kind of KTX2`,
    needsGpu: true,
    async run(bench) {
      const device = await requestDevice('core', { requiredFeatures: ['texture-compression-bc'] });
      return compare(bench, 'cube', bench.scale(1024), [
        { flags: '-o sky.ktx2', read: readHalves },
        { flags: '--compress zstd -o sky.ktx2', read: readHalves },
        {
          flags: '--compress bc6h -o sky.ktx2',
          read: async (bytes) => fromRgba((await readBc6hKtx2(bytes, device))[0]),
          target: { megabytes: 8.5, decibels: 40, times: 3 },
        },
        { flags: '--compress uastc-hdr -o sky.ktx2', read: async (bytes) => fromRgba((await readUastcHdr(bytes))[0]) },
      ]).finally(() => device.destroy());
    },
  },
];
