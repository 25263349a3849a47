import { always, type LayerDefinition, type LayerSetting } from '../../document/definition';
import type { ResolvedSky } from '../../document/element';
import { placeOf, type FrameImage } from '../../document/frame-image';
import type { World } from '../../document/traits';
import { auroraKernel } from '../../generated/shaders/layers/aurora/aurora';
import { curtainsKernel } from '../../generated/shaders/layers/aurora/curtains';
import { auroraPart } from '../../generated/shaders/layers/aurora/draw';
import { partState } from '../../job/draw-part';
import { flatJob, pass, tableOf, type Job, type Pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { invert } from '../../math/vector';
import { aurora, type AuroraLayer } from './index';

/** Of its image, which has a row for each curtain and one more. */
const COLUMNS = 1024;
/** The radiance of a curtain's lower edge, and the share of that which it gives the ground. */
const [RADIANCE, SPILL] = [0.5, 0.04];
/** In seconds. Its noise would lose its digits on a longer circle, so a longer period holds several loops. */
const LONGEST_LOOP = 1200;
/** In metres. The observer's height matters as a share of this. */
const LOWER_EDGE = 100_000;

function curtainsJob(layer: AuroraLayer, { settings, seeds }: LayerSetting, world: World, seconds: number): Job {
  const { time, period } = settings;
  const loop = period / Math.ceil((period * layer.speed) / LONGEST_LOOP + 1e-9);
  const [angle, radius] = [(2 * Math.PI * ((time + seconds) % loop)) / loop, (loop * layer.speed) / (2 * Math.PI)];
  const light = RADIANCE * layer.brightness;
  const params = {
    ...layer,
    colour: linearColour(layer.colour, light),
    topColour: linearColour(layer.topColour, light),
    fringeColour: linearColour(layer.fringeColour, light),
    clock: [radius * Math.sin(angle), radius * (1 - Math.cos(angle))],
    height: world.height / 1000,
    radius: world.radius,
    seed: hashSeeds(...seeds),
  };
  return flatJob({ width: COLUMNS, height: 1 + layer.curtains }, 2, pass(curtainsKernel, params, { cost: 2000 }));
}

export const definition: LayerDefinition<AuroraLayer> = {
  type: aurora,
  prepare(layer, setting) {
    const heading = [Math.cos(radians(layer.azimuth)), Math.sin(radians(layer.azimuth))];
    const frameImage = ({ world }: ResolvedSky): FrameImage => ({
      jobAt: (seconds) => curtainsJob(layer, setting, world!, seconds),
      isMoving: layer.speed > 0,
      inputs: { directions: [], amounts: [LOWER_EDGE + world!.height] },
      draw: (curtains) => partState(auroraPart, { curtains, heading }),
    });
    function passOf(sky: ResolvedSky): Pass {
      const job = frameImage(sky).jobAt(0);
      const params = { toSky: invert(sky.viewpoint.toWorld), curtains: placeOf(job), heading };
      return pass(auroraKernel, params, { table: tableOf(job), cost: 300 * layer.curtains });
    }
    const nightlight = linearColour(layer.colour, RADIANCE * SPILL * layer.brightness);
    return always({ phase: 'glow', plan: ({ sky }) => [passOf(sky)], frameImage, nightlight });
  },
};
