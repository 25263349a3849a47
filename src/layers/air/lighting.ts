// What a host needs to light its scene as the air lights the sky.
import { luminance } from '../../math/colour';
import { add, clamp, scale, type Vec3 } from '../../math/vector';
import type { Panorama } from './image';
import type { AirLight } from './lights';

export interface DirectionalLight {
  /** A unit vector towards it. */
  direction: Vec3;
  /** Linear RGB whose largest channel is 1. */
  colour: Vec3;
  /** Times `colour`, the irradiance on a surface that faces it. */
  intensity: number;
}

/** All is linear RGB after exposure, as the sky is drawn. */
export interface AirLighting {
  /** In stops: what the air has adapted to or is fixed at, and the document's own. */
  exposure: number;
  /** The brightest sun and the brightest moon, as they are seen through the air, while they are up. */
  sun?: DirectionalLight;
  moon?: DirectionalLight;
  /** The sky's mean radiance, as level ground takes it. Times π it is the irradiance. */
  ambient: Vec3;
  /** The ground's radiance, for the lower half of a hemisphere light. */
  ground: Vec3;
  /** The sky's radiance just above the horizon, for fog: towards a direction, or else all round. */
  horizon(direction?: ArrayLike<number>): Vec3;
}

/** Rings of sky that the ambient light sums. They crowd towards the horizon, where the sky changes fastest. */
const RINGS = 8;
/** In radians above the horizon. */
const FOG_RISE = 0.004;
/** Slices of a setting disc. */
const SLICES = [-0.8, -0.4, 0, 0.4, 0.8];

const meanOf = (colours: Vec3[]): Vec3 => scale(colours.reduce(add), 1 / colours.length);

export function directionalLight(direction: Vec3, irradiance: Vec3): DirectionalLight | undefined {
  const intensity = Math.max(...irradiance);
  return intensity > 0 ? { direction, colour: scale(irradiance, 1 / intensity), intensity } : undefined;
}

function throughAir(panorama: Panorama, { towards: [x, y, z], radius, colour }: AirLight): [Vec3, Vec3] {
  const elevation = Math.asin(clamp(y, -1, 1));
  const [seen, level] = [panorama.apparent(elevation), Math.hypot(x, z) || 1];
  const { horizon } = panorama.outward;
  const slices = SLICES.map((slice) => {
    const own = panorama.apparent(elevation + slice * radius);
    return scale(panorama.through(Math.max(own, horizon)), clamp(0.5 + (own - horizon) / (0.4 * radius), 0, 1));
  });
  const direction: Vec3 = [(x / level) * Math.cos(seen), Math.sin(seen), (z / level) * Math.cos(seen)];
  return [direction, meanOf(slices).map((share, i) => share * colour[i]) as Vec3];
}

/** `stops` is the document's exposure. */
export function lightingOf(panorama: Panorama, lights: AirLight[], stops: number): AirLighting {
  const gain = panorama.gain * 2 ** stops;
  const ringAt = (elevation: number): Vec3 => scale(panorama.ring(elevation), gain);
  function brightest(kind: AirLight['kind']): DirectionalLight | undefined {
    const seen = lights.filter((light) => light.kind === kind).map((light) => throughAir(panorama, light));
    const [first] = seen.sort(([, a], [, b]) => luminance(b) - luminance(a));
    return first && directionalLight(first[0], scale(first[1], gain));
  }
  const fog = panorama.outward.horizon + FOG_RISE;
  return {
    exposure: Math.log2(gain),
    sun: brightest('sun'),
    moon: brightest('moon'),
    ambient: Array.from({ length: RINGS }, (_, i) => {
      const [low, high] = [i, i + 1].map((edge) => ((Math.PI / 2) * edge * (edge + 2)) / (RINGS * (RINGS + 2)));
      return scale(ringAt((low + high) / 2), Math.sin(high) ** 2 - Math.sin(low) ** 2);
    }).reduce(add),
    ground: scale(panorama.light(0, -Math.PI / 2), gain),
    horizon: (towards) =>
      towards ? scale(panorama.light(Math.atan2(towards[0], -towards[2]), fog), gain) : ringAt(fog),
  };
}
