// The real Sun, which is drawn as an invented one with a plain face, and its glare.
import { anglesOf, hasSunAged, totalityOf, type Moment } from '../../astronomy/ephemeris';
import { luxAt } from '../../astronomy/light';
import { elementOf, type LayerContext } from '../../document/definition';
import type { PlanContext, SkyElement } from '../../document/element';
import { seedsOf, type SkySettings } from '../../document/sky';
import { glareOnMoonKernel } from '../../generated/shaders/layers/solarSystem/glareOnMoon';
import { pass, type Pass } from '../../job/job';
import { angleBetween, chord, degrees, frameOf } from '../../math/directions';
import { clamp, invert, multiply, type Vec2 } from '../../math/vector';
import { extentOf, sun, type SunLayer } from '../sun';
import { paramsOf, plan as planSun, type SunChanges } from '../sun/plan';
import type { SolarSystemLayer } from './index';
import { drawnDisc } from './moon';

export interface RealSun {
  element: SkyElement;
  /** The passes that lay its glare over a Moon of this radius. They follow the Moon's own. */
  glareOver(moon: { direction: Vec2; radius: number }, context: PlanContext): Pass[];
}

/** It makes the disc about as bright as a half float allows, and its irradiance about 2.7. */
const SUN_BRIGHTNESS = 1000;
/** Its glare goes out in an eclipse, and at totality leaves the corona. */
const [SUN_GLARE, CORONA] = [0.06, 0.0006];
/** The glare goes by this power of the share of the disc in sight. At 1 it would drown a thin crescent or a ring. */
const GLARE_POWER = 4;

/** The glare's rays would pass for a corona in an eclipse, so they fade as the Moon closes in from a diameter away. */
function raysOf(moment: Moment): number {
  const { Sun, Moon } = moment.bodies;
  const gap = angleBetween(Sun.direction, Moon.direction) / (Sun.radius + Moon.radius) - 1;
  return Math.max(clamp(gap, 0, 1), totalityOf(moment));
}

/**
 * The disc is so bright that it would show through the soft limb of a Moon that covers it, or through one that is drawn
 * larger and thinner than it is. This dims it by what the Moon fails to hide.
 */
function faceOf(moment: Moment, footprint: number): number {
  const { sunClear, bodies } = moment;
  const drawnClear = 1 - drawnDisc(bodies.Moon.radius, footprint).dilution * (1 - sunClear);
  return sunClear && (sunClear / drawnClear) * (1 - totalityOf(moment));
}

export function realSun(layer: SolarSystemLayer, settings: SkySettings, moment: Moment): RealSun {
  const { Sun, Moon } = moment.bodies;
  const brightness = layer.brightness * (layer.sun || 1);
  const glare = (CORONA + SUN_GLARE * layer.glow) * (layer.moon ? moment.sunClear ** GLARE_POWER : 1);
  const look: SunLayer = {
    type: 'sun',
    seed: layer.seed,
    hidden: false,
    direction: anglesOf(Sun),
    // Rounded, so that its inset need not be baked again for days.
    size: Number(degrees(2 * Sun.radius).toFixed(3)),
    brightness: SUN_BRIGHTNESS * brightness,
    drawn: layer.drawn && layer.sun > 0,
    corona: glare + (layer.moon ? CORONA * totalityOf(moment) : 0),
    temperature: 5800,
    tint: '#ffffff',
    streamers: 0,
    granulation: 0,
    spots: 0,
    prominences: 0,
    filter: 0,
    turns: 0,
  };
  const seeds = seedsOf(settings, look);
  const changesAt = (footprint: number): SunChanges | undefined =>
    layer.moon ? { face: faceOf(moment, footprint), rays: raysOf(moment) } : undefined;
  const plan = (own: SunLayer, context: LayerContext): Promise<Pass[]> =>
    planSun(own, context, changesAt(context.footprint));
  const element = elementOf(sun, plan, look, seeds);

  const glareOver: RealSun['glareOver'] = (moon, context) => {
    const { footprint, drawnAt = moon.direction } = context;
    const { radius, dilution } = drawnDisc(moon.radius, footprint);
    const bounds = { centre: frameOf(drawnAt)[2], radius: radius + footprint };
    const isNear = angleBetween(Sun.direction, Moon.direction) < extentOf(look, footprint).reach + bounds.radius;
    if (!look.drawn || !isNear) return [];
    const { disc, corona } = paramsOf({ ...look, corona: glare }, { ...context, seeds }, changesAt(footprint));
    // An inset moves the Moon, and the Sun must move with it.
    const frame = multiply(multiply(frameOf(drawnAt), invert(frameOf(moon.direction))), frameOf(look.direction));
    const params = { sun: { ...disc, frame }, glare: corona, centre: bounds.centre, radius: chord(radius), dilution };
    return [pass(glareOnMoonKernel, params, { cost: 700, bounds })];
  };
  return {
    element: {
      ...element,
      beam: { ...element.beam!, lux: luxAt(Sun.magnitude) * brightness },
      hasAged: (then) => hasSunAged(then.moment!, moment),
    },
    glareOver,
  };
}
