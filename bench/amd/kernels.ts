import { shaders } from '../../src/generated/shaders/all';
import { WgslReflect } from '../../src/simd/parser';
import type { Program } from './compiler';

/** Every compute entry point that ships. None has override constants, so each has one pipeline. */
export const KERNELS: (Program & { name: string })[] = shaders.flatMap(({ name, code }) => {
  const entries = new WgslReflect(code).entry.compute.map((entry) => entry.name);
  return entries.map((compute) => ({
    name: entries.length > 1 ? `${name}, ${compute}` : name,
    code,
    entryPoints: { compute },
  }));
});
