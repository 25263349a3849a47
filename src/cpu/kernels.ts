import { loaders } from '../generated/wasm';
import type { Pass, Table } from '../job/job';
import { fromBase64 } from '../text/base64';

const modules = new Map<string, Promise<WebAssembly.Module>>();

function moduleOf(name: string): Promise<WebAssembly.Module> {
  if (!modules.has(name)) {
    const compiling = loaders[name]().then(({ base64 }) => WebAssembly.compile(fromBase64(base64)));
    // A download that failed is tried again.
    compiling.catch(() => modules.delete(name));
    modules.set(name, compiling);
  }
  return modules.get(name)!;
}

function namesForTable(table?: Table): string[] {
  if (table && 'parts' in table) return table.parts.flatMap(namesForTable);
  return table && 'job' in table ? namesFor(table.job.passes) : [];
}

const namesFor = (passes: Pass[]): string[] =>
  passes.flatMap(({ kernel, onCpu = kernel.name, table, idle }) => (idle ? [] : [onCpu, ...namesForTable(table)]));

/** Each kernel is a module of its own, downloaded and compiled when first needed. Names that have none are passed over. */
export async function kernelsNamed(names: string[]): Promise<Map<string, WebAssembly.Module>> {
  const compiled = names.filter((name) => name in loaders);
  return new Map(await Promise.all(compiled.map(async (name) => [name, await moduleOf(name)] as const)));
}

/** Fetches at once all that these passes and their tables' jobs will run, which would otherwise come one job at a time. */
export const fetchKernels = (passes: Pass[]): Promise<unknown> => kernelsNamed(namesFor(passes));
