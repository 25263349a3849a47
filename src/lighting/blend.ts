// The light part of the way through a cross-fade.
import {
  irradianceOf,
  sunLight,
  withLamps,
  type DirectionalLight,
  type SceneLight,
  type SunLight,
} from '../document/light';
import { add, dot, normalize, scale, type Vec3 } from '../math/vector';

type Lamp = DirectionalLight & Partial<SunLight>;

const mix = (from: Vec3, to: Vec3, share: number): Vec3 => add(scale(from, 1 - share), scale(to, share));

/** One lamp stands for two, so it points where most of their light comes from. A lamp with no partner only dims. */
function blendLamps(from: Lamp | undefined, to: Lamp | undefined, share: number): SunLight {
  const dark = { ...(to ?? from)!, intensity: 0, inSight: 0 };
  const [a, b] = [from ?? dark, to ?? dark];
  const pull = mix(scale(a.direction, a.intensity), scale(b.direction, b.intensity), share);
  const direction = dot(pull, pull) > 0 ? normalize(pull) : b.direction;
  const inSight = (a.inSight ?? 0) * (1 - share) + (b.inSight ?? 0) * share;
  return sunLight(direction, mix(irradianceOf(a), irradianceOf(b), share), 1, inSight);
}

function mixed(from: SceneLight, to: SceneLight, share: number): SceneLight {
  const length = Math.max(from.suns.length, to.suns.length);
  return {
    exposure: from.exposure + (to.exposure - from.exposure) * share,
    suns: Array.from({ length }, (_, i) => blendLamps(from.suns[i], to.suns[i], share)),
    sun: (from.sun ?? to.sun) && blendLamps(from.sun, to.sun, share),
    moon: (from.moon ?? to.moon) && blendLamps(from.moon, to.moon, share),
    ambient: mix(from.ambient, to.ambient, share),
    ground: mix(from.ground, to.ground, share),
    horizon: (towards) => mix(from.horizon(towards), to.horizon(towards), share),
    irradiance: (normal) => mix(from.irradiance(normal), to.irradiance(normal), share),
  };
}

/** The lamps that a light has for shadowed materials, if those were to divide by another reach. */
function lampsOf(light: SceneLight, reach: number): SceneLight {
  const own = light.beforeClouds ?? { ...light, reach: 1 };
  return withLamps(own, () => reach / own.reach);
}

/** Materials divide their shadows by the newer light's reach throughout. */
export function blendLight(from: SceneLight, to: SceneLight, share: number): SceneLight {
  const light = mixed(from, to, share);
  if (!from.beforeClouds && !to.beforeClouds) return light;
  const reach = to.beforeClouds?.reach ?? 1;
  return { ...light, beforeClouds: { ...mixed(lampsOf(from, reach), lampsOf(to, reach), share), reach } };
}
