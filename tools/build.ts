// Builds dist/: the library as small modules, so that bundlers keep only what an app uses, and the command.
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';
import { buildCommand } from './build-command';
import { noticesOf } from './notices';
import { papaForText } from './papa-parse';
import { checkNoCycles, fileOf, ownHelpers } from './shipped-files';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, string | { types: string }>;
};
const entries = Object.values(exports).flatMap((entry) =>
  typeof entry === 'string' ? [] : entry.types.replace(/^\.\/dist(.*)\.d\.ts$/, 'src$1.ts'),
);
const input = Object.fromEntries(entries.map((path) => [fileOf(path), path]));
const external = [/^three(\/|$)/, /^@babylonjs\//, /^node:/, /^react(\/|$)/, '@react-three/fiber', 'webgpu'];

rmSync('dist', { recursive: true, force: true });
const library = await build({
  input,
  external,
  plugins: [papaForText, ownHelpers],
  // Each module stays a file, so 'use client' stays where React needs it.
  checks: { moduleLevelDirective: false },
  preserveEntrySignatures: 'allow-extension',
  output: {
    dir: 'dist',
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ debugName: 'files', name: (id) => (fileOf(id) in input ? null : fileOf(id)) }],
    },
  },
});
checkNoCycles(library);
const command = await buildCommand();
copyFileSync('src/generated/schema.json', 'dist/schema.json');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesOf([...library.output, ...command.output]));

execSync('tsc -p tools/tsconfig.types.json', { stdio: 'inherit' });
// Node's module resolution needs the extensions that the source leaves out.
for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.d.ts'),
)) {
  const path = join('dist', file);
  const complete = (_: string, quote: string, target: string): string =>
    `${quote}${target}${existsSync(join(dirname(path), `${target}.d.ts`)) ? '' : '/index'}.js${quote}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=from |import\()(['"])(\.[^'"]*)\1/g, complete));
}
