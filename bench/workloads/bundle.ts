import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type InlineConfig } from 'vite';
import { pageWith } from '../../test/package/serve';
import { repository } from '../../test/support/paths';

const BUILT = { 'warpsky/three': join(repository, 'dist/three/index.js'), warpsky: join(repository, 'dist/index.js') };

/** Bundles each entry, a path in the repository, to NAME.js, and writes an index.html that loads `app`. */
export async function bundleApp(
  folder: string,
  entries: { app: string } & Record<string, string>,
  config: InlineConfig = { resolve: { alias: BUILT } },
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
