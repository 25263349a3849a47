/** Byte addresses in the memory that a thread's kernels share. */
export const ADDRESS = {
  /** The AssemblyScript kernel's own data. */
  assembly: 0x8000,
  tile: 0x9000,
  /** Where idle lanes write. */
  sink: 0xa000,
  /** The escape kernel's lists of orbits. */
  lists: 0x10000,
  planes: 0x50000,
} as const;

/** A tile's planes should stay in the L2 cache. */
export const TILE_TEXELS = 4096;

/** The odd cache line keeps the planes out of each other's cache sets. */
export const PLANE_SIZE: number = TILE_TEXELS + 16;
