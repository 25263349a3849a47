import type { Textures } from '../../src/scenery/textures';

/** An upload is one copy, as it is for a WebGL driver. */
export function inMemory(onWrite: (texels: number) => void): Textures<{ data?: Uint32Array }> {
  return {
    largest: 8192,
    create: (_label, shape) => ({ ...shape, handle: {} }),
    write({ handle }, data, { width, height }) {
      handle.data = data.slice();
      onWrite(width * height);
    },
    copy() {},
    prepareMips: async () => {},
    makeMips() {},
    destroy() {},
  };
}
