// What a host needs to light its scene as the air lights the sky.
import type { ResolvedSky } from '../../document/element';
import { brightestOf, directionalLight, sunLight, type SceneLight, type SunLight } from '../../document/light';
import { degrees, toVector } from '../../math/directions';
import { add, clamp, dot, scale, transform, type Vec3 } from '../../math/vector';
import { sightOfSun } from '../../planner/sunlight';
import { daylightOf, type AirLight } from './lights';
import type { SkyViewTable } from './sky-view';
import { unitOf } from '../../schema/parts';

interface SeenLight {
  direction: Vec3;
  /** Before exposure. */
  irradiance: Vec3;
  /** The share of its disc that is above the horizon. */
  risen: number;
}

/** Rings of sky that the ambient light sums. They crowd towards the horizon, where the sky changes fastest. */
const RINGS = 8;
/** In radians above the horizon. */
const FOG_RISE = 0.004;
/** Slices of a setting disc. */
const SLICES = [-0.8, -0.4, 0, 0.4, 0.8];
/** The steps round each ring, for the irradiance on a slope. */
const BEARINGS = 24;

const meanOf = (colours: Vec3[]): Vec3 => scale(colours.reduce(add), 1 / colours.length);

/** The elevations between which a ring lies. */
const edgesOf = (ring: number): number[] =>
  [ring, ring + 1].map((edge) => ((Math.PI / 2) * edge * (edge + 2)) / (RINGS * (RINGS + 2)));

function seenThroughAir(skyView: SkyViewTable, light: Omit<AirLight, 'kind'>): SeenLight {
  const { towards, radius, colour } = light;
  const [x, y, z] = towards;
  const elevation = Math.asin(clamp(y, -1, 1));
  const [seen, level] = [skyView.apparent(elevation), Math.hypot(x, z) || 1];
  const horizon = skyView.horizon.elevation;
  const slices = SLICES.map((slice) => {
    const own = skyView.apparent(elevation + slice * radius);
    const risen = clamp(0.5 + (own - horizon) / (0.4 * radius), 0, 1);
    const transmittance = scale(skyView.transmittance(Math.max(own, horizon)), risen);
    return { risen, transmittance, width: Math.sqrt(1 - slice * slice) };
  });
  const area = slices.reduce((sum, { width }) => sum + width, 0);
  return {
    direction: [(x / level) * Math.cos(seen), Math.sin(seen), (z / level) * Math.cos(seen)],
    irradiance: meanOf(slices.map(({ transmittance }) => transmittance)).map((share, i) => share * colour[i]) as Vec3,
    risen: slices.reduce((sum, { risen, width }) => sum + risen * width, 0) / area,
  };
}

/** Before exposure. */
function irradianceOn(skyView: SkyViewTable, normal: Vec3): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (let ring = 0; ring < RINGS; ring++) {
    const [low, high] = edgesOf(ring).map(Math.sin);
    const [middle, solidAngle] = [Math.asin((low + high) / 2), (2 * Math.PI * (high - low)) / BEARINGS];
    for (let bearing = 0; bearing < BEARINGS; bearing++) {
      const azimuth = (2 * Math.PI * bearing) / BEARINGS;
      for (const elevation of [middle, -middle]) {
        const cosine = dot(normal, toVector([degrees(azimuth), degrees(elevation)]));
        if (cosine > 0) sum = add(sum, scale(skyView.light(azimuth, elevation), cosine * solidAngle));
      }
    }
  }
  return sum;
}

/** The air has some light even in a total eclipse, from beyond the shadow, but a scene then has none from the sun. */
function sunsOf(skyView: SkyViewTable, sky: ResolvedSky, daylight: number, gain: number): [SunLight, isUp: boolean][] {
  return daylightOf(sky, daylight).map(([sun, colour]) => {
    const { centre, clear } = sightOfSun(sky, sun);
    const towards = transform(sky.viewpoint.toWorld, centre);
    const { direction, irradiance, risen } = seenThroughAir(skyView, { towards, radius: sun.beam!.radius, colour });
    return [sunLight(direction, scale(irradiance, gain), clear, clear * risen), Math.max(...irradiance) > 0];
  });
}

/** `lights` are those of the sky-view table, and `daylight` is that of the kind of air. */
export function lightingOf(skyView: SkyViewTable, sky: ResolvedSky, lights: AirLight[], daylight: number): SceneLight {
  const gain = skyView.gain * 2 ** sky.settings.exposure;
  const ringAt = (elevation: number): Vec3 => scale(skyView.ring(elevation), gain);
  const suns = sunsOf(skyView, sky, daylight, gain);
  const moons = lights
    .filter(({ kind }) => kind === 'moon')
    .map((light) => seenThroughAir(skyView, light))
    .flatMap(({ direction, irradiance }) => directionalLight(direction, scale(irradiance, gain)) ?? []);
  const fog = skyView.horizon.elevation + FOG_RISE;
  return {
    exposure: Math.log2(gain),
    suns: suns.map(([light]) => light),
    sun: brightestOf(suns.flatMap(([light, isUp]) => (isUp ? light : []))),
    moon: brightestOf(moons),
    ambient: Array.from({ length: RINGS }, (_, ring) => {
      const [low, high] = edgesOf(ring);
      return scale(ringAt((low + high) / 2), Math.sin(high) ** 2 - Math.sin(low) ** 2);
    }).reduce(add),
    ground: scale(skyView.light(0, -Math.PI / 2), gain),
    horizon: (towards) =>
      towards ? scale(skyView.light(Math.atan2(towards[0], -towards[2]), fog), gain) : ringAt(fog),
    irradiance: (normal) => scale(irradianceOn(skyView, unitOf(normal)), gain),
  };
}
