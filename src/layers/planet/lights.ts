import { linearColour, luminance } from '../../math/colour';
import { frameOf, radians, toVector } from '../../math/directions';
import { add, dot, normalize, scale, transform, turnAboutY, type Mat3, type Vec3 } from '../../math/vector';
import { FAINTEST_SUN, MOST_SUNS, WHITE } from '../../document/light';
import type { ResolvedSky } from '../../document/element';
import type { Beam, KeyLight, Sphere } from '../../document/traits';
import { tiltedAxes } from '../shared/placing';
import type { Planet } from './schema';
import { castersOf, sunsOf } from './suns';

/** The `Light` of wgsl/layers/planet/lights.wgsl. */
export interface Light {
  towards: Vec3;
  spread: number;
  colour: Vec3;
}

/** The `Caster` there. */
interface Caster {
  centre: Vec3;
  radius: number;
  glow: Vec3;
  light: number;
}

/** What the shaders are told of a planet's suns. */
export interface Lighting {
  /** The strongest first. */
  lights: Light[];
  lightCount: number;
  casters: Caster[];
  casterCount: number;
}

/** The length of the shaders' array. */
const MOST_CASTERS = 4;
/** The share of sunlight that air bends into a shadow. The Earth's is a hundredth of this, but an eye adapts to it. */
const UMBRA_GLOW: Vec3 = [0.11, 0.022, 0.007];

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

/** `axes` are those of its shape, and `sphere` is its place, if it has one. */
export function lightingOf(planet: Planet, sky: ResolvedSky, axes: Mat3, sphere?: Sphere): Lighting {
  const frame = frameOf(planet.direction, planet.rotation);
  const asSeen = (vector: Vec3): Vec3 => frame.map((axis) => dot(axis, vector)) as Vec3;
  const suns = sunsOf(sky, sphere)
    .filter(({ irradiance }) => !planet.light && luminance(irradiance) > FAINTEST_SUN)
    .sort((a, b) => luminance(b.irradiance) - luminance(a.irradiance))
    .slice(0, MOST_SUNS);
  const own: Pick<Beam, 'radius' | 'irradiance'> = { radius: OWN_RADIUS, irradiance: [1, 1, 1] };
  const sources = suns.length
    ? suns.map((sun) => ({ ...sun, towards: asSeen(toVector(sun.direction)) }))
    : [{ ...own, towards: planet.light ? asSeen(toVector(planet.light)) : FLATTERING }];
  const total = sources.reduce((sum, { irradiance }) => sum + luminance(irradiance), 0);
  const filter = scale(linearColour(planet.lightColour), (WHITE * planet.brightness) / total);
  const lights = sources.map(({ towards, radius, irradiance }): Light => {
    const [x, y, z] = transform(axes, towards);
    return {
      towards: normalize([x, y / (1 - planet.flattening), z]),
      spread: Math.min(Math.sin(radius), WIDEST_SPREAD),
      colour: irradiance.map((channel, i) => channel * filter[i]) as Vec3,
    };
  });
  const reach = planet.rings ? planet.innerRing + planet.ringWidth : 1;
  const casters = suns
    .flatMap((sun, light) => (sphere ? castersOf(sky, sphere, sun, reach) : []).map((each) => ({ ...each, light })))
    .sort((a, b) => a.light - b.light || b.radius - a.radius)
    .slice(0, MOST_CASTERS)
    .map(({ centre, radius, hasAir, light }): Caster => {
      return { centre: transform(axes, asSeen(centre)), radius, glow: hasAir ? UMBRA_GLOW : [0, 0, 0], light };
    });
  return { lights, lightCount: lights.length, casters, casterCount: casters.length };
}

/** Where its suns stand over its ground, how they share its light, and where shadows fall. */
export function shadingOf(planet: Planet, sky: ResolvedSky, sphere?: Sphere): number[] {
  const { lights, casters } = lightingOf({ ...planet, rings: 0, brightness: 1 }, sky, tiltedAxes(planet.tilt), sphere);
  const spin = turnAboutY(radians(planet.longitude));
  const shadows = casters.map(({ centre, light }) => {
    const { towards } = lights[light];
    return add(centre, scale(towards, -dot(centre, towards)));
  });
  return [
    ...lights.flatMap(({ towards, colour }) => [...transform(spin, towards), luminance(colour) / WHITE]),
    ...shadows.flatMap((shadow) => transform(spin, shadow)),
  ];
}
