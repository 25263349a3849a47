import type { Cap } from '../job/job';
import { luminance } from '../math/colour';
import { angleBetween, toVector } from '../math/directions';
import { clamp, scale, type Vec3 } from '../math/vector';
import { typeOf, type Layer, type ParsedSky } from '../sky/document';
import { contextOf, holeOf, visibleLayers } from '../sky/plan';

export interface Sunlight {
  layer: Layer;
  direction: Vec3;
  /** After exposure. */
  irradiance: Vec3;
}

/** The share of a sun that a disc leaves in sight, from the overlap of two circles. */
function shareBeside(sun: Cap, { centre, radius }: Cap): number {
  const apart = Math.max(angleBetween(sun.centre, centre), 1e-9);
  const segment = (own: number, other: number): number => {
    const half = Math.acos(clamp((apart ** 2 + own ** 2 - other ** 2) / (2 * apart * own), -1, 1));
    return own ** 2 * (half - Math.sin(2 * half) / 2);
  };
  const hidden = (segment(sun.radius, radius) + segment(radius, sun.radius)) / (Math.PI * sun.radius ** 2);
  return hidden < 0.999999 ? 1 - hidden : 0;
}

/** The sun that gives most light, where it is seen and as planets eclipse it. */
export async function brightestSun(sky: ParsedSky): Promise<Sunlight | undefined> {
  const hole = await holeOf(sky);
  const suns = visibleLayers(sky).flatMap((layer) => {
    const beam = typeOf(layer).beamOf?.(layer);
    if (!beam) return [];
    const direction = toVector(hole?.behind.includes(layer) ? hole.bending.seenAt(beam.direction) : beam.direction);
    const { discsInFront } = contextOf(sky, layer, 0);
    const share = discsInFront.reduce(
      (left, disc) => left * shareBeside({ centre: direction, radius: beam.radius }, disc),
      1,
    );
    return { layer, direction, irradiance: scale(beam.irradiance, share * 2 ** sky.exposure) };
  });
  return suns
    .filter(({ irradiance }) => luminance(irradiance) > 0)
    .sort((a, b) => luminance(b.irradiance) - luminance(a.irradiance))[0];
}
