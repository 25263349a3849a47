/** The scratch planes that TypeScript has to name. wgsl/job/tile.wgsl has them all. */
export const PLANE = { point: 7, noise: 10, count: 12 } as const;

export const PLANE_COUNT = 16;
