import { sunKernel } from '../../generated/shaders/layers/sun/sun';
import { pass, type Pass } from '../../job/job';
import { once } from '../../job/once';
import { blackBody, luminance } from '../../math/colour';
import { chord, frameOf, radians, toVector } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { clamp, scale, type Vec3 } from '../../math/vector';
import { elementOf, type LayerContext, type LayerDefinition } from '../../document/definition';
import { ballOf, sightOf } from '../shared/placing';
import { sunAt } from './orbit';
import { sun, extentOf, filteringOf, sunRadiance, type SunLayer } from './index';

/** Linear limb darkening is stronger in blue. */
const DARKENING: Vec3 = [0.52, 0.62, 0.76];
/** Through a filter this temperature is white, as on a star chart. */
const CHART_WHITE = 8500;

/** The tone curve pales a bright disc, so colours are deepened, and faint ones most. */
function chartColour(kelvin: number): Vec3 {
  const white = blackBody(CHART_WHITE);
  const [red, green, blue] = blackBody(kelvin).map((channel, i) => channel / white[i]);
  const depth = 3.2 / (Math.abs(Math.log(red / blue)) + 0.15) ** 0.62;
  return [(red / green) ** (1.3 * depth), 1, (blue / green) ** depth];
}

/** The colour of a sun's face, and how it darkens to the limb. Through a filter the weaker channels darken more. */
function faceOf(layer: SunLayer): { colour: Vec3; darkening: Vec3 } {
  const filtering = filteringOf(layer);
  const chart = chartColour(layer.temperature);
  const seen = blackBody(layer.temperature).map((own, i) => own ** (1 - filtering) * chart[i] ** filtering) as Vec3;
  const colour = scale(seen, 1 / luminance(seen));
  const darkening = DARKENING.map((plain, i) => {
    const filtered = clamp(0.88 - 0.3 * Math.log(colour[i]), 0.6, 1);
    return plain + (filtered - plain) * filtering;
  }) as Vec3;
  return { colour: sunRadiance(layer, colour), darkening };
}

/** A plain sun neither downloads nor compiles it. */
const detail = once(() => import('./detail'));

type SunParams = NonNullable<typeof sunKernel.values>;

/** How an eclipse changes a sun. Each is 1 when there is none. */
export interface SunChanges {
  /** Multiplies the disc, and not the corona. */
  face: number;
  /** The contrast of the soft corona's rays. */
  rays: number;
}

const UNCHANGED: SunChanges = { face: 1, rays: 1 };

export function paramsOf(layer: SunLayer, context: LayerContext, { face, rays } = UNCHANGED): SunParams {
  const { seeds, footprint, drift, drawnAt } = context;
  const disc = {
    frame: frameOf(drawnAt ?? layer.direction, layer.rotation),
    ...faceOf(layer),
    radius: chord(radians(layer.size / 2)),
    reach: chord(extentOf(layer, footprint).reach),
  };
  const corona = { drift, strength: layer.corona * (1 - layer.streamers), seed: hashSeeds(...seeds), rays };
  return { disc, corona, face };
}

export async function plan(layer: SunLayer, context: LayerContext, changes?: SunChanges): Promise<Pass[]> {
  const params = paramsOf(layer, context, changes);
  const { reach } = extentOf(layer, context.footprint);
  const bounds = { centre: toVector(context.drawnAt ?? layer.direction), radius: reach };
  const plain = pass(sunKernel, params, { cost: 700, bounds });
  if (!(layer.granulation || layer.spots || layer.prominences || layer.streamers)) return [plain];
  return [plain, (await detail()).detailOf(layer, context, params.disc, bounds)];
}

export const definition: LayerDefinition<SunLayer> = {
  type: sun,
  prepare(layer, { seeds }) {
    const fixed = elementOf(sun, plan, layer, seeds);
    return (viewpoint) => {
      const body = sunAt(layer, viewpoint);
      if (!body) return [fixed];
      const ball = ballOf(body, viewpoint);
      const seen = { ...layer, ...sightOf(ball) };
      const moving = { ball, sphere: body.sphere, shadingIn: () => [filteringOf(seen)] };
      return [{ ...elementOf(sun, plan, seen, seeds), ...moving }];
    };
  },
};
