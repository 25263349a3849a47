import { loaders } from '../generated/wasm';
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

/** Each kernel is a module of its own, downloaded and compiled when first needed. Names that have none are passed over. */
export async function kernelsNamed(names: string[]): Promise<Map<string, WebAssembly.Module>> {
  const compiled = names.filter((name) => name in loaders);
  return new Map(await Promise.all(compiled.map(async (name) => [name, await moduleOf(name)] as const)));
}
