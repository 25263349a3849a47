// The Sun and the Moon, which are bodies, and the planets, which are points.
import { anglesOf, hasMoonAged, hasSunAged, type Moment } from '../../astronomy/ephemeris';
import { luxAt } from '../../astronomy/light';
import { elementOf, type LayerDefinition } from '../../document/definition';
import type { SkyElement } from '../../document/element';
import { seedsOf, type SkySettings } from '../../document/sky';
import { angleBetween, degrees } from '../../math/directions';
import { sun, type SunLayer } from '../sun';
import { plan as planSun } from '../sun/plan';
import { solarSystem, type SolarSystemLayer } from './index';
import { moonElement } from './moon';
import { planetsElement } from './planets';

/** It makes the disc about as bright as a half float allows, and its irradiance about 2.7. */
const SUN_BRIGHTNESS = 1000;
/** Its glare goes out in an eclipse, and leaves the corona. */
const [SUN_GLARE, CORONA] = [0.06, 0.0006];
/** Its magnitude. The Moon's glow goes by the square root of its light, so that a crescent keeps some. */
const FULL_MOON = -12.7;

/** It is drawn as an invented sun is, with a plain face. */
function sunOf(layer: SolarSystemLayer, settings: SkySettings, moment: Moment): SkyElement {
  const { Sun } = moment.bodies;
  const brightness = layer.brightness * (layer.sun || 1);
  const look: SunLayer = {
    type: 'sun',
    seed: layer.seed,
    hidden: false,
    direction: anglesOf(Sun),
    // Rounded, so that its inset need not be baked again for days.
    size: Number(degrees(2 * Sun.radius).toFixed(3)),
    brightness: SUN_BRIGHTNESS * brightness,
    drawn: layer.drawn && layer.sun > 0,
    corona: CORONA + SUN_GLARE * layer.glow * moment.sunClear,
    temperature: 5800,
    tint: '#ffffff',
    streamers: 0,
    granulation: 0,
    spots: 0,
    prominences: 0,
    filter: 0,
    turns: 0,
  };
  const element = elementOf(sun, planSun, look, seedsOf(settings, look));
  return {
    ...element,
    beam: { ...element.beam!, lux: luxAt(Sun.magnitude) * brightness },
    hasAged: (then) => hasSunAged(then.moment!, moment),
  };
}

function moonOf(layer: SolarSystemLayer, moment: Moment): SkyElement {
  const { Moon, Sun } = moment.bodies;
  // An enlarged Moon shrinks as it nears the Sun, so that it makes no eclipse of its own.
  const room = Math.max(angleBetween(Moon.direction, Sun.direction) - 2 * Sun.radius, Moon.radius);
  const brightness = layer.brightness * layer.moon;
  const element = moonElement({
    ...moment.moon,
    direction: anglesOf(Moon),
    radius: Math.min(Moon.radius * layer.moonSize, room),
    brightness,
    earthshine: layer.earthshine * (1 - Moon.lit),
    glow: layer.glow * 10 ** (-0.2 * (Moon.magnitude - FULL_MOON)),
  });
  return {
    ...element,
    isUndrawn: !layer.drawn,
    reflection: { lux: luxAt(Moon.magnitude) * brightness, radius: Moon.radius },
    hasAged: (then) => hasMoonAged(then.moment!, moment),
  };
}

export const definition: LayerDefinition<SolarSystemLayer> = {
  type: solarSystem,
  prepare:
    (layer, { settings }) =>
    ({ moment }) => [
      sunOf(layer, settings, moment!),
      ...(layer.moon ? [moonOf(layer, moment!)] : []),
      ...(layer.drawn && layer.planets ? [planetsElement(layer, moment!)] : []),
    ],
};
