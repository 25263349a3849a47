// Puts the air between an observer and the sky.
import type { LayerDefinition } from '../../document/definition';
import type { ResolvedSky, SkyElement, Viewpoint } from '../../document/element';
import { placeOf, type FrameImage } from '../../document/frame-image';
import type { HazeTable } from '../../document/haze';
import { airKernel } from '../../generated/shaders/layers/air/air';
import { airPart } from '../../generated/shaders/layers/air/draw';
import { partState } from '../../job/draw-part';
import { pass, tableOf, type Pass } from '../../job/job';
import { Recent } from '../../job/recent';
import { luminance } from '../../math/colour';
import { add, invert, type Vec3 } from '../../math/vector';
import { groundOf } from '../shared/ground';
import { EFFECTS, type AirElement, type Effect, type FoundAir } from './found';
import { air, type AirLayer } from './index';
import { atmosphereOf, hazeJob, horizonOf, kilometresOf, litAirOf, skyViewJob, type Atmosphere } from './jobs';
import { AIR_KINDS } from './kinds';
import { lightingOf } from './lighting';
import { lightsOf } from './lights';
import { MOST_DENSITY, refractionOf } from './refraction';
import { SkyViewTable } from './sky-view';

/** Times the refractivity, the angle by which a ray that grazes the ground from above is bent. */
const MOST_BENDING = 75;
/** In kilometres. Nearer the ground than this, a change of height counts for less than its ratio. */
const LOW_HEIGHT = 0.1;

interface Images extends Pick<FoundAir, 'lit' | 'lights'> {
  skyView: FrameImage;
  haze: HazeTable;
}

/** `metres` is the observer's height. */
function imagesOf(atmosphere: Atmosphere, sky: ResolvedSky, metres: number): Images {
  const { layer } = atmosphere;
  const { exposure } = sky.settings;
  const horizon = horizonOf(atmosphere, metres);
  const lights = lightsOf(sky, horizon.elevation, AIR_KINDS[layer.kind].daylight, layer.moonlight);
  const nightlight = sky.elements.map((element): Vec3 => element.nightlight ?? [0, 0, 0]).reduce(add);
  const overcasts = sky.elements.flatMap(({ overcast }) => overcast ?? []);
  const lit = litAirOf(atmosphere, metres, lights, nightlight, overcasts);
  const job = skyViewJob(atmosphere, lit);
  const inputs = {
    directions: lights.map(({ towards }) => towards),
    amounts: [kilometresOf(metres) + LOW_HEIGHT, ...lights.map(({ colour }) => luminance(colour))],
  };
  return {
    lit,
    lights,
    skyView: {
      jobAt: () => job,
      isMoving: false,
      inputs,
      draw: (skyView) => partState(airPart, { skyView, horizon, exposure: 2 ** exposure, twinkle: layer.twinkle }),
      lightingOf: (words) => lightingOf(new SkyViewTable(words, horizon), sky, lights, AIR_KINDS[layer.kind].daylight),
    },
    haze: { jobAt: () => hazeJob(atmosphere, lit, exposure), isMoving: false, inputs },
  };
}

/** A bake needs the air at four points on the light's way. A draw does it all in one part. */
function elementsOf(atmosphere: Atmosphere, viewpoint: Viewpoint): SkyElement[] {
  const { layer, medium } = atmosphere;
  const height = layer.height ?? viewpoint.height;
  let images: Images | undefined;
  const imagesIn = (sky: ResolvedSky): Images => (images ??= imagesOf(atmosphere, sky, height));
  function passOf(sky: ResolvedSky, effect: Effect): Pass {
    const job = imagesIn(sky).skyView.jobAt(0);
    const params = {
      toSky: invert(viewpoint.toWorld),
      skyView: placeOf(job),
      horizon: horizonOf(atmosphere, height),
      effect: EFFECTS.indexOf(effect),
    };
    return pass(airKernel, params, { table: tableOf(job), cost: 500 });
  }
  const planOf =
    (effect: Effect): SkyElement['plan'] =>
    ({ sky }) => [passOf(sky, effect)];
  const scattering: AirElement = {
    phase: 'atmosphere',
    plan: planOf('scatters'),
    frameImage: (sky) => imagesIn(sky).skyView,
    haze: (sky) => imagesIn(sky).haze,
    world: { radius: medium.radius, height },
    air: (sky) => ({ ...imagesIn(sky), tables: atmosphere.tables, passOf: (effect) => passOf(sky, effect) }),
  };
  const displacement = MOST_BENDING * AIR_KINDS[layer.kind].refractivity * MOST_DENSITY;
  // A sky with no observer has no other part that turns it.
  const draw = viewpoint.wheel && groundOf(viewpoint).draw;
  return [
    { phase: 'refraction', plan: planOf('refracts'), displacement, draw, refraction: refractionOf(layer, height) },
    { phase: 'exposure', plan: planOf('exposes') },
    { phase: 'unexposure', plan: planOf('unexposes') },
    scattering,
  ];
}

const recent = new Recent<Atmosphere>(2);

export const definition: LayerDefinition<AirLayer> = {
  type: air,
  prepare(layer) {
    const key = JSON.stringify(layer);
    const atmosphere = recent.get(key) ?? recent.set(key, atmosphereOf(layer));
    return (viewpoint) => elementsOf(atmosphere, viewpoint);
  },
};
