// Compiles what naga writes. Apple's and Microsoft's compilers do not run on Linux, so a C++ compiler checks the MSL
// against the declarations in metal/, and glslang the HLSL.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { WgslReflect } from '../../src/simd/parser';
import { useFolder } from '../package/project';
import { repository } from '../support/paths';
import { shaders, toHlsl, toMsl, variantsOf } from './shipped';

const folder = useFolder();
const STAGES = { compute: 'comp', vertex: 'vert', fragment: 'frag' };
const AS_METAL = ['-std=c++20', '-fsyntax-only', '-w', '-fsingle-precision-constant', '-xc++'];

/** Resolves to the compiler's complaints. */
async function compile(command, flags, name, code) {
  writeFileSync(join(folder, name), code);
  return promisify(execFile)(command, [...flags, name], { cwd: folder }).then(
    () => '',
    ({ message, stdout }) => `${message}${stdout}`,
  );
}

const compileMsl = (code) => compile('g++', [...AS_METAL, `-I${repository}test/portable/metal`], 'a.metal', code);

const INCLUDE = /^#include.*$/gm;

/** Most of the compiler's time goes to Metal's library, which it then reads once. */
const inOneFile = (modules) =>
  [
    ...modules[0].match(INCLUDE),
    ...modules.map((code, i) => `namespace variant${i} {\n${code.replace(INCLUDE, '')}\n}`),
  ].join('\n');

async function compileHlsl(code, entryPoints) {
  let complaints = '';
  for (const { stage, name } of entryPoints)
    complaints += await compile(
      'glslangValidator',
      ['-D', '-V', '-Od', '-S', STAGES[stage], '-e', name],
      'a.hlsl',
      code,
    );
  return complaints;
}

test.each(shaders)('$name compiles as MSL and HLSL, under every specialisation', async (shader) => {
  const variants = variantsOf(shader);
  const entryPoints = Object.values(new WgslReflect(variants[0]).entry).flat();
  expect(entryPoints).not.toHaveLength(0);
  expect(await compileMsl(inOneFile(variants.map(toMsl)))).toBe('');
  for (const source of variants) expect(await compileHlsl(toHlsl(source), entryPoints)).toBe('');
});

test('both compilers refuse a missing expression', async () => {
  const code = 'void main2() { if (!()) {} }';
  expect(await compileMsl(code)).toMatch(/expected primary-expression/);
  expect(await compileHlsl(code, [{ stage: 'compute', name: 'main2' }])).toMatch(/ERROR/);
});
