// Runs in the page.
import { bake } from 'warpsky';

export async function bakeHere(document, options) {
  const { data, backend } = await bake(document, options);
  return { data: Array.from(data), backend };
}

/** The kind of context that the page's canvas has. A canvas refuses every other. */
export const contextKind = () =>
  ['webgl2', 'webgpu'].find((kind) => document.querySelector('canvas')!.getContext(kind));

export async function graphics() {
  const adapter = await navigator.gpu?.requestAdapter();
  const gl = document.createElement('canvas').getContext('webgl2')!;
  const { vendor, description, isFallbackAdapter } = adapter?.info ?? {};
  return {
    webgl: gl.getParameter(gl.RENDERER),
    webgpu: adapter ? { vendor, description, isFallbackAdapter } : null,
  };
}
