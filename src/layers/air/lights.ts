// What lights the air. Radiances are in the night sky's own units, in which the stars have their usual look.
import { luminance } from '../../math/colour';
import { toVector } from '../../math/directions';
import { dot, scale, transform, type Vec3 } from '../../math/vector';
import { discsInFrontOf, sunsIn, type ResolvedSky, type SkyElement } from '../../document/element';
import type { InventedReflection } from '../../document/traits';
import type { Cap } from '../../job/job';
import { luxAt } from '../../astronomy/light';
import { fluxAt } from '../../stars/starlight';
import { shareBeside } from '../../math/discs';

export interface AirLight {
  kind: 'sun' | 'moon';
  /** In the observer's axes. */
  towards: Vec3;
  radius: number;
  /** Its irradiance above the air. */
  colour: Vec3;
}

/** The irradiance of one lux. A radiance of 1 is then 0.0088 cd/m². */
const LUX = fluxAt(0) / luxAt(0);
const DAYLIGHT = luxAt(-26.74) * LUX;
const FULL_MOON = { light: luxAt(-12.72) * LUX, radius: 0.00452 };
/** A giant that filled the sky would leave no night, so the light of one grows only as this power of its area. */
const PLANETSHINE_POWER = 0.2;
/** Moonlight is browner than sunlight, but an eye in the dark sees it as blue. */
const MOONLIGHT: Vec3 = [0.62, 0.84, 1.3];
/** What comes in from beyond the Moon's shadow. */
const TOTALITY = 1e-4;
/** The kernel's limit. */
const MOST_LIGHTS = 4;
/** The sine of how far below the horizon a light counts for nothing, and the stops that it loses on the way there. */
const [DEEPEST, TWILIGHT_STOPS] = [0.5, 45];

/** Each sun, with its irradiance above the air when nothing eclipses it. */
export function daylightOf(sky: ResolvedSky, daylight: number): [sun: SkyElement, irradiance: Vec3][] {
  const elements = sunsIn(sky);
  const beams = elements.flatMap(({ beam }) => (beam && luminance(beam.irradiance) > 0 ? beam : []));
  const real = beams.find(({ lux }) => lux);
  const total = beams.reduce((sum, { irradiance }) => sum + luminance(irradiance), 0);
  // Invented suns give one day's light between them, unless the real one is there to measure them by.
  const unit = real ? (real.lux! * LUX) / luminance(real.irradiance) : total && DAYLIGHT / total;
  return elements.map((sun) => [sun, scale(sun.beam!.irradiance, daylight * unit)]);
}

function sunsOf(sky: ResolvedSky, daylight: number): AirLight[] {
  return daylightOf(sky, daylight).flatMap(([element, irradiance]): AirLight | [] => {
    if (!(luminance(irradiance) > 0)) return [];
    const { direction, radius } = element.beam!;
    const centre = toVector(direction);
    const clear = discsInFrontOf(sky, element).reduce((left, disc) => left * shareBeside({ centre, radius }, disc), 1);
    return { kind: 'sun', towards: centre, radius, colour: scale(irradiance, Math.max(clear, TOTALITY)) };
  });
}

/** The irradiance from an invented moon or planet. */
function planetshineOf({ brightness, lamp }: InventedReflection, { centre, radius }: Cap, sun?: AirLight): number {
  const source = lamp ? toVector(lamp) : sun?.towards;
  const lit = source ? (1 - dot(source, centre)) / 2 : 0.75;
  const area = (radius / FULL_MOON.radius) ** 2;
  return FULL_MOON.light * Math.min(area, area ** PLANETSHINE_POWER) * lit ** 3 * brightness;
}

function moonsOf(sky: ResolvedSky, suns: AirLight[], moonlight: number): AirLight[] {
  const [sun] = suns.toSorted((a, b) => luminance(b.colour) - luminance(a.colour));
  return sky.elements.flatMap(({ disc, reflection, sunlitIn }): AirLight | [] => {
    if (!disc || !reflection) return [];
    const irradiance = 'lux' in reflection ? reflection.lux * LUX : planetshineOf(reflection, disc, sun);
    const colour = scale(MOONLIGHT, (moonlight * irradiance * (sunlitIn?.(sky) ?? 1)) / luminance(MOONLIGHT));
    return { kind: 'moon', towards: disc.centre, radius: disc.radius, colour };
  });
}

/** Those that count, the strongest first. `horizon` is its elevation. */
export function lightsOf(sky: ResolvedSky, horizon: number, daylight: number, moonlight: number): AirLight[] {
  const suns = sunsOf(sky, daylight);
  const depthOf = ({ towards }: AirLight): number => Math.max(Math.sin(2 * horizon) - towards[1], 0) / DEEPEST;
  const weightOf = (light: AirLight): number => luminance(light.colour) * 2 ** (-TWILIGHT_STOPS * depthOf(light));
  return [...suns, ...moonsOf(sky, suns, moonlight)]
    .map((light) => ({ ...light, towards: transform(sky.viewpoint.toWorld, light.towards) }))
    .filter((light) => depthOf(light) < 1 && weightOf(light) > 0)
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_LIGHTS);
}
