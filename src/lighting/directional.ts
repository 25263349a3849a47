// The suns and the real Moon of a sky that has no air, as directional lights.
import { plainHorizonOf, sunsIn, type ResolvedSky, type SkyElement } from '../document/element';
import {
  brightestOf,
  directionalLight,
  FAINTEST_SUN,
  MOST_SUNS,
  sunLight,
  WHITE,
  type DirectionalLight,
  type SceneLight,
  type SunLight,
} from '../document/light';
import { luminance } from '../math/colour';
import { shareRisen } from '../math/discs';
import { scale, transform, type Vec3 } from '../math/vector';
import { sharePast, sightOfSun } from '../planner/sunlight';

interface SeenSun {
  light: SunLight;
  isUp: boolean;
}

/** The Moon's ground is a little browner than sunlight. */
const MOONLIGHT: Vec3 = [1, 0.93, 0.82];

const shareAboveGround = (sky: ResolvedSky, direction: Vec3, radius: number): number =>
  shareRisen({ toWorld: sky.viewpoint.toWorld, horizon: plainHorizonOf(sky) }, direction, radius);

/** Of an element that has a beam, whose irradiance `gain` multiplies. */
export function seenSun(sky: ResolvedSky, element: SkyElement, gain: number): SeenSun {
  const { radius, irradiance } = element.beam!;
  const { centre, clear } = sightOfSun(sky, element);
  const risen = shareAboveGround(sky, centre, radius);
  const light = sunLight(transform(sky.viewpoint.toWorld, centre), scale(irradiance, gain), clear * risen);
  return { light, isUp: risen > 0 && luminance(irradiance) > 0 };
}

/** The key light of the largest body that has one. It has no disc, so none of it is in sight. */
function keyLightsOf(sky: ResolvedSky, gain: number): SeenSun[] {
  const [largest] = sky.elements.filter(({ keyLight }) => keyLight).sort((a, b) => b.disc!.radius - a.disc!.radius);
  if (!largest) return [];
  const { colour, ...source } = largest.keyLight!;
  const risen = shareAboveGround(sky, source.centre, source.radius);
  const direction = transform(sky.viewpoint.toWorld, source.centre);
  const light = sunLight(direction, scale(colour, gain), risen * sharePast(source, sky.elements), 0);
  return [{ light, isUp: risen > 0 }];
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

/** The suns share what they give a planet, so a white surface in the scene is as bright as a white planet. */
export function directLightOf(sky: ResolvedSky): Pick<SceneLight, 'exposure' | 'suns' | 'sun' | 'moon'> {
  const { exposure } = sky.settings;
  const white = Math.PI * WHITE * 2 ** exposure;
  const elements = sunsIn(sky);
  const total = elements
    .map(({ beam }) => luminance(beam!.irradiance))
    .filter((own) => own > FAINTEST_SUN)
    .sort((a, b) => b - a)
    .slice(0, MOST_SUNS)
    .reduce((sum, own) => sum + own, 0);
  const suns = elements.map((element) => seenSun(sky, element, total && white / total));
  if (!total) suns.push(...keyLightsOf(sky, white));
  return {
    exposure,
    suns: suns.map(({ light }) => light),
    sun: brightestOf(suns.flatMap(({ light, isUp }) => (isUp ? light : []))),
    moon: moonlightOf(sky),
  };
}
