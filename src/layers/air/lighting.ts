// What a host needs to light its scene as the air lights the sky.
import { directionalLight, type AirLighting, type DirectionalLight } from '../../document/light';
import { luminance } from '../../math/colour';
import { add, clamp, scale, type Vec3 } from '../../math/vector';
import type { AirLight } from './lights';
import type { SkyViewTable } from './sky-view';

/** Rings of sky that the ambient light sums. They crowd towards the horizon, where the sky changes fastest. */
const RINGS = 8;
/** In radians above the horizon. */
const FOG_RISE = 0.004;
/** Slices of a setting disc. */
const SLICES = [-0.8, -0.4, 0, 0.4, 0.8];

const meanOf = (colours: Vec3[]): Vec3 => scale(colours.reduce(add), 1 / colours.length);

function seenThroughAir(skyView: SkyViewTable, { towards: [x, y, z], radius, colour }: AirLight): [Vec3, Vec3] {
  const elevation = Math.asin(clamp(y, -1, 1));
  const [seen, level] = [skyView.apparent(elevation), Math.hypot(x, z) || 1];
  const horizon = skyView.horizon.elevation;
  const slices = SLICES.map((slice) => {
    const own = skyView.apparent(elevation + slice * radius);
    return scale(skyView.transmittance(Math.max(own, horizon)), clamp(0.5 + (own - horizon) / (0.4 * radius), 0, 1));
  });
  const direction: Vec3 = [(x / level) * Math.cos(seen), Math.sin(seen), (z / level) * Math.cos(seen)];
  return [direction, meanOf(slices).map((share, i) => share * colour[i]) as Vec3];
}

/** `stops` is the document's exposure. */
export function lightingOf(skyView: SkyViewTable, lights: AirLight[], stops: number): AirLighting {
  const gain = skyView.gain * 2 ** stops;
  const ringAt = (elevation: number): Vec3 => scale(skyView.ring(elevation), gain);
  function brightest(kind: AirLight['kind']): DirectionalLight | undefined {
    const seen = lights.filter((light) => light.kind === kind).map((light) => seenThroughAir(skyView, light));
    const [first] = seen.sort(([, a], [, b]) => luminance(b) - luminance(a));
    return first && directionalLight(first[0], scale(first[1], gain));
  }
  const fog = skyView.horizon.elevation + FOG_RISE;
  return {
    exposure: Math.log2(gain),
    sun: brightest('sun'),
    moon: brightest('moon'),
    ambient: Array.from({ length: RINGS }, (_, i) => {
      const [low, high] = [i, i + 1].map((edge) => ((Math.PI / 2) * edge * (edge + 2)) / (RINGS * (RINGS + 2)));
      return scale(ringAt((low + high) / 2), Math.sin(high) ** 2 - Math.sin(low) ** 2);
    }).reduce(add),
    ground: scale(skyView.light(0, -Math.PI / 2), gain),
    horizon: (towards) =>
      towards ? scale(skyView.light(Math.atan2(towards[0], -towards[2]), fog), gain) : ringAt(fog),
  };
}
