import { copyFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { engines } from 'warpsky/formats';
import { surfaceOf } from '../../tools/release/surface';
import { lend, run, useFolder } from '../package/project';
import { repository } from '../support/paths';
import { releases } from './pins';

const today = await surfaceOf(repository);

describe.each(releases)('what $commit offered to programs', ({ surface, documents, fields, path }) => {
  test.each(Object.entries(surface.entries))('%s still exports its names', (entry, names) => {
    expect(today.entries[entry]).toEqual(expect.arrayContaining(names));
  });

  test.each(Object.entries(surface.commands))('`warpsky %s` still takes its flags', (command, flags) => {
    for (const [flag, takes] of Object.entries(flags)) {
      expect(today.commands[command][flag], flag).toEqual(Array.isArray(takes) ? expect.arrayContaining(takes) : takes);
    }
  });

  test('each engine keeps its layout and format', () => expect(engines).toMatchObject(surface.engines));

  const project = useFolder();
  test('its types, and its documents as literals, still compile', async () => {
    const write = (name, text) => writeFileSync(join(project, name), text);
    const literals = (values) => values.map((value) => JSON.stringify(value)).join(',\n');
    // Hundreds of seeded skies would take long to compile, and types.mts lists every option of their layers.
    const written = documents.flatMap(({ source, parsed }) =>
      'seed' in source || 'composed' in source ? [] : source.document ? [parsed, source.document] : [parsed],
    );
    write(
      'literals.mts',
      `import type { FieldSpec, SkyDocument } from 'warpsky';
      export const documents: SkyDocument[] = [${literals(written)}];
      // @ts-expect-error: a type that had decayed to any would take this too.
      export const wrong: SkyDocument = { version: 1, layers: [{ type: 'sun', size: true }] };
      export const fields: FieldSpec[] = [${literals(Object.values(fields))}];`,
    );
    copyFileSync(path('types.mts'), join(project, 'types.mts'));
    lend(project, 'three', '@types/three', '@babylonjs/core', '@types/react');
    symlinkSync(repository, join(project, 'node_modules/warpsky'), 'junction');
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', skipLibCheck: true };
    write('tsconfig.json', JSON.stringify({ compilerOptions }));
    expect(await run(project, join(repository, 'node_modules/.bin/tsc'))).toBe('');
  });
});
