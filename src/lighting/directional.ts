import { shareBeside } from '../astronomy/eclipse';
import { shareRisen } from '../astronomy/light';
import { discsInFrontOf, plainHorizonOf, type ResolvedSky, type SkyElement } from '../document/element';
import { directionalLight, type DirectionalLight } from '../document/light';
import { luminance } from '../math/colour';
import { toVector } from '../math/directions';
import { scale, transform, type Vec3 } from '../math/vector';
import { holeOf } from '../planner/context';

export interface Sunlight {
  element: SkyElement;
  direction: Vec3;
  /** After exposure. */
  irradiance: Vec3;
}

/** The Moon's ground is a little browner than sunlight. */
const MOONLIGHT: Vec3 = [1, 0.93, 0.82];

const shareAboveGround = (sky: ResolvedSky, direction: Vec3, radius: number): number =>
  shareRisen({ toWorld: sky.viewpoint.toWorld, horizon: plainHorizonOf(sky) }, direction, radius);

/** The sun that gives most light, where it is seen and as planets and the ground hide it. */
export function brightestSun(sky: ResolvedSky): Sunlight | undefined {
  const hole = holeOf(sky);
  const suns = sky.elements.flatMap((element) => {
    const { beam } = element;
    if (!beam) return [];
    const centre = toVector(hole?.behind.includes(element) ? hole.bending.seenAt(beam.direction) : beam.direction);
    const share = discsInFrontOf(sky, element).reduce(
      (left, disc) => left * shareBeside({ centre, radius: beam.radius }, disc),
      shareAboveGround(sky, centre, beam.radius),
    );
    const direction = transform(sky.viewpoint.toWorld, centre);
    return { element, direction, irradiance: scale(beam.irradiance, share * 2 ** sky.settings.exposure) };
  });
  return suns
    .filter(({ irradiance }) => luminance(irradiance) > 0)
    .sort((a, b) => luminance(b.irradiance) - luminance(a.irradiance))[0];
}

/** That of a real moon, as the ground hides it. */
export function moonlightOf(sky: ResolvedSky): DirectionalLight | undefined {
  for (const { disc, reflection } of sky.elements) {
    if (!disc || !reflection || !('lux' in reflection)) continue;
    const lux = reflection.lux * shareAboveGround(sky, disc.centre, reflection.radius);
    const direction = transform(sky.viewpoint.toWorld, disc.centre);
    return directionalLight(direction, scale(MOONLIGHT, lux * 2 ** sky.settings.exposure));
  }
  return undefined;
}
