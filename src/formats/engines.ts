import type { Layout } from '../planner/layouts';
import { ENGINES, ORIENTATIONS, type Engine } from '../planner/orientations';
import type { Format } from './formats';
import { KINDS, type KindName } from './kinds';

export type { Engine };

/** One layout that an engine imports. */
export interface Route {
  layout: Layout;
  /** The first is the default. */
  kinds: KindName[];
  /** Column-major 3×3, from the image's direction to the sky's. */
  orientation?: number[];
  /** In the order +X, −X, +Y, −Y, +Z, −Z. */
  faceNames?: string[];
}

const IMPORTS: Record<Engine, Route[]> = {
  three: [
    { layout: 'cube', kinds: ['png', 'jpg', 'webp', 'hdr', 'ktx2Uastc', 'ddsBc6h'] },
    { layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg', 'webp', 'gainMap'] },
  ],
  babylon: [{ layout: 'cube', kinds: ['png', 'jpg', 'webp', 'dds', 'env'] }],
  playcanvas: [
    { layout: 'cube', kinds: ['png', 'jpg', 'webp'] },
    { layout: 'equirect', kinds: ['hdr', 'png', 'jpg', 'webp'] },
  ],
  unity: [
    { layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg'] },
    {
      layout: 'cube',
      kinds: ['png', 'jpg', 'exr', 'hdr'],
      faceNames: ['left', 'right', 'up', 'down', 'front', 'back'],
    },
    { layout: 'cross', kinds: ['png', 'jpg', 'exr', 'hdr'] },
  ],
  unreal: [{ layout: 'equirect', kinds: ['hdr'] }],
  godot: [{ layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg', 'webp'] }],
  bevy: [{ layout: 'cube', kinds: ['ktx2', 'ktx2Zstd', 'ktx2Bc6h'] }],
  blender: [{ layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg', 'webp'] }],
};

const routesOf = (engine: Engine): Route[] =>
  IMPORTS[engine].map((route) => ({
    ...route,
    orientation: ORIENTATIONS[engine][route.layout === 'equirect' ? 'equirect' : 'cube'],
  }));

/** An engine's first route is its default. */
export const ROUTES = Object.fromEntries(ENGINES.map((name) => [name, routesOf(name)])) as Record<Engine, Route[]>;

/** The layout and format that each engine gets unless another is asked for. */
export const engines = Object.fromEntries(
  Object.entries(ROUTES).map(([name, [{ layout, kinds }]]) => [name, { layout, format: KINDS[kinds[0]].format }]),
) as Readonly<Record<Engine, { layout: Layout; format: Format }>>;
