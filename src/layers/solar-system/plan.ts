// The Sun and the Moon as layers, and the planets as glows.
import type { Cap } from '../../job/job';
import { angleBetween, degrees } from '../../math/directions';
import { clamp, scale, type Vec3 } from '../../math/vector';
import type { MadeLayer } from '../../document/document';
import { loadedTypes } from '../load';
import type { SunLayer } from '../sun';
import { anglesOf, type Moment } from '../../astronomy/ephemeris';
import { PLANETS } from '../../astronomy/orbits';
import type { SolarSystemLayer } from '../observer';
import { luxAt } from '../../astronomy/light';
import { madeFrom } from '../shared/made';
import { moonKind, type MoonLayer } from './moon';
import { colourOf, coreOf, fluxAt, glowsOf } from '../../astronomy/starlight';

/** It makes the disc about as bright as a half float allows, and its irradiance about 2.7. */
const SUN_BRIGHTNESS = 1000;
/** Its glare goes out in an eclipse, and leaves the corona. */
const [SUN_GLARE, CORONA] = [0.06, 0.0006];
const COLOUR_INDICES = { Mercury: 0.93, Venus: 0.7, Mars: 1.43, Jupiter: 0.83, Saturn: 1.04 };
/** Its magnitude. The Moon's glow goes by the square root of its light, so that a crescent keeps some. */
const FULL_MOON = -12.7;

function sunOf(layer: SolarSystemLayer, { bodies, sunClear }: Moment): MadeLayer {
  const options: Omit<SunLayer, 'name' | 'seed' | 'hidden'> = {
    type: 'sun',
    direction: anglesOf(bodies.Sun),
    // Rounded, so that its inset need not be baked again for days.
    size: Number(degrees(2 * bodies.Sun.radius).toFixed(3)),
    brightness: SUN_BRIGHTNESS * layer.brightness * (layer.sun || 1),
    drawn: layer.drawn && layer.sun > 0,
    corona: CORONA + SUN_GLARE * layer.glow * sunClear,
    temperature: 5800,
    tint: '#ffffff',
    streamers: 0,
    granulation: 0,
    spots: 0,
    prominences: 0,
    filter: 0,
    turns: 0,
  };
  return madeFrom(layer, loadedTypes.get('sun')!, {
    ...options,
    lux: (luxAt(bodies.Sun.magnitude) * options.brightness) / SUN_BRIGHTNESS,
  });
}

function moonOf(layer: SolarSystemLayer, { bodies: { Moon, Sun }, moon }: Moment): MadeLayer {
  // An enlarged Moon shrinks as it nears the Sun, so that it makes no eclipse of its own.
  const room = Math.max(angleBetween(Moon.direction, Sun.direction) - 2 * Sun.radius, Moon.radius);
  const options: MoonLayer = {
    ...moon,
    direction: anglesOf(Moon),
    radius: Math.min(Moon.radius * layer.moonSize, room),
    brightness: layer.brightness * layer.moon,
    earthshine: layer.earthshine * (1 - Moon.lit),
    glow: layer.glow * 10 ** (-0.2 * (Moon.magnitude - FULL_MOON)),
  };
  return madeFrom(layer, moonKind, {
    ...options,
    hidden: !layer.moon,
    lux: luxAt(Moon.magnitude) * options.brightness,
  });
}

/** The `sun` kind of layer must have been loaded. */
export const sunAndMoon = (layer: SolarSystemLayer, moment: Moment): MadeLayer[] => [
  sunOf(layer, moment),
  moonOf(layer, moment),
];

export interface PlanetGlow {
  centre: Vec3;
  reach: number;
  flux: Vec3;
  core: number;
}

/** Three for each planet, the widest first. `discs` are the bodies that can hide them. */
export function planetGlows(layer: SolarSystemLayer, { bodies }: Moment, discs: Cap[]): PlanetGlow[] {
  return PLANETS.flatMap((name) => {
    const { direction: centre, radius, magnitude } = bodies[name];
    const clear = discs.reduce(
      (left, disc) => left * clamp(0.5 + (angleBetween(centre, disc.centre) - disc.radius) / (2 * radius), 0, 1),
      1,
    );
    const light = scale(colourOf(COLOUR_INDICES[name]), layer.brightness * layer.planets * clear);
    const whole = fluxAt(magnitude);
    // With so wide a core it is smooth enough for its sum over a few pixels to be steady.
    const disc = { reach: 1.5 * radius, core: 1, flux: coreOf(whole, 1) };
    const [halo = { ...disc, flux: 0 }, bloom = halo] = glowsOf(whole, 1);
    return [halo, bloom, disc].map(({ reach, core, flux }) => ({ centre, reach, core, flux: scale(light, flux) }));
  });
}
