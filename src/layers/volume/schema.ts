import type * as v from 'valibot';
import { volumeFieldSchema } from '../../field/volume-spec';
import { colour, direction, integer, number, option } from '../../schema/parts';
import { layerSchema, rotation } from '../../document/layer';

export const schema = layerSchema('volume', {
  field: option(
    volumeFieldSchema,
    { kind: 'quaternion', c: [-0.9, 0.2, 0.1, 0], maxIterations: 10 },
    'The 3D set that shapes the gas.',
  ),
  direction: direction([0, 20], 'Where it is.'),
  size: number(40, [0.1, 170], 'The angle across the ball that holds it.', { unit: '°', slider: [5, 120] }),
  rotation: rotation(),
  view: direction([30, 20], 'The side of the set that faces us.'),
  zoom: number(1, [0.1, 10], 'Enlarges the set within its ball.', { slider: [0.5, 2] }),
  turbulence: number(0.7, [0, 2], 'Bends and wrinkles the shells.'),
  shells: integer(3, [1, 8], 'Nested shock fronts.'),
  filaments: number(1, [0, 1], 'Tears the shells into threads.'),
  absorption: number(0.3, [0, 10], 'How much the gas dims what is behind it.', { slider: [0, 3] }),
  veilColour: colour('#48d0e0', 'The smooth parts of the shells.'),
  filamentColour: colour('#ff4a24', 'The threads.'),
  glowColour: colour('#5aa8ff', 'The haze inside.'),
  resolution: integer(128, [16, 256], 'Cells across the ball.', { advanced: true }),
  samples: integer(1, [1, 4], 'The fewest rays along each side of a texel.', { advanced: true }),
});

export type VolumeLayer = v.InferOutput<typeof schema>;
