// What lights the air. Radiances are in the night sky's own units, in which the stars have their usual look.
import { luminance } from '../../math/colour';
import { toVector } from '../../math/directions';
import { dot, scale, transform, type Mat3, type Vec3 } from '../../math/vector';
import { typeOf, type Layer, type ParsedSky } from '../../document/document';
import { luxAt } from '../../astronomy/light';
import { fluxAt } from '../../astronomy/starlight';
import { shareBeside } from '../../astronomy/eclipse';
import { contextOf, visibleLayers } from '../../planner/plan';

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

/** The real Sun and Moon say how much light they give, since they are not drawn so. */
type Measured = Layer & { lux?: number };

function sunsOf(sky: ParsedSky, daylight: number): AirLight[] {
  const beams = visibleLayers(sky).flatMap((layer: Measured) => {
    const beam = typeOf(layer).beamOf?.(layer);
    return beam && luminance(beam.irradiance) > 0 ? { layer, ...beam } : [];
  });
  const real = beams.find(({ layer }) => layer.lux);
  // Invented suns give one day's light between them, unless the real one is there to measure them by.
  const unit = real
    ? (real.layer.lux! * LUX) / luminance(real.irradiance)
    : DAYLIGHT / beams.reduce((sum, { irradiance }) => sum + luminance(irradiance), 0);
  return beams.map(({ layer, direction, radius, irradiance }) => {
    const centre = toVector(direction);
    const clear = contextOf(sky, layer, 0).discsInFront.reduce(
      (left, disc) => left * shareBeside({ centre, radius }, disc),
      1,
    );
    return {
      kind: 'sun',
      towards: centre,
      radius,
      colour: scale(irradiance, daylight * unit * Math.max(clear, TOTALITY)),
    };
  });
}

function moonsOf(sky: ParsedSky, suns: AirLight[], moonlight: number): AirLight[] {
  const [sun] = suns.toSorted((a, b) => luminance(b.colour) - luminance(a.colour));
  return visibleLayers(sky).flatMap((layer: Measured): AirLight | [] => {
    const disc = typeOf(layer).discOf?.(layer);
    if (!disc || !(layer.lux || layer.type === 'planet')) return [];
    const { centre: towards, radius } = disc;
    const lamp = layer.type === 'planet' && layer.light ? toVector(layer.light) : sun?.towards;
    const lit = lamp ? (1 - dot(lamp, towards)) / 2 : 0.75;
    const area = (radius / FULL_MOON.radius) ** 2;
    const invented = FULL_MOON.light * Math.min(area, area ** PLANETSHINE_POWER) * lit ** 3 * Object(layer).brightness;
    return {
      kind: 'moon',
      towards,
      radius,
      colour: scale(MOONLIGHT, (moonlight * (layer.lux ? layer.lux * LUX : invented)) / luminance(MOONLIGHT)),
    };
  });
}

/** Those that count, the strongest first. `horizon` is its elevation. */
export function lightsOf(
  sky: ParsedSky,
  toWorld: Mat3,
  horizon: number,
  daylight: number,
  moonlight: number,
): AirLight[] {
  const suns = sunsOf(sky, daylight);
  const depthOf = ({ towards }: AirLight): number => Math.max(Math.sin(2 * horizon) - towards[1], 0) / DEEPEST;
  const weightOf = (light: AirLight): number => luminance(light.colour) * 2 ** (-TWILIGHT_STOPS * depthOf(light));
  return [...suns, ...moonsOf(sky, suns, moonlight)]
    .map((light) => ({ ...light, towards: transform(toWorld, light.towards) }))
    .filter((light) => depthOf(light) < 1 && weightOf(light) > 0)
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_LIGHTS);
}
