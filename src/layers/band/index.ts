import type * as v from 'valibot';
import { colour, direction, number } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../document/layer';
import { widened } from '../shared/widened';

const schema = layerSchema('band', {
  direction: direction([0, 20], "Where the band's bulge is. Give a stars layer the same."),
  rotation: rotation(35),
  width: number(22, [2, 60], 'The width of the bright part.', { unit: '°' }),
  bulge: number(1, [0, 4], 'The light of the central bulge.'),
  clouds: number(1, [0, 2], 'How patchy the star clouds are.'),
  grain: number(
    1,
    [0, 1],
    'Breaks the star clouds into countless faint stars, where the image is fine enough to show them.',
  ),
  dust: number(1, [0, 4], 'How dark the rifts are.'),
  threads: number(
    1,
    [0, 1],
    'Draws the dust into soft clouds with branching threads and small globules. At 0 it is mottled patches.',
  ),
  reddening: number(
    1,
    [0, 1],
    "How much the dust browns the band's own light. At 0 a coloured band keeps its hue. What lies behind is reddened either way.",
  ),
  knots: number(1, [0, 4], 'The glow of small nebulae along the plane.'),
  coreColour: colour('#ffe6cc', 'Towards the bulge.'),
  armColour: colour('#bccfff', 'Away from the bulge.'),
  knotColour: colour('#ff6584', 'The small nebulae.'),
});

export type BandLayer = v.InferOutput<typeof schema>;

/** Dust that can be seen ends this many half-widths from the plane. */
const DUST_EDGE = 2.6;

export const band: LayerType<typeof schema> = {
  schema,
  help: 'A Milky Way around the whole sky, with a bulge, star clouds and dark rifts.',
  absorbs: 'dust',
  peakOf: ({ brightness }) => 50 * brightness,
  costOf: () => ({ texel: 230 }),
  version1: { grain: 0, threads: 0 },
  beltOf: (layer) => ({
    direction: layer.direction,
    rotation: layer.rotation,
    halfWidth: widened(layer.width, DUST_EDGE),
  }),
};
