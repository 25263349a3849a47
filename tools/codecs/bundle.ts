// Embeds each codec with its WebAssembly, as the kernels are, so that no bundler or CDN has a file to lose.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { build } from 'rolldown';
import type { CodecName } from '../../src/formats/codecs/codec';
import type { DecoderName } from '../../src/pictures/decode/run';
import { decoderEdits } from './decoder-edits';

const inPackages = (path: string): string => resolve('node_modules', path);

const WASM: Record<CodecName, string> = {
  jpeg: '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm',
  webp: '@jsquash/webp/codec/enc/webp_enc_simd.wasm',
  basis: 'ktx2-encoder/dist/basis/basis_encoder.wasm',
  zstd: '@bokuweb/zstd-wasm/dist/web/zstd.wasm',
};

/** three.js's are JavaScript. */
const DECODERS_WASM: Record<`${DecoderName}-decoder`, string | undefined> = {
  'jpeg-decoder': '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm',
  'webp-decoder': '@jsquash/webp/codec/dec/webp_dec.wasm',
  'radiance-decoder': undefined,
  'exr-decoder': undefined,
};

const ENTRY = '\0entry';

async function bundle(entry: string): Promise<string> {
  const { output } = await build({
    input: ENTRY,
    write: false,
    platform: 'browser',
    plugins: [
      { name: 'entry', resolveId: (id) => (id === ENTRY ? id : null), load: (id) => (id === ENTRY ? entry : null) },
      { name: 'three', resolveId: (id) => (id === 'three' ? resolve('tools/codecs/three-parts.ts') : null) },
      ...decoderEdits,
    ],
    resolve: { alias: { 'basis-encoder': inPackages(WASM.basis.replace('.wasm', '.js')) } },
    external: ['module'],
    // Their loaders would look for files, set globals and name Node's modules, which breaks an app's own bundler.
    transform: { define: { 'typeof process': '"undefined"', 'import.meta.url': '"file:///"' } },
    output: { format: 'iife', minify: true },
  });
  return output[0].code;
}

/** Two modules for each codec, by name: one for workers, and one for where there are none. */
export async function codecFiles(): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  for (const [name, wasm] of Object.entries({ ...WASM, ...DECODERS_WASM })) {
    const [start, serve] = [`tools/codecs/${name}.ts`, 'src/cpu/serve.ts'].map((path) => JSON.stringify(resolve(path)));
    const worker = await bundle(`import { start } from ${start}; import { serve } from ${serve}; serve(start);`);
    const deflated = deflateRawSync(wasm ? readFileSync(inPackages(wasm)) : '', { level: 9 }).toString('base64');
    const [type, module] =
      name in WASM ? ['StartCodec', 'formats/codecs/codec'] : ['StartDecoder', 'pictures/decode/run'];
    files[`codecs/${name}`] = `export const workerSource: string = ${JSON.stringify(worker)};
export const deflatedWasm: string = '${deflated}';\n`;
    files[`codecs/${name}-here`] = `// @ts-nocheck
import type { ${type} } from '../../${module}';
let started;
${await bundle(`import { start } from ${start}; started = start;`)}
export const start: ${type} = started;\n`;
  }
  return files;
}
