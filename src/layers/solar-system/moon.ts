import { moonGroundKernel } from '../../generated/shaders/layers/solarSystem/moonGround';
import { moonKernel } from '../../generated/shaders/layers/solarSystem/moon';
import { pass, type Pass, type Table } from '../../job/job';
import { PLANES } from '../../job/planes';
import { linearColour } from '../../math/colour';
import { chord, frameOf, radians, toAngles, toVector } from '../../math/directions';
import { Random } from '../../math/random';
import { turnAboutY, type Vec2 } from '../../math/vector';
import type { PlanContext, SkyElement } from '../../document/element';
import type { Extent } from '../../document/traits';
import type { MoonLook } from '../../astronomy/ephemeris';
import { CRATERS, MARIA } from './moon-features';

interface Moon extends MoonLook {
  direction: Vec2;
  /** In radians. */
  radius: number;
  brightness: number;
  earthshine: number;
  /** What daylight leaves of that, where there is air. */
  night: number;
  glow: number;
}

/** In kilometres. */
const RADIUS = 1737;
/** In texels. A smaller Moon is drawn this large and fainter. */
const SMALLEST_RADIUS = 1.5;
/** The ground is made this many texels past the limb. */
const GROUND_MARGIN = 4;
const GLOW_REACH = radians(14);

/** The radius that a Moon is drawn at, and what is then left of its light and its cover. */
export function drawnDisc(trueRadius: number, footprint: number): { radius: number; dilution: number } {
  const radius = Math.max(trueRadius, Math.min(SMALLEST_RADIUS * footprint, 1));
  return { radius, dilution: (chord(trueRadius) / chord(radius)) ** 2 };
}

function extentOf(moon: Moon, footprint: number): Extent {
  const body = drawnDisc(moon.radius, footprint).radius + 2 * footprint;
  return { direction: moon.direction, body, reach: Math.min(1.1 * body + GLOW_REACH, Math.PI), isDetailed: true };
}

function pointAt(latitude: number, longitude: number): number[] {
  const [north, east] = [radians(latitude), radians(longitude)];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

/** As wgsl/layers/solarSystem/moonGround.wgsl reads it. */
const FEATURES: Table = {
  key: 'moon',
  data: new Uint32Array(
    Float32Array.from([
      MARIA.length,
      CRATERS.length,
      ...MARIA.flatMap(([north, east, across, darkness]) => [...pointAt(north, east), across / 2 / RADIUS, darkness]),
      ...CRATERS.flatMap(([north, east, across, rays = 0, glare = 0]) => [
        ...pointAt(north, east),
        across / 2 / RADIUS,
        rays / RADIUS,
        glare,
      ]),
    ]).buffer,
  ),
};

const random = new Random('moon');
/** What the planets' craters and hills are told. The Moon is the same in every sky. */
const GROUND = {
  spin: turnAboutY(0),
  lattices: Array.from({ length: 16 }, () =>
    frameOf(toAngles([random.normal(), random.normal(), random.normal()]), random.between(0, 360)),
  ),
  landmarks: [],
  seed: 1969,
  colour: linearColour('#b6b1a9'),
  lowColour: linearColour('#5c5c60'),
  accentColour: linearColour('#ffffff', 1.15),
  drift: [0, 0],
  relief: 1,
  craters: 1,
  lowlands: 0,
  clouds: 0,
  storms: 0,
  caps: 0,
  cities: 0,
};

function plan(moon: Moon, { sky, footprint, drawnAt }: PlanContext): Pass[] {
  const { radius, dilution } = drawnDisc(moon.radius, footprint);
  const frame = frameOf(drawnAt ?? moon.direction);
  const globe = { frame, axes: moon.axes, distance: 1 / Math.sin(radius), stretch: 1 };
  const { reach } = extentOf(moon, footprint);
  const within = (angle: number): Partial<Pass> => ({
    planes: PLANES.withPlanet,
    bounds: { centre: frame[2], radius: angle },
  });
  const light = {
    ...moon,
    globe,
    dilution,
    // The Moon keeps its radiance under any exposure, so a bright sky would not drown the earthshine.
    earthshine: moon.earthshine * (sky.world ? moon.night : 1),
    radius: chord(radius),
    trueRadius: chord(moon.radius),
    reach: chord(reach),
  };
  return [
    pass(
      moonGroundKernel,
      { ...GROUND, globe, sun: moon.sun },
      { ...within(radius + GROUND_MARGIN * footprint), cost: 16_000, table: FEATURES },
    ),
    pass(moonKernel, light, { ...within(reach), cost: 400 }),
  ];
}

export const moonElement = (moon: Moon): SkyElement => ({
  phase: 'body',
  plan: (context) => plan(moon, context),
  extentAt: (footprint) => extentOf(moon, footprint),
  absorbs: 'solid',
  disc: { centre: toVector(moon.direction), radius: moon.radius },
});
