/**
 * The custom section in which a compiled kernel carries its constants. Whoever runs the kernel copies them into memory and
 * passes their address, so any number of kernels can share a memory without knowing of each other.
 */
export const CONSTANTS_SECTION = 'constants';

export function constantsOf(module: WebAssembly.Module): Uint32Array {
  const [section] = WebAssembly.Module.customSections(module, CONSTANTS_SECTION);
  return new Uint32Array(section ?? []);
}
