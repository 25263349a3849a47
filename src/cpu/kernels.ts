import { loaders } from '../generated/wasm';
import { once } from '../job/once';
import { fromBase64 } from '../text/base64';

const compilers = new Map(
  Object.entries(loaders).map(([name, load]) => [
    name,
    once(async () => WebAssembly.compile(fromBase64((await load()).base64))),
  ]),
);

/** Each kernel is a module of its own, which is downloaded and compiled when a job first needs it. */
export async function kernelsNamed(names: string[]): Promise<Map<string, WebAssembly.Module>> {
  const compiled = names.filter((name) => compilers.has(name));
  return new Map(await Promise.all(compiled.map(async (name) => [name, await compilers.get(name)!()] as const)));
}
