// What Mesa's AMD driver, RADV, makes of WGSL for an RDNA 2 card. It needs no such card.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { machine, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { translate } from 'naga-wasm';
import type { VariableInfo } from 'wgsl_reflect';
import { repository } from '../../test/support/paths';
import { WgslReflect } from '../../src/simd/parser';
import { withConstants } from '../../tools/wgsl/syntax';

/** A compute or render pipeline. An entry point that is not named is the only one of its stage. */
export interface Program {
  code: string;
  constants?: Record<string, number>;
  entryPoints?: { compute?: string; vertex?: string; fragment?: string };
}

/** Of the compute or the fragment stage. They are static: a branch that is skipped counts, and a loop counts once. */
export interface Counts {
  instructions: number;
  /** Vector registers. */
  registers: number;
  /** How many waves fit a SIMD. More hide the waits for memory. */
  waves: number;
  /** Vector and scalar registers that did not fit. */
  spills: number;
  /** Memory that a wave needs for its spills, and for arrays that cannot stay in registers. */
  scratchBytes: number;
}

export interface Compiler {
  /** Such as `Mesa 22.3.6`. */
  version: string;
  count(program: Program): Counts;
}

const SOURCE = join(repository, 'bench/amd/statistics.c');
const TOOL = join(repository, '.cache/amd/statistics');
const MANIFESTS = [`radeon_icd.${machine()}.json`, 'radeon_icd.json'].map((name) => `/usr/share/vulkan/icd.d/${name}`);

function succeeds(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

const compileC = (flags: string[], input?: string): Buffer => execFileSync('cc', flags, { input, stdio: 'pipe' });

function buildTool(): void {
  // Another process may be running the last build.
  const fresh = `${TOOL}.${process.pid}`;
  mkdirSync(dirname(TOOL), { recursive: true });
  compileC([SOURCE, '-lvulkan', '-o', fresh]);
  renameSync(fresh, TOOL);
}

function runTool(manifest: string, words: string[], input?: Uint32Array): string {
  const env = {
    VK_DRIVER_FILES: manifest,
    VK_ICD_FILENAMES: manifest,
    RADV_FORCE_FAMILY: 'navi21',
    MESA_SHADER_CACHE_DISABLE: 'true',
    XDG_RUNTIME_DIR: tmpdir(),
  };
  return execFileSync(TOOL, words, { env, input, encoding: 'utf8', stdio: 'pipe' });
}

/** The tool's arguments for a module that has no overrides. */
function describe(source: string, entryPoints: Program['entryPoints'] = {}): string[] {
  const { entry, uniforms, storage, textures, samplers } = new WgslReflect(source);
  const listed = (kind: string, variables: VariableInfo[]): string[] =>
    variables.map(({ group, binding }) => `${group},${binding},${kind}`);
  const storageTextures = storage.filter(({ type }) => type.name.startsWith('texture_storage'));
  const storageBuffers = storage.filter((variable) => !storageTextures.includes(variable));
  const stages = entry.fragment.length
    ? ['draw', entryPoints.vertex ?? entry.vertex[0].name, entryPoints.fragment ?? entry.fragment[0].name]
    : ['compute', entryPoints.compute ?? entry.compute[0].name];
  return [
    ...stages,
    ...listed('uniform', uniforms),
    ...listed('storage', storageBuffers),
    ...listed('texture', textures),
    ...listed('storage-texture', storageTextures),
    ...listed('sampler', samplers),
  ];
}

function countWith(manifest: string, { code, constants, entryPoints }: Program): Counts {
  const source = withConstants(code, constants);
  const spirv = translate({ from: 'wgsl', to: 'spirv', source });
  const statistics: Record<string, number> = JSON.parse(runTool(manifest, describe(source, entryPoints), spirv));
  function read(name: string): number {
    if (!(name in statistics)) throw new Error(`the driver has no statistic called "${name}"`);
    return statistics[name];
  }
  return {
    instructions: read('Instructions'),
    registers: read('VGPRs'),
    waves: read('Subgroups per SIMD'),
    spills: read('Spilled VGPRs') + read('Spilled SGPRs'),
    scratchBytes: read('Scratch size'),
  };
}

/** The compiler, or what this machine lacks for it. */
export function findCompiler(): { compiler?: Compiler; lack?: string } {
  const manifest = MANIFESTS.find((path) => existsSync(path));
  if (!manifest) return { lack: "Mesa's AMD driver (Debian's mesa-vulkan-drivers)" };
  if (!succeeds(() => compileC(['-fsyntax-only', '-xc', '-'], '#include <vulkan/vulkan.h>')))
    return { lack: "a C compiler and Vulkan's headers (Debian's gcc and libvulkan-dev)" };
  buildTool();
  if (!succeeds(() => runTool(manifest, []))) return { lack: 'a version of Mesa that knows RADV_FORCE_FAMILY' };
  return { compiler: { version: runTool(manifest, []).trim(), count: (program) => countWith(manifest, program) } };
}
