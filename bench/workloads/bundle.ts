import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type InlineConfig } from 'vite';
import { pageWith } from '../../test/package/serve';
import { repository } from '../../test/support/paths';

/** Makes an app import the library from this build of it. */
export const usingBuild = (dist: string = join(repository, 'dist')): InlineConfig => ({
  resolve: {
    alias: { 'warpsky/three': join(dist, 'three/index.js'), warpsky: join(dist, 'index.js') },
    dedupe: ['three'],
  },
});

/** Bundles each entry, a path in the repository, to NAME.js, and writes an index.html that loads `app`. */
export async function bundleApp(
  folder: string,
  entries: { app: string } & Record<string, string>,
  config: InlineConfig = usingBuild(),
): Promise<void> {
  const input = Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, join(repository, path)]));
  await build({
    ...config,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: {
      outDir: folder,
      rolldownOptions: { input, preserveEntrySignatures: 'exports-only', output: { entryFileNames: '[name].js' } },
    },
  });
  writeFileSync(join(folder, 'index.html'), pageWith('<script type="module" src="app.js"></script>'));
}
