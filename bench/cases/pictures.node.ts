import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import type { Case, Trial } from '../harness/types';
import { inScratchFolder, notePeakMemory, runCommand } from '../workloads/command';
import { checkPsnr } from '../workloads/pictures';

const MOST_MEGABYTES = 600;
/** The pictures are compared at this width, where their grain has averaged out. */
const COMPARED_WIDTH = 256;
const LEAST_DECIBELS = 35;

/** A panorama in each kind of file, by name. It has a photograph's grain, since a smooth picture's files are tiny. */
async function writePanoramas(folder: string, width: number): Promise<Record<string, string>> {
  const at = (name: string): string => join(folder, name);
  const colours = Uint8Array.from({ length: 8 * 4 * 3 }, (_, i) => 40 + ((i * 67) % 150));
  const noise = { type: 'gaussian', mean: 12, sigma: 4 } as const;
  const grain = await sharp({ create: { width: 512, height: 256, channels: 3, background: 'black', noise } })
    .png()
    .toBuffer();
  await sharp(colours, { raw: { width: 8, height: 4, channels: 3 } })
    .resize(width, width / 2)
    .composite([{ input: grain, tile: true, blend: 'add' }])
    .removeAlpha()
    .png({ compressionLevel: 1 })
    .toFile(at('8.png'));
  await sharp(at('8.png')).jpeg({ quality: 95 }).toFile(at('baseline.jpg'));
  await sharp(at('8.png')).jpeg({ quality: 95, progressive: true, chromaSubsampling: '4:4:4' }).toFile(at('full.jpg'));
  await sharp(at('8.png')).webp({ quality: 90, effort: 2 }).toFile(at('lossy.webp'));
  await sharp(at('8.png')).webp({ lossless: true, effort: 0 }).toFile(at('lossless.webp'));
  const document = documentOf(folder, '8.png');
  runCommand('bake', document, '--size', width, '--depth', 16, '-o', at('16.png'));
  for (const name of ['light.hdr', 'light.exr']) runCommand('bake', document, '--size', width, '-o', at(name));
  return {
    'PNG, 8 bits': '8.png',
    'PNG, 16 bits': '16.png',
    'JPEG, baseline': 'baseline.jpg',
    'JPEG, progressive 4:4:4': 'full.jpg',
    'WebP, lossy': 'lossy.webp',
    'WebP, lossless': 'lossless.webp',
    Radiance: 'light.hdr',
    EXR: 'light.exr',
  };
}

function documentOf(folder: string, src: string): string {
  const path = join(folder, `${src}.json`);
  writeFileSync(path, JSON.stringify({ version: 2, layers: [{ type: 'image', src, layout: 'equirect' }] }));
  return path;
}

async function reduced(file: string): Promise<number[]> {
  sharp.cache(false);
  return Array.from(await sharp(file).resize(COMPARED_WIDTH).raw().toBuffer(), (code) => code / 255);
}

export const cases: Case[] = [
  {
    name: 'pictures/panorama',
    title: 'The command, with a panorama of 8192 as a layer, baked at that size on two threads',
    full: true,
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const [width, output] = [bench.scale(8192), join(folder, 'out.png')];
        const files = await writePanoramas(folder, width);
        const expected = await reduced(join(folder, '8.png'));
        const trials = Object.entries(files).map(([label, src]): Trial<number> => ({
          label,
          run: () => runCommand('bake', documentOf(folder, src), '--size', width, '--threads', 2, '-o', output),
          work: (megabytes) => ({ texels: width ** 2 / 2, megabytes }),
          check: async () => checkPsnr(await reduced(output), expected, LEAST_DECIBELS),
        }));
        const rows = await bench.time(...trials);
        for (const row of rows) notePeakMemory(row, MOST_MEGABYTES);
        return rows;
      }),
  },
];
