import type { SkyDocument } from '../../layers';
import { stack } from './stack';

export const remnant: SkyDocument = {
  version: 1,
  name: 'The wreck of a star, torn into filaments',
  seed: 'remnant',
  layers: stack({
    plane: { direction: [120, -10], rotation: 50 },
    band: { brightness: 0.45 },
    within: [
      {
        type: 'volume',
        seed: 4,
        field: { kind: 'quaternion', c: [-1.1, 0.1, 0.1, 0], warp: [[0.1, 0, 0.1, 0]], maxIterations: 8 },
        size: 84,
        rotation: 20,
        view: [0, 0],
        zoom: 1.1,
        turbulence: 1,
        absorption: 0.6,
        brightness: 1.7,
        glowColour: '#4892e0',
      },
    ],
    near: { spikes: 0.7 },
  }),
};
