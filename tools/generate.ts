// Writes src/generated/: linked shaders with their parameters' types, the WebAssembly kernels, the worker, the codecs, the real sky's data and the JSON Schema.
// It runs under jiti because tsx takes a quarter of a minute to load binaryen.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';
import { ADDRESS } from '../src/cpu/memory';
import { jsonSchemaOf } from './json-schema';
import { customFiles } from './wgsl/custom';
import { layerOptionsOf } from './layer-options';
import { drawLayoutOf } from './wgsl/draw-layout';
import { isDraw, linkAll, readWgsl } from './wgsl/link';
import { drawFiles, shaderFiles } from './wgsl/modules';

const OUT = 'src/generated';
const ASSEMBLY = 'src/cpu/assembly/escape.ts';

/** Leaves an unchanged file alone, so that a running dev server does not reload. */
function write(name: string, text: string): void {
  const path = `${OUT}/${name}`;
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}

/** Removes the modules that an older checkout left in a folder, which could otherwise still be imported. */
function keepOnly(folder: string, names: string[]): void {
  const kept = new Set(names.map((name) => join(OUT, folder, `${name}.ts`)));
  for (const file of readdirSync(join(OUT, folder), { recursive: true, encoding: 'utf8' })) {
    const path = join(OUT, folder, file);
    if (path.endsWith('.ts') && !kept.has(path)) rmSync(path);
  }
}

const files = readWgsl();

async function compileAssembly(): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const flags = `-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --memoryBase ${ADDRESS.assembly} -o out.wasm`;
  const { error, stderr } = await asc.main([ASSEMBLY, ...flags.split(' ')], {
    writeFile: (_name, contents) => void (binary = contents as Uint8Array),
  });
  if (error) throw new Error(stderr.toString());
  return binary;
}

/** Slow work is done again only when its inputs have changed. It gives modules by name, among them `name`. */
async function writeStamped(
  name: string,
  inputs: string[],
  make: () => Promise<Record<string, string>>,
): Promise<void> {
  const stamp = `// ${createHash('sha256').update(inputs.join('\0')).digest('hex')}\n`;
  const path = `${OUT}/${name}.ts`;
  if (existsSync(path) && readFileSync(path, 'utf8').startsWith(stamp)) return;
  for (const [each, text] of Object.entries(await make())) write(`${each}.ts`, stamp + text);
}

const writeWasm = (name: string, inputs: string[], compile: () => Promise<Uint8Array>): Promise<void> =>
  writeStamped(`wasm/${name}`, inputs, async () => {
    const binary = await compile().catch((cause) => Promise.reject(new Error(`${name}: ${cause.message}`, { cause })));
    return { [`wasm/${name}`]: `export const base64: string = '${Buffer.from(binary).toString('base64')}';\n` };
  });

const read = (path: string): string => readFileSync(path, 'utf8');
/** The name and text of each file under a folder. */
const readAll = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(`${folder}/${path}`).isFile())
    .flatMap((path) => [path, read(`${folder}/${path}`)]);
const common = ['package-lock.json', 'src/cpu/memory.ts', 'tools/generate.ts'].map(read);

const modules = await linkAll(files);
const shaders = new Map([
  ...shaderFiles(modules),
  ...drawFiles(await drawLayoutOf(files)),
  ...(await customFiles(files)),
]);
for (const [name, text] of shaders) write(`shaders/${name}.ts`, text);
keepOnly('shaders', [...shaders.keys()]);

const ofEngines = [...Object.values(files), ...['wgsl/engines', 'tools/wgsl'].flatMap(readAll)];
await writeStamped('engines/babylon', [...common, ...ofEngines], async () => {
  const written = Object.entries(await (await import('./wgsl/engines')).engineFiles(files));
  return Object.fromEntries(written.map(([name, text]) => [`engines/${name}`, text]));
});

const ESCAPE = 'field/kernels/escape';
const WITH_TUNED_TWINS = [ESCAPE, 'field/kernels/emit', 'layers/stars/stars'];
const FOR_GPU_ONLY = ['field/kernels/fusedField', 'stack/recordLayer', 'stack/replayLayer'];
const compiled = [...modules].filter(
  ([name]) => !isDraw(name) && ![...WITH_TUNED_TWINS, ...FOR_GPU_ONLY].includes(name),
);
const compiler = [...['src/simd', 'tools/simd'].flatMap(readAll), read('src/cpu/constants.ts')];
for (const [name, source] of compiled) {
  await writeWasm(name, [...common, ...compiler, files['cpu/builtins.wgsl'], source], async () =>
    (await import('./simd/compile')).compileKernel(source),
  );
}
await writeWasm(ESCAPE, [...common, read(ASSEMBLY)], compileAssembly);
const onCpu = [ESCAPE, ...compiled.map(([name]) => name)];
const loaders = onCpu.map((name) => `  '${name}': () => import('./${name}'),\n`);
write(
  'wasm/index.ts',
  `export const loaders: Record<string, () => Promise<{ base64: string }>> = {\n${loaders.join('')}};\n`,
);
keepOnly('wasm', ['index', ...onCpu]);

const packers = [
  ...readdirSync('tools/earth').map((name) => `tools/earth/${name}`),
  ...['axes', 'packing', 'sights'].map((name) => `src/astronomy/${name}.ts`),
];
await writeStamped('earth/names', [...common, ...packers.map(read)], async () =>
  (await import('./earth')).earthFiles(),
);

const wrappers = ['src/cpu/serve.ts', ...readdirSync('tools/codecs').map((name) => `tools/codecs/${name}`)];
await writeStamped('codecs/zstd-here', [...common, ...wrappers.map(read)], async () =>
  (await import('./codecs/bundle')).codecFiles(),
);

const worker = await build({ input: 'src/cpu/worker.ts', write: false, output: { format: 'iife', minify: true } });
write('worker-source.ts', `export const workerSource: string = ${JSON.stringify(worker.output[0].code)};\n`);

// The list has loaders, so that an app downloads only what it uses. `parseSky` cannot wait, and needs every type at once.
const { LAYER_NAMES } = await import('../src/layers/built-in');
const exportOf = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
const imports = LAYER_NAMES.map((name) => `import { ${exportOf(name)} } from '../layers/${name}';\n`);
const entries = LAYER_NAMES.map((name) => `  '${name}': ${exportOf(name)},\n`);
write('layer-types.ts', `${imports.join('')}\nexport const layerTypes = {\n${entries.join('')}};\n`);

const { skySchemaOf } = await import('../src/document/schema');
const { layerTypes } = await import('../src/layers');
const schema = jsonSchemaOf(skySchemaOf(Object.values(layerTypes)));
write('schema.json', `${JSON.stringify(schema, null, 2)}\n`);
write('layer-options.ts', layerOptionsOf(layerTypes, skySchemaOf([])));
