import { linearColour, luminance } from '../../math/colour';
import { frameOf, radians, toVector } from '../../math/directions';
import { dot, normalize, scale, transform, type Mat3, type Vec3 } from '../../math/vector';
import { FAINTEST_SUN, MOST_SUNS, WHITE } from '../../document/light';
import type { Beam, KeyLight } from '../../document/traits';
import type { Planet } from './schema';

/** The `Light` of wgsl/layers/planet/lights.wgsl. */
export interface Light {
  towards: Vec3;
  spread: number;
  colour: Vec3;
}

/** Right, up and forward as seen: over the viewer's left shoulder, for a gibbous phase that shows relief. */
const FLATTERING: Vec3 = normalize([-0.74, 0.36, -0.52]);
const OWN_RADIUS = radians(0.27);
/** A sun's penumbra is left this narrow at most, so that a huge one still gives a phase. */
const WIDEST_SPREAD = 0.04;

export const keyLightOf = ({ light, lightColour, direction, rotation }: Planet): KeyLight => ({
  centre: light ? toVector(light) : transform(frameOf(direction, rotation), FLATTERING),
  radius: OWN_RADIUS,
  colour: linearColour(lightColour),
});

/** The lights on a planet, strongest first, in the stretched axes of wgsl/layers/planet/globe.wgsl. */
export function lightsOf(planet: Planet, beams: Beam[], axes: Mat3): Light[] {
  const asSeen = (direction: Beam['direction']): Vec3 =>
    frameOf(planet.direction, planet.rotation).map((axis) => dot(axis, toVector(direction))) as Vec3;
  const suns = beams
    .filter(({ irradiance }) => !planet.light && luminance(irradiance) > FAINTEST_SUN)
    .sort((a, b) => luminance(b.irradiance) - luminance(a.irradiance))
    .slice(0, MOST_SUNS)
    .map((beam) => ({ ...beam, towards: asSeen(beam.direction) }));
  const own = { towards: planet.light ? asSeen(planet.light) : FLATTERING, radius: OWN_RADIUS, irradiance: [1, 1, 1] };
  const sources = suns.length ? suns : [own];
  const total = sources.reduce((sum, { irradiance }) => sum + luminance(irradiance as Vec3), 0);
  const filter = scale(linearColour(planet.lightColour), (WHITE * planet.brightness) / total);
  return sources.map(({ towards, radius, irradiance }) => {
    const [x, y, z] = transform(axes, towards);
    return {
      towards: normalize([x, y / (1 - planet.flattening), z]),
      spread: Math.min(Math.sin(radius), WIDEST_SPREAD),
      colour: irradiance.map((channel, i) => channel * filter[i]) as Vec3,
    };
  });
}
