// The light that a sky gives a scene.
import { luminance } from '../math/colour';
import { scale, type Vec3 } from '../math/vector';
import { type VectorInput } from '../schema/parts';

export interface DirectionalLight {
  /** A unit vector towards it. */
  direction: Vec3;
  /** Linear RGB whose largest channel is 1. */
  colour: Vec3;
  /** Times `colour`, the irradiance on a surface that faces it. */
  intensity: number;
}

export interface SunLight extends DirectionalLight {
  /** The share of its disc that the ground, planets, moons and rings leave in sight, for a lens flare. */
  inSight: number;
}

/** The light of all but the suns and `moon`. */
export interface AmbientLight {
  /** The sky's mean radiance, as level ground takes it. Times π it is the irradiance. */
  ambient: Vec3;
  /** The same from below, for the lower half of a hemisphere light. */
  ground: Vec3;
  /** The sky's radiance just above the horizon, for fog: towards a direction, or else all round. */
  horizon(direction?: ArrayLike<number>): Vec3;
  /** The irradiance on a surface that faces `normal`, without the suns and `moon`. */
  irradiance(normal: VectorInput): Vec3;
}

/** All is linear RGB after exposure, as the sky is drawn. Directions are in the observer's axes. */
export interface SceneLight extends AmbientLight {
  /** In stops: what the air has adapted to or is fixed at, and the document's own. */
  exposure: number;
  /** One for each sun, in the document's order. One that has set or is eclipsed has an intensity of 0. */
  suns: SunLight[];
  /** The brightest sun and the brightest moon, as they are seen through any air, while they are up. */
  sun?: DirectionalLight;
  moon?: DirectionalLight;
  /**
   * With clouds: the same light, for materials that take their shadows from `warpskyCloudShares`. Its suns and moon
   * have `reach` times what they have above the clouds, which is 1 unless the sky is overcast.
   */
  beforeClouds?: SceneLight & { reach: number };
}

/** With no air, the radiance of a white surface that faces all the suns. A true share of their light would leave a planet black. */
export const WHITE = 1.7;
/** A planet is lit by this many suns at most, and by none whose luminance is less than `FAINTEST_SUN`. */
export const [MOST_SUNS, FAINTEST_SUN] = [4, 1e-30];

export function directionalLight(direction: Vec3, irradiance: Vec3): DirectionalLight | undefined {
  const intensity = Math.max(...irradiance);
  return intensity > 0 ? { direction, colour: scale(irradiance, 1 / intensity), intensity } : undefined;
}

export const irradianceOf = ({ colour, intensity }: DirectionalLight): Vec3 => scale(colour, intensity);

/** `irradiance` is what it would give if nothing were in the way, and `share` what is left of that. */
export function sunLight(direction: Vec3, irradiance: Vec3, share: number, inSight = share): SunLight {
  const { colour = [1, 1, 1], intensity = 0 } = directionalLight(direction, irradiance) ?? {};
  return { direction, colour, intensity: intensity * share, inSight };
}

export const brightestOf = (lights: DirectionalLight[]): DirectionalLight | undefined =>
  lights.toSorted((a, b) => luminance(irradianceOf(b)) - luminance(irradianceOf(a)))[0];

/** The same light, with a share of each sun and of the moon. */
export function withLamps(light: SceneLight, shareOf: (lamp: DirectionalLight) => number): SceneLight {
  const dimmed = <Lamp extends DirectionalLight>(lamp: Lamp): Lamp => ({
    ...lamp,
    intensity: lamp.intensity * shareOf(lamp),
  });
  const { suns, sun, moon } = light;
  return { ...light, suns: suns.map(dimmed), sun: sun && dimmed(sun), moon: moon && dimmed(moon) };
}
