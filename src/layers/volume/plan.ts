import { gasTable } from '../../field/gas';
import { orbitFrame } from '../../field/volume';
import { gasKernel } from '../../generated/shaders/layers/gas';
import { pass, type Pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { singleElement, type LayerContext } from '../../document/definition';
import type { Detail } from '../../document/traits';
import { detailOf } from './detail';
import type { VolumeLayer } from './schema';
import { volume } from './index';

function plan(layer: VolumeLayer, { seeds, drift, footprint }: LayerContext): Pass[] {
  const { resolution, samples, gain } = detailOf(layer, footprint);
  const brightness = gain * layer.brightness;
  const place = frameOf(layer.direction, layer.rotation);
  const radius = radians(layer.size / 2);
  const seed = hashSeeds(...seeds);
  const params = {
    ...layer,
    seed,
    resolution,
    samples,
    drift: [...drift, 0],
    place,
    camera: orbitFrame(layer.view),
    sine: Math.sin(radius),
    veil: linearColour(layer.veilColour, brightness),
    threads: linearColour(layer.filamentColour, brightness),
    glow: linearColour(layer.glowColour, brightness),
  };
  const cost = 800 * resolution * samples ** 2;
  return [
    pass(gasKernel, params, {
      cost,
      table: gasTable({ ...layer, resolution }, seed),
      bounds: { centre: place[2], radius: radius + 2 * footprint },
    }),
  ];
}

/** The share of the ball's radius that its shells reach. */
const FILLED = 0.8;

/** Its threads are thinner than any pixel. */
function fineOf({ direction, rotation, size }: VolumeLayer): Detail {
  const tangent = FILLED * Math.tan(radians(size / 4));
  return { frame: frameOf(direction, rotation), tangents: [tangent, tangent], oversampling: 2.3 };
}

export const definition = singleElement(volume, plan, fineOf);
