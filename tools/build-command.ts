// Bundles the command so that it starts quickly: minified, and as CommonJS, which Node loads in half the time of modules.
import { chmodSync, writeFileSync } from 'node:fs';
import { build, type Plugin, type RolldownOutput } from 'rolldown';
import { replacing } from './replacing';

const SHEBANG = '#!/usr/bin/env node';

/** Commander needs it only for commands that are programs of their own, and it brings in Node's networking. */
const withoutChildProcess = replacing(/commander.lib.command\.js$/, "require('node:child_process')", 'undefined');

/** The bundler turns every `import()` into `require`, but the webgpu package is a module, found by its URL. */
const keepingDawnsImport: Plugin = {
  ...replacing(/bake.adapter\.ts$/, 'dawn = (await import(', 'dawn = (await importByUrl('),
  renderChunk: (code) => code.replace('importByUrl(', 'import('),
};

/** So is a file that `--define` names. */
const keepingUsersImport = replacing(/cli.define\.ts$/, '=> import(url)', '=> importByUrl(url)');

export async function buildCommand(): Promise<RolldownOutput> {
  const output = await build({
    input: 'src/hosts/cli/start.ts',
    platform: 'node',
    plugins: [withoutChildProcess, keepingDawnsImport, keepingUsersImport],
    resolve: { mainFields: ['module', 'main'] },
    output: {
      dir: 'dist',
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      minify: true,
      postBanner: ({ isEntry }) => (isEntry ? SHEBANG : ''),
      entryFileNames: 'cli.cjs',
      chunkFileNames: 'cli/[name].cjs',
    },
  });
  // Scripts run the command by this name too.
  writeFileSync('dist/cli.js', `${SHEBANG}\nimport './cli.cjs';\n`);
  for (const name of ['cli.cjs', 'cli.js']) chmodSync(`dist/${name}`, 0o755);
  return output;
}
