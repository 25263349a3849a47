import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../../test/support/paths';
import { bundleApp } from '../workloads/bundle';
import { blueNoise } from './blue-noise';

export const TAKRAM_VERSION = '0.7.6';
/** It needs an older three.js than ours, so it has a `node_modules` of its own. */
const PACKAGES = {
  '@takram/three-clouds': TAKRAM_VERSION,
  '@takram/three-atmosphere': '0.19.1',
  '@takram/three-geospatial': '0.9.1',
  postprocessing: '6.39.6',
  three: '0.184.0',
};

function installed(): string {
  const folder = join(repository, '.cache', `takram-${TAKRAM_VERSION}`);
  // npm writes this file last.
  if (!existsSync(join(folder, 'node_modules/.package-lock.json'))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: PACKAGES }));
    const flags = ['--legacy-peer-deps', '--ignore-scripts'];
    execFileSync('npm', ['install', ...flags], { cwd: folder, stdio: 'pipe', shell: process.platform === 'win32' });
  }
  return folder;
}

/** Fills a folder with a page that runs takram's clouds, and with every texture that they read. */
export async function buildTakramSite(folder: string): Promise<void> {
  const root = installed();
  await bundleApp(folder, { app: 'bench/takram/app.ts' }, { root, resolve: { dedupe: Object.keys(PACKAGES) } });
  for (const name of ['atmosphere', 'clouds'])
    cpSync(join(root, `node_modules/@takram/three-${name}/assets`), join(folder, name), { recursive: true });
  // The packages ship without their blue noise.
  writeFileSync(join(folder, 'blue-noise.bin'), blueNoise(128, 64));
}
