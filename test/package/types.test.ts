// The packed package, as package linters and an older TypeScript see it. It is packed from dist/.
import { execFileSync } from 'node:child_process';
import { openSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, describe, expect, test } from 'vitest';
import schema from 'warpsky/schema.json';
import { repository } from '../support/paths';
import { install, lend, pack, run, useFolder } from './project';

const [staging, project] = [useFolder(), useFolder()];
const { exports } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
const modules = Object.keys(exports).filter((subpath) => !subpath.endsWith('.json'));
let tarball: string;

beforeAll(async () => {
  tarball = await pack(staging);
  await install(project, tarball);
  lend(project, 'three', '@types/three', '@babylonjs/core', '@types/react', '@react-three/fiber');
});

test('publint has no error or warning', async () => {
  const bytes = new Uint8Array(readFileSync(tarball)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball: bytes }, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test("attw finds every subpath's types in every mode, and objects only that CommonJS gets an ES module", async () => {
  const attw = join(repository, 'node_modules/.bin/attw');
  // The rule is ignored only for the exit code; the report still lists it. Node cuts a long report short in a pipe.
  const report = join(project, 'attw.json');
  const flags = ['--format', 'json', '--ignore-rules', 'cjs-resolves-to-esm'];
  execFileSync(attw, [tarball, ...flags], { stdio: ['ignore', openSync(report, 'w'), 'inherit'] });
  const { entrypoints, problems } = JSON.parse(readFileSync(report, 'utf8')).analysis;
  for (const subpath of modules)
    for (const mode of ['node10', 'node16-cjs', 'node16-esm', 'bundler'])
      expect(entrypoints[subpath].resolutions[mode].resolution?.fileName, `${subpath} in ${mode}`).toBe(
        `/node_modules/warpsky${exports[subpath].types.slice(1)}`,
      );
  expect(problems).toEqual(
    modules.map((entrypoint) => ({ kind: 'CJSResolvesToESM', entrypoint, resolutionKind: 'node16-cjs' })),
  );
});

test('CommonJS can require it all the same', async () => {
  const code =
    "console.log(require('warpsky').composeSky(1).layers.length > 0, typeof require('warpsky/earth').earthSky)";
  expect(await run(project, process.execPath, '--input-type=commonjs', '-e', code)).toBe('true function\n');
});

test('a project with moduleResolution "node" gets real types from every subpath', async () => {
  const uses = {
    '.': 'composeSky',
    './formats': 'exportSky',
    './viewer': 'mountSky',
    './three': 'setSky',
    './babylon': 'setSky',
    './react': 'WarpSky',
    './earth': 'earthSky',
    './fields': 'renderField',
    './haze': 'hazeWgsl',
    './layer': 'defineLayer',
  };
  expect(Object.keys(uses)).toEqual(modules);
  // A type that had decayed to `any` would leave the expected error unmet.
  const lines = Object.entries(uses).map(
    ([subpath, name], i) => `import { ${name} as use${i} } from 'warpsky${subpath.slice(1)}';
      // @ts-expect-error
      export const wrong${i}: number = use${i};`,
  );
  const ofDocuments = `import type { SkyDocument } from 'warpsky';
    // @ts-expect-error
    export const sky: SkyDocument = { version: 2, layers: [{ type: 'stars', count: true }] };`;
  writeFileSync(join(project, 'main.ts'), [...lines, ofDocuments].join('\n'));
  const compilerOptions = { moduleResolution: 'node', module: 'esnext', target: 'es2022', types: [] };
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...compilerOptions, strict: true, noEmit: true, skipLibCheck: true } }),
  );
  // Our own TypeScript has dropped that mode, and attw's has not.
  const tsc = createRequire(join(repository, 'node_modules/@arethetypeswrong/core/')).resolve('typescript/bin/tsc');
  expect(await run(project, process.execPath, tsc)).toBe('');
});

describe('in an editor', () => {
  const ts = createRequire(join(repository, 'node_modules/@arethetypeswrong/core/'))('typescript');

  function open(name: string, text: string) {
    const file = join(project, name);
    writeFileSync(file, text);
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getScriptFileNames: () => [file],
      getScriptVersion: () => '1',
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ''),
      getCurrentDirectory: () => project,
      getCompilationSettings: () => ({
        strict: true,
        skipLibCheck: true,
        target: 9,
        module: 99,
        moduleResolution: 100,
        types: [],
      }),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
    return {
      helpAt: (at: number) => ts.displayPartsToString(service.getQuickInfoAtPosition(file, at)?.documentation),
      errors: () =>
        service
          .getSemanticDiagnostics(file)
          .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
    };
  }

  test("every layer's option shows its meaning, unit and default on hover", () => {
    const layers = schema.properties.layers.items.oneOf;
    const options = layers.flatMap(({ properties: { type, ...rest } }) =>
      Object.entries(rest).map(([name, option]) => ({
        line: `{ type: '${type.const}', ${name}: 0 as never, src: '' },`,
        name,
        option,
      })),
    );
    const text = `import { bake } from 'warpsky';\nbake({ version: 2, layers: [\n${options.map(({ line }) => line).join('\n')}\n] });`;
    const { helpAt } = open('hover.ts', text.replaceAll(/(type: '(?!image)[^']*'.*), src: ''/g, '$1         '));
    expect(options.length).toBeGreaterThan(300);
    for (const { line, name, option } of options) {
      const help = helpAt(text.indexOf(line) + line.indexOf(`, ${name}:`) + 2);
      expect(option.description, line).toMatch(/\w/);
      expect(help, line).toContain(option.description);
      if (option.unit) expect(help, line).toContain(option.unit === '°' ? 'degrees' : option.unit);
      if ('default' in option)
        expect(help.replaceAll(' ', ''), line).toContain(
          `Default:\`${JSON.stringify(option.default).replaceAll(' ', '')}\``,
        );
    }
  });

  test("directions take an engine's vectors, and a document's still read as lists", () => {
    const text = `import { Vector3 } from 'three';
      import { bake, composeSky, presets, skyLighting, type SkyInput } from 'warpsky';
      import { earthSky } from 'warpsky/earth';
      const direction = new Vector3(1, 2, 3);
      const sky: SkyInput = { version: 2, layers: [{ type: 'planet', direction, light: [10, 20] as const }] };
      bake(sky, { view: { direction } });
      skyLighting(earthSky({ place: '0,0', air: { pollution: 0.5 } })).then(({ irradiance }) => irradiance(direction));
      for (const layer of presets.andromeda.layers) if (layer.type === 'galaxy') console.log(layer.direction?.[0]);
      for (const layer of composeSky(1).layers) if (layer.type === 'galaxy') layer.size *= 2;`;
    const { errors, helpAt } = open('vectors.ts', text);
    expect(errors()).toEqual([]);
    expect(helpAt(text.indexOf('size'))).toContain('Default: ');
    expect(helpAt(text.indexOf('pollution'))).toContain('The glow of towns');
  });
});
