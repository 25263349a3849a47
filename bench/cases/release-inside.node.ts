import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as today from 'warpsky';
import { isInside } from '../../src/layers/inside';
import { cost, speedUp } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { scatteredIndices } from '../workloads/checks';
import { COMMAND, inScratchFolder, readPicture, runScript } from '../workloads/command';
import { yardstick } from '../workloads/escape';
import { checkPsnr, displayed } from '../workloads/pictures';
import { releasedBuild } from '../workloads/released';

const RELEASE = '47d1870';
/** That of the README's first command. */
const SEED = 21;
const PROBES = 300_000;

/** Keeps the first build's values, and holds the second's to them. */
function likenessCheck(): (values: number[], isFirst: boolean) => void {
  let earlier: number[];
  return (values, isFirst) => (isFirst ? void (earlier = values) : checkPsnr(values, earlier, 45));
}

const warmCase: Case = {
  name: 'release/inside',
  title: (scale) =>
    `The \`inside\` layer of seed ${SEED}, warm, as a cube of ${scale(512)} on two CPU threads, beside ${RELEASE}`,
  async run(bench) {
    const released: typeof today = await import(pathToFileURL(join(releasedBuild(RELEASE), 'index.js')).href);
    const sky = today.composeSky(SEED, { style: 'any' });
    const document = { ...sky, layers: sky.layers.filter(isInside) };
    const cube = { layout: 'cube', size: bench.scale(512), backend: 'cpu', threads: 2 } as const;
    const compare = likenessCheck();
    const trialOf = (label: string, { bake }: typeof today): Trial<today.SkyImage> => ({
      label,
      minSamples: 11,
      run: () => bake(document, cube),
      check: ({ data }) =>
        compare(
          scatteredIndices(data.length, PROBES).map((i) => displayed(data[i])),
          label === RELEASE,
        ),
    });
    const [unit, before, now] = await bench.time(
      yardstick(bench),
      trialOf(RELEASE, released),
      trialOf('warpsky', today),
    );
    for (const row of [before, now]) cost(row, unit, 'yardsticks');
    speedUp(now, before, 1.5);
    return [unit, before, now];
  },
};

const commandCase: Case = {
  name: 'release/readme',
  title: (scale) =>
    `The README's first command, cold, to a PNG of ${scale(4096)}×${scale(2048)} on the CPU, beside ${RELEASE}`,
  run: (bench) =>
    inScratchFolder(async (folder) => {
      const [file, size] = [join(folder, 'sky.png'), bench.scale(4096)];
      const compare = likenessCheck();
      const trialOf = (label: string, script: string): Trial => ({
        label,
        run: () =>
          runScript(script, 'bake', '--seed', SEED, '--style', 'any', '--size', size, '--backend', 'cpu', '-o', file),
        async check() {
          const picture = await readPicture(file);
          const probes = scatteredIndices((3 * size * size) / 2, PROBES);
          compare(
            probes.map((i) => picture(Math.floor(i / 3), i % 3)),
            label === RELEASE,
          );
        },
      });
      const rows = await bench.time(
        trialOf(RELEASE, join(releasedBuild(RELEASE), 'cli.cjs')),
        trialOf('warpsky', COMMAND),
      );
      speedUp(rows[1], rows[0], 1.5);
      return rows;
    }),
};

export const cases: Case[] = [warmCase, commandCase];
