// A user's maps on a planet. An app downloads this only if a planet has one.
import { mapKernel } from '../../generated/shaders/layers/planet/map';
import { pass, type Pass } from '../../job/job';
import { derivedFrom } from '../../pictures/derived';
import { Pyramid, wholeOf } from '../../pictures/levels';
import { loadPicture } from '../../pictures/load';
import type { Raster } from '../../pictures/raster';
import type { Pictures } from '../../pictures/supply';
import { roundTheGlobe, windowsOf } from '../../pictures/windows';
import { MAPS, mapsIn, type MapName } from './map-options';
import type { Planet, PlanetLayer } from './schema';

type Ground = Pick<NonNullable<typeof mapKernel.values>, 'globe' | 'spin' | 'sun'>;

/** Gives the passes of all of a planet's maps. Each is also given `rest`. */
export type MapPlanner = (planet: Planet, ground: Ground, footprint: number, rest: Partial<Pass>) => Promise<Pass[]>;

/** As in wgsl/layers/planet/world.wgsl. */
const MOST_CROWDING = 1.9;
/** More than any width of ground. */
const UNLIMITED = 1e30;

/** The ground that a texel covers, in radii: below the observer, and at the limb. As `spotOn` has them. */
function widthsOn({ distance }: Ground['globe'], footprint: number): [least: number, most: number] {
  const atLimb = footprint * Math.sqrt(distance ** 2 - 1);
  const facing = Math.min(Math.sqrt(0.5 * atLimb), 1);
  return [footprint * Math.max(distance - 1, 0.01), atLimb * Math.max(facing ** -0.5, 1 / (MOST_CROWDING * facing))];
}

function strengthOf(name: MapName, planet: Planet): number {
  if (name === 'colourMap') return Number(planet.kind === 'ocean');
  return name === 'heightMap' ? planet.relief : (planet.nightBrightness ?? 1) * planet.brightness;
}

function plannerOf(name: MapName, raster: Raster): MapPlanner {
  const pyramid = derivedFrom([raster], 'panorama', () => new Pyramid(wholeOf(raster), true));
  const texel = (2 * Math.PI) / Math.min(raster.width, 2 * raster.height);
  return async (planet, { globe, spin, sun }, footprint, rest) => {
    const [first, last] = widthsOn(globe, footprint).map((width) => pyramid.indexFor(width / texel));
    const shared = { globe, spin, sun, role: MAPS.indexOf(name), strength: strengthOf(name, planet) };
    const passes: Pass[] = [];
    for (let index = first; index <= last; index++) {
      const level = await pyramid.level(index);
      const widths = [index > first ? texel * 2 ** index : 0, index < last ? texel * 2 ** (index + 1) : UNLIMITED];
      for (const { params, table } of derivedFrom([raster], `globe ${index}`, () => windowsOf(level, roundTheGlobe))) {
        passes.push(pass(mapKernel, { ...shared, widths, window: params }, { ...rest, table, cost: 300 }));
      }
    }
    return passes;
  };
}

/** `path` is how an error names the layer. */
export async function loadMaps(layer: PlanetLayer, path: string, pictures?: Pictures): Promise<MapPlanner> {
  const planners = await Promise.all(
    mapsIn(layer).map(async (map) => plannerOf(map.path, await loadPicture(map, path, pictures))),
  );
  return async (...given) => (await Promise.all(planners.map((plan) => plan(...given)))).flat();
}
