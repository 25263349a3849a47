import { always, elementOf, type LayerDefinition } from '../../document/definition';
import type { PlanContext, SkyElement } from '../../document/element';
import { imageKernel } from '../../generated/shaders/layers/image/image';
import { pass, type Cap, type Pass } from '../../job/job';
import { frameOf, radians } from '../../math/directions';
import { invert, multiply, type Mat3, type Vec2 } from '../../math/vector';
import { derivedFrom } from '../../pictures/derived';
import { Pyramid, wholeOf } from '../../pictures/levels';
import { loadPicture } from '../../pictures/load';
import type { Raster } from '../../pictures/raster';
import { nearestEdge, roundTheGlobe, windowsOf, type Window } from '../../pictures/windows';
import { FACES } from '../../planner/layouts';
import { acrossEdges, facesOf } from './faces';
import { image, LAYOUTS, layoutOf, picturesOf, type ImageLayer } from './index';
import { axesOf, capOf, surroundWindows } from './surround';

/** One window, and where it lies. */
interface Placed {
  window: Window;
  /** From the picture's axes to the sky's. */
  axes: Mat3;
  /** The footprint, in texels. */
  radius: Vec2;
  bounds?: Cap;
  face?: number;
  halfSize?: Vec2;
}

interface Mapping {
  place(context: PlanContext): Promise<Placed[]>;
  extentAt?: SkyElement['extentAt'];
}

/** A flat picture's soft edge goes this many footprints past its corners. */
const EDGE_FOOTPRINTS = 2;

/** `span` is the angle that a whole level would cover, if all its texels were like those at its middle. */
const radiusIn = ({ params: { levelSize } }: Window, span: Vec2, footprint: number): Vec2 => [
  (footprint * levelSize[0]) / span[0],
  (footprint * levelSize[1]) / span[1],
];

function flat(layer: ImageLayer, [raster]: Raster[]): Mapping {
  const pyramid = derivedFrom([raster], 'flat', () => new Pyramid(wholeOf(raster), false));
  const halfWidth = Math.tan(radians(layer.size / 2));
  const halfSize: Vec2 = [halfWidth, (halfWidth * raster.height) / raster.width];
  const reachAt = (footprint: number): number => Math.atan(Math.hypot(...halfSize)) + EDGE_FOOTPRINTS * footprint;
  return {
    async place({ footprint, drawnAt }) {
      const index = pyramid.indexFor((footprint * raster.width) / (2 * halfWidth));
      const level = await pyramid.level(index);
      const axes = frameOf(drawnAt ?? layer.direction, layer.rotation);
      const bounds = { centre: axes[2], radius: reachAt(footprint) };
      return derivedFrom([raster], `flat ${index}`, () => windowsOf(level, nearestEdge)).map((window) => {
        const radius = radiusIn(window, [2 * halfSize[0], 2 * halfSize[1]], footprint);
        return { window, axes, radius, bounds, halfSize };
      });
    },
    extentAt(footprint) {
      const reach = reachAt(footprint);
      return { direction: layer.direction, body: reach, reach, isDetailed: true };
    },
  };
}

function panorama(layer: ImageLayer, [raster]: Raster[]): Mapping {
  const pyramid = derivedFrom([raster], 'panorama', () => new Pyramid(wholeOf(raster), true));
  const axes = axesOf(layer, 'equirect');
  return {
    async place({ footprint }) {
      const index = pyramid.indexFor((footprint * Math.min(raster.width, 2 * raster.height)) / (2 * Math.PI));
      const level = await pyramid.level(index);
      const windows = derivedFrom([raster], `surround ${index}`, () =>
        surroundWindows(level, roundTheGlobe, level.width),
      );
      return windows.map((window) => {
        const radius = radiusIn(window, [2 * Math.PI, Math.PI], footprint);
        return { window, axes, radius, bounds: capOf(window, true, axes) };
      });
    },
  };
}

function cube(layer: ImageLayer, rasters: Raster[], path: string): Mapping {
  const pyramids = derivedFrom(rasters, 'cube', () => facesOf(rasters, path).map((face) => new Pyramid(face, false)));
  const axes = axesOf(layer, 'cube');
  return {
    async place({ footprint }) {
      const indices = pyramids.map((pyramid) => pyramid.indexFor((footprint * pyramid.base.width) / 2));
      const levels = await Promise.all(pyramids.map((pyramid, face) => pyramid.level(indices[face])));
      const faces = derivedFrom(rasters, `cube ${indices}`, () =>
        levels.map((level) => surroundWindows(level, acrossEdges(levels), 4 * level.width)),
      );
      return faces.flatMap((windows, face) =>
        windows.map((window) => {
          const bounds = capOf(window, false, multiply(axes, FACES[face]));
          return { window, axes, face, radius: radiusIn(window, [2, 2], footprint), bounds };
        }),
      );
    },
  };
}

const MAPPINGS = { flat, equirect: panorama, cube };

function passOf(layer: ImageLayer, { window, axes, bounds, ...placed }: Placed, undoesCurve: boolean): Pass {
  const params = {
    toPicture: invert(axes),
    kind: LAYOUTS.indexOf(layoutOf(layer)),
    face: placed.face ?? 0,
    halfSize: placed.halfSize ?? [1, 1],
    radius: placed.radius,
    opacity: layer.opacity,
    brightness: layer.brightness,
    hiding: Number(layer.blend === 'over'),
    undoesCurve: Number(undoesCurve),
    window: window.params,
  };
  return pass(imageKernel, params, { table: window.table, bounds, cost: 500 });
}

export const definition: LayerDefinition<ImageLayer> = {
  type: image,
  async prepare(layer, { seeds, path, supply }) {
    const rasters = await Promise.all(picturesOf(layer).map((picture) => loadPicture(picture, path, supply.pictures)));
    const { place, extentAt } = MAPPINGS[layoutOf(layer)](layer, rasters, `${path}.src`);
    const isBehindCurve = layer.colours === 'own' && !supply.lacksCurve?.();
    const undoesCurve = ({ face = 0 }: Placed): boolean => isBehindCurve && !(rasters[face] ?? rasters[0]).isRadiance;
    const plan = async (_: ImageLayer, context: PlanContext): Promise<Pass[]> =>
      (await place(context)).map((placed) => passOf(layer, placed, undoesCurve(placed)));
    return always({ ...elementOf(image, plan, layer, seeds), extentAt });
  },
};
