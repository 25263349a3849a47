/** The scratch planes that TypeScript has to name. wgsl/job/tile.wgsl has them all. */
export const PLANE = { point: 7, noise: 10, count: 12 } as const;

/** How many planes a job needs. */
export const PLANES = { usual: 16, withPlanet: 19, withHole: 27, withLamps: 30, withBlock: 78 } as const;
