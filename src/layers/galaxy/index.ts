import * as v from 'valibot';
import { radians } from '../../math/directions';
import {
  between,
  choice,
  colour,
  complex,
  described,
  direction,
  flag,
  integer,
  number,
  wholeBetween,
} from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../document/layer';
import { KINDS } from './kinds';

const lopsidedness = v.pipe(
  complex(0.7),
  v.check((alpha) => Math.hypot(...alpha) <= 0.7, "|α| above 0.7 brings the warp's pole into the disc; try [-0.2, 0]"),
);

const schema = layerSchema('galaxy', {
  kind: choice(
    Object.keys(KINDS) as (keyof typeof KINDS)[],
    'The shape. It sets the defaults of `arms`, `inclination`, `bar`, `ring` and `tails`. An interacting galaxy also has a smaller companion at the end of one arm.',
  ),
  direction: direction([0, 20], "Where the galaxy's centre is."),
  size: number(40, [0.1, 160], "The disc's diameter.", { unit: '°', slider: [2, 120] }),
  inclination: v.optional(
    described(between(0, 90), '0 is face-on and 90 edge-on. By kind: 35, 50, 40, 50, 88, 35, 35, 35.', {
      unit: '°',
      typical: 35,
    }),
  ),
  rotation: rotation(20),
  arms: v.optional(
    described(wholeBetween(2, 6), 'How many arms. 5 for a flocculent galaxy, 3 for a ring, otherwise 2.', {
      typical: 2,
    }),
  ),
  winding: number(0.5, [0, 1], 'From open arms to tightly wound ones.'),
  clockwise: flag(false, 'Whether the arms wind outwards clockwise.'),
  branching: number(0.7, [0, 1], 'How much the arms fork, bend and break up. At 0 they keep one width and pitch.'),
  bar: v.optional(
    described(
      between(0, 1),
      'A bar of old stars with two curved dust lanes, from whose ends the arms leave. 1 for a barred galaxy, otherwise 0.',
      { typical: 0 },
    ),
  ),
  ring: v.optional(
    described(
      between(0, 1),
      'Gathers the young stars and dust into a ring, round the bar if there is one. 1 for a ring galaxy, otherwise 0.',
      { typical: 0 },
    ),
  ),
  tails: v.optional(
    described(
      between(0, 1),
      'Draws the arms out into faint tidal tails, which at 1 span three times `size`. 1 for an interacting galaxy, otherwise 0.',
      { typical: 0 },
    ),
  ),
  glow: number(1, [0, 1], 'The smooth light of old stars between the arms and around the disc.'),
  bulge: number(1, [0, 4], 'The size and light of the central bulge.'),
  dust: number(1, [0, 4], 'How dark the dust lanes are.'),
  threads: number(
    1,
    [0, 1],
    'Gathers the dust into fine reddish threads, along the arms and on the near side. At 0 it is combed over the whole disc.',
  ),
  knots: number(1, [0, 4], 'The glow of star-forming regions.'),
  clusters: number(
    1,
    [0, 1],
    'Bunches those regions with young star clusters, in many sizes. At 0 they are alike, and sprinkled along the arms.',
  ),
  coreColour: colour('#ffe0c4', 'Old stars, in the bulge and inner disc.'),
  armColour: colour('#9cc0ff', 'Young stars, in the arms.'),
  knotColour: colour('#ff7a9e', 'Star-forming regions.'),
  turns: integer(1, [-16, 16], "Whole turns in one period of the document's time.", { advanced: true }),
  c: v.optional(
    described(complex(2), 'The Julia constant, in place of the one that `arms` picks.', {
      advanced: true,
      control: 'complex',
      slider: [-1.5, 1.5],
      typical: [-0.8, 0.16],
    }),
  ),
  alpha: v.optional(
    described(lopsidedness, 'α: the warp that makes the disc lopsided. Left out, 0.12 in a seeded direction.', {
      advanced: true,
      control: 'complex',
      typical: [-0.2, 0],
    }),
  ),
  turbulence: number(0.16, [0, 1], 'λ: how far noise moves the arms, in disc radii. Rougher kinds multiply it.', {
    advanced: true,
  }),
});

export type GalaxyLayer = v.InferOutput<typeof schema>;

export const galaxy: LayerType<typeof schema> = {
  schema,
  help: 'A galaxy whose arms are a warped, turbulent Julia set, with dust lanes, star-forming knots and resolved stars.',
  absorbs: 'dust',
  costOf: ({ size, kind }) => ({ texel: 900, radius: radians(size * (kind === 'interacting' ? 1 : 0.6)) }),
  version1: { branching: 0, glow: 0, threads: 0, clusters: 0 },
  // Its nucleus, and the brightest of its knots and resolved stars.
  peakOf: ({ brightness, bulge, knots }) => brightness * (40 * bulge + 100 * (1 + knots)),
  isClear: ({ kind }) => KINDS[kind].dust === 0,
};
