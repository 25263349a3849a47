// The five bright planets, as points with a glare. They move among the stars, so no catalogue can hold them.
import type { Moment, Sighting } from '../../astronomy/ephemeris';
import { PLANETS } from '../../astronomy/orbits';
import type { ResolvedSky, SkyElement } from '../../document/element';
import { solarSystemPart } from '../../generated/shaders/layers/solarSystem/draw';
import { planetGlowsKernel } from '../../generated/shaders/layers/solarSystem/planetGlows';
import { partState } from '../../job/draw-part';
import { pass, type Cap, type Pass } from '../../job/job';
import { angleBetween } from '../../math/directions';
import { clamp, scale, type Vec3 } from '../../math/vector';
import { colourOf, coreOf, fluxAt, glowsOf, type Glow } from '../../stars/starlight';
import type { SolarSystemLayer } from './index';

const COLOUR_INDICES = { Mercury: 0.93, Venus: 0.7, Mars: 1.43, Jupiter: 0.83, Saturn: 1.04 };
/** In texels. wgsl/layers/solarSystem/planetGlows.wgsl has this too. */
const BLUR = 2;

interface Planet {
  centre: Vec3;
  /** It multiplies the flux of each glow. */
  colour: Vec3;
  /** Three, the widest first. */
  glows: Glow[];
}

/** `discs` are the bodies that can hide it. */
function planetOf({ direction: centre, radius, magnitude }: Sighting, colour: Vec3, discs: Cap[]): Planet {
  const clear = discs.reduce(
    (left, disc) => left * clamp(0.5 + (angleBetween(centre, disc.centre) - disc.radius) / (2 * radius), 0, 1),
    1,
  );
  const whole = fluxAt(magnitude);
  // With so wide a core it is smooth enough for its sum over a few pixels to be steady.
  const disc = { reach: 1.5 * radius, core: 1, flux: coreOf(whole, 1) };
  const [halo = { ...disc, flux: 0 }, bloom = halo] = glowsOf(whole, 1);
  return { centre, colour: scale(colour, clear), glows: [halo, bloom, disc] };
}

/** As both shaders read them. */
const vectorsOf = ({ centre, colour, glows }: Planet, gain: number): number[][] =>
  glows.flatMap(({ reach, core, flux }) => [
    [...centre, reach],
    [...scale(colour, flux * gain), core],
  ]);

function passOf(planet: Planet, footprint: number): Pass {
  const chord = Math.max(...planet.glows.map(({ reach }) => reach)) + BLUR * footprint;
  const bounds = { centre: planet.centre, radius: 2 * Math.asin(Math.min(chord / 2, 1)) };
  return pass(planetGlowsKernel, { glows: vectorsOf(planet, 1) }, { bounds });
}

export function planetsElement(layer: SolarSystemLayer, { bodies }: Moment): SkyElement {
  function planetsIn({ elements }: ResolvedSky): Planet[] {
    const discs = elements.flatMap(({ disc }) => disc ?? []);
    const brightness = layer.brightness * layer.planets;
    return PLANETS.map((name) => planetOf(bodies[name], scale(colourOf(COLOUR_INDICES[name]), brightness), discs));
  }
  return {
    phase: 'points',
    plan: ({ sky, footprint }) => planetsIn(sky).map((planet) => passOf(planet, footprint)),
    draw(sky) {
      const glows = planetsIn(sky).flatMap((planet) => vectorsOf(planet, 2 ** sky.settings.exposure));
      return partState(solarSystemPart, { count: glows.length / 2, glows });
    },
  };
}
