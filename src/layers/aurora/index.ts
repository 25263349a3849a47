import type * as v from 'valibot';
import { layerSchema, onlyOne, type LayerType } from '../../document/layer';
import { colour, integer, number } from '../../schema/parts';

/** An aurora needs a world to stand on. In a sky with no air that is black ground under a vacuum. */
const VACUUM = { type: 'air', density: 0, haze: 0, airglow: 0, exposure: 0, groundColour: '#000000' };

const schema = layerSchema('aurora', {
  azimuth: number(0, [-360, 360], 'Where on the horizon it stands. On Earth 0 is north.', {
    unit: '°',
    slider: [-180, 180],
  }),
  distance: number(
    170,
    [40, 900],
    'To its nearest curtain, whose lower edge is 100 km up. A near one reaches overhead.',
    { unit: 'km' },
  ),
  curtains: integer(6, [1, 10], 'How many there are, one behind another.'),
  folds: number(1, [0, 2], 'How much they wind. At 0 they are quiet arcs.'),
  rays: number(1, [0, 2], 'The contrast of their rays.'),
  tallness: number(1, [0.3, 3], 'Multiplies how far up they reach.'),
  speed: number(1, [0, 20], 'How fast they move as `time` passes.', { slider: [0, 4] }),
  colour: colour('#46ff8c', 'Low down, where oxygen glows green.'),
  topColour: colour('#ff3c64', 'High up, where it glows red.'),
  fringeColour: colour('#ff6ee6', 'The lower edge, where nitrogen glows.'),
});

export type AuroraLayer = v.InferOutput<typeof schema>;

export const aurora: LayerType<typeof schema> = {
  schema,
  help: 'Curtains of aurora, with rays that move as time passes.',
  absorbs: false,
  costOf: ({ curtains }) => ({ texel: 65 * curtains, setUp: 2e8 }),
  implies: ({ hidden }) => (hidden ? undefined : VACUUM),
  checkTogether: onlyOne,
};
