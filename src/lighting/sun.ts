import { luminance } from '../math/colour';
import { toVector } from '../math/directions';
import { scale, transform, type Vec3 } from '../math/vector';
import { shareBeside } from '../astronomy/eclipse';
import { typeOf, type Layer } from '../document/document';
import type { ObservedSky } from '../planner/observed';
import { contextOf, holeOf, visibleLayers } from '../planner/plan';

export interface Sunlight {
  layer: Layer;
  direction: Vec3;
  /** After exposure. */
  irradiance: Vec3;
}

/** The sun that gives most light, where it is seen and as planets and the ground hide it. */
export async function brightestSun(sky: ObservedSky): Promise<Sunlight | undefined> {
  const hole = await holeOf(sky);
  const suns = visibleLayers(sky).flatMap((layer) => {
    const beam = typeOf(layer).beamOf?.(layer);
    if (!beam) return [];
    const direction = toVector(hole?.behind.includes(layer) ? hole.bending.seenAt(beam.direction) : beam.direction);
    const { discsInFront } = contextOf(sky, layer, 0);
    const share = discsInFront.reduce(
      (left, disc) => left * shareBeside({ centre: direction, radius: beam.radius }, disc),
      sky.outlook?.shareRisen?.(direction, beam.radius) ?? 1,
    );
    const seen = sky.outlook ? transform(sky.outlook.toWorld, direction) : direction;
    return { layer, direction: seen, irradiance: scale(beam.irradiance, share * 2 ** sky.exposure) };
  });
  return suns
    .filter(({ irradiance }) => luminance(irradiance) > 0)
    .sort((a, b) => luminance(b.irradiance) - luminance(a.irradiance))[0];
}
