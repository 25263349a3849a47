// The Sun and the Moon, which are bodies, and the planets, which are points.
import { anglesOf, hasMoonAged, nightOf, type Moment } from '../../astronomy/ephemeris';
import { luxAt } from '../../astronomy/light';
import { sightOfReal } from '../../astronomy/names';
import { PLANETS, type BodyName } from '../../astronomy/orbits';
import type { LayerDefinition } from '../../document/definition';
import type { SkyElement } from '../../document/element';
import { angleBetween } from '../../math/directions';
import { solarSystem, type SolarSystemLayer } from './index';
import { moonElement } from './moon';
import { planetsElement } from './planets';
import { realSun, type RealSun } from './sun';

/** Its magnitude. The Moon's glow goes by the square root of its light, so that a crescent keeps some. */
const FULL_MOON = -12.7;

function moonOf(layer: SolarSystemLayer, moment: Moment, sun: RealSun): SkyElement {
  const { Moon, Sun } = moment.bodies;
  // An enlarged Moon shrinks as it nears the Sun, so that it makes no eclipse of its own.
  const room = Math.max(angleBetween(Moon.direction, Sun.direction) - 2 * Sun.radius, Moon.radius);
  const brightness = layer.brightness * layer.moon;
  const moon = {
    ...moment.moon,
    direction: anglesOf(Moon),
    radius: Math.min(Moon.radius * layer.moonSize, room),
    brightness,
    earthshine: layer.earthshine * (1 - Moon.lit),
    night: nightOf(moment),
    glow: layer.glow * 10 ** (-0.2 * (Moon.magnitude - FULL_MOON)),
  };
  const element = moonElement(moon);
  return {
    ...element,
    plan: async (context) => [...(await element.plan(context)), ...sun.glareOver(moon, context)],
    isUndrawn: !layer.drawn,
    reflection: { lux: luxAt(Moon.magnitude) * brightness, radius: Moon.radius },
    hasAged: (then) => hasMoonAged(then.moment!, moment),
  };
}

export const definition: LayerDefinition<SolarSystemLayer> = {
  type: solarSystem,
  prepare:
    (layer, { settings }) =>
    ({ moment }) => {
      const sun = realSun(layer, settings, moment!);
      const named = (element: SkyElement, ...names: BodyName[]): SkyElement => ({
        ...element,
        landmarks: () => names.map((name) => sightOfReal(name, moment!)),
      });
      return [
        named(sun.element, 'Sun'),
        ...(layer.moon ? [named(moonOf(layer, moment!, sun), 'Moon')] : []),
        ...(layer.drawn && layer.planets ? [named(planetsElement(layer, moment!), ...PLANETS)] : []),
      ];
    },
};
