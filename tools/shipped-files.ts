// Which of the library's modules ship in one file. A bundler makes a download of each file that is imported lazily, and
// another of each that two of those share, however small. So what is nearly always loaded together ships together.
import { relative } from 'node:path';
import type { OutputChunk, Plugin, RolldownOutput } from 'rolldown';

const WASM = 'generated/wasm';

/**
 * Each file's modules, by their paths under src. The first match counts, and a module that has none is a file of its
 * own. test/package/requests.test.ts shows what a change here does.
 */
const TOGETHER: Record<string, string> = {
  // Every app has the first from its start, so the small things that lazy files share cost no download of their own.
  'planner/plan':
    'planner/plan$|math/half|text/base64|job/slices|astronomy/light|field/escape|stars/(grid|population)|layers/shared/balance',

  'layers/far': 'layers/(backdrop|band|nebula|deep-field)/plan$',
  'layers/real-sky':
    'layers/(milky-way|real-stars|observer|solar-system)/plan$|layers/solar-system/(moon|planets|sun)|generated/earth/milky-way',
  'layers/air/plan': 'layers/air/(plan|jobs|lighting|lights|overcast|sky-view|refraction)',
  'layers/clouds/plan': 'layers/clouds/(plan|live/)',
  'runtime/tracker':
    'runtime/(tracker|aged-insets|bearings|frame-images|fresh-|repeated-jobs|haze|pulse|weather/)|document/weather',
  'three/lit': 'hosts/three/(main-camera|lights|haze/(index|blending|classic|patch))|generated/engines/three-haze',

  'cpu/run': `cpu/(run|kernels)|${WASM}/(index|stack/|layers/(sun/sun$|stars/starBlocks))`,
  [`${WASM}/far`]: `${WASM}/layers/(backdrop/|band/|nebula/|deepField)`,
  [`${WASM}/real-sky`]: `${WASM}/layers/(milkyWay|solarSystem)/`,
  [`${WASM}/air`]: `${WASM}/layers/(air/|clouds/noise)`,
  [`${WASM}/inside`]: `${WASM}/layers/inside/`,
  [`${WASM}/hole`]: `${WASM}/layers/hole/`,
  [`${WASM}/planet`]: `${WASM}/layers/planet/(planet|ringProfile)`,
  [`${WASM}/star-clouds`]: `${WASM}/layers/starClouds/`,
  [`${WASM}/field`]: `${WASM}/(field/kernels/(domain|escape|fbm|pattern|reduce|warp)|layers/fractal)`,
};

const groups = Object.entries(TOGETHER).map(([file, paths]) => ({ file, pattern: new RegExp(`^(${paths})`) }));

/** The file under dist that holds a module, without `.js`. */
export function fileOf(id: string): string {
  const path = (id.startsWith('\0') ? id.slice(1) : relative('src', id)).replaceAll('\\', '/').replace(/\.\w+$/, '');
  const group = groups.find(({ pattern }) => pattern.test(path));
  // npm leaves out any folder named node_modules, and import maps name a host's entry as dist/three/index.js.
  return (
    group?.file ??
    path
      .replace(/^(\.\.\/)+/, '')
      .replaceAll('node_modules', 'vendor')
      .replace(/^hosts\//, '')
  );
}

const NAMESPACE_HELPER = /^import \{ __exportAll \} from "[./]+rolldown-runtime\.js";$/m;
const OWN_HELPER = `const __exportAll = (getters) =>
\tObject.defineProperties({}, Object.fromEntries(Object.entries(getters).map(([name, get]) => [name, { get, enumerable: true }])));`;

/** Rolldown makes a grouped module's namespace with a helper, which would be one more download if files shared it. */
export const ownHelpers: Plugin = {
  name: 'own helpers',
  renderChunk: (code) => code.replace(NAMESPACE_HELPER, OWN_HELPER),
};

/** A file that lacks a module which stands between two of its own would run before what it needs. */
export function checkNoCycles({ output }: RolldownOutput): void {
  const chunks = new Map(output.map((file) => [file.fileName, file as OutputChunk]));
  function visit(name: string, path: string[], seen: Set<string>): void {
    if (name === path[0]) {
      const cycle = [...path, name].join(' → ');
      throw new Error(`${cycle}: these files import each other; change TOGETHER in tools/shipped-files.ts`);
    }
    if (seen.has(name)) return;
    seen.add(name);
    for (const next of chunks.get(name)?.imports ?? []) visit(next, [...path, name], seen);
  }
  for (const { file } of groups) visit(`${file}.js`, [], new Set());
}
