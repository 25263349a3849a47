import * as v from 'valibot';
import { InputError } from '../../errors';
import { between, described, direction, integer, number } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../document/layer';
import { clusterStarsOf } from '../../document/star-settings';

/** In one document, so that its catalogue fits WebGPU's default 128 MiB binding. */
const MOST_STARS = 3_000_000;
const MOST_CLUSTER_STARS = 500_000;
/** So that the list of near-list.ts has room for them. */
const MOST_NEAR_STARS = 4000;

const schema = layerSchema('stars', {
  count: integer(
    200_000,
    [0, MOST_STARS],
    'Stars over the whole sphere, clusters aside. Raising it adds fainter ones and moves none.',
    { slider: [1000, 1_000_000] },
  ),
  brightest: number(-1, [-2, 10], 'The magnitude of the brightest. Higher is fainter, as for a layer behind dust.', {
    unit: 'mag',
  }),
  saturation: number(1, [0, 2], 'How strong the black-body colours are.'),
  fringes: number(
    1,
    [0, 2],
    'Moves those colours from cream and white to the orange and blue of a processed photograph.',
  ),
  concentration: number(0.55, [0, 1], 'The share of faint stars that keep to the Milky Way.'),
  direction: direction([0, 20], "The Milky Way's centre, or the cluster's. Give a band layer the same."),
  rotation: rotation(35),
  spread: number(360, [0.1, 360], 'Below 360, the stars form one cluster this wide around `direction`.', { unit: '°' }),
  youth: number(0, [0, 1], 'Shifts the stars towards hot blue ones.'),
  openClusters: integer(24, [0, 200], 'Loose groups of young blue stars, near the Milky Way.'),
  globularClusters: integer(6, [0, 50], 'Dense balls of old yellow stars.'),
  bloom: number(1, [0, 4], 'Swells the brighter stars into discs with coloured fringes, as a long exposure does.', {
    slider: [0, 2],
  }),
  halo: number(1, [0, 4], 'The glow around bright stars.'),
  spikes: number(0, [0, 4], 'Four diffraction spikes on the brightest stars.', { slider: [0, 2] }),
  spikeAngle: number(45, [-90, 90], 'Turns the spikes.', { unit: '°', advanced: true }),
  depth: v.optional(
    described(
      between(1, 1e22),
      'Adds near stars within this distance, which slide past the others as a traveller moves.',
      {
        unit: 'm',
        slider: [1e4, 1e18],
        typical: 1e17,
      },
    ),
  ),
  nearCount: integer(3000, [100, MOST_NEAR_STARS], 'How many stars lie within `depth`.', { advanced: true }),
  shutter: number(0.25, [0, 100], "A near star's streak is its path in this time. A full jump covers `depth` in it.", {
    unit: 's',
    slider: [0, 1],
  }),
  jump: number(
    1,
    [0, 2],
    'How much a jump turns streaks blue, glows ahead and hides the far sky. 0 leaves plain streaks.',
  ),
});

export type StarsLayer = v.InferOutput<typeof schema>;

function checkTogether(layers: [path: string, layer: StarsLayer][]): void {
  const [first, second] = layers.filter(([, { depth, hidden }]) => depth && !hidden);
  if (second)
    throw new InputError(`${second[0]}.depth: ${first[0]} has one too, and a sky has one at most; remove one`);
  let [scattered, clustered] = [0, 0];
  for (const [path, layer] of layers) {
    if ((scattered += layer.count) > MOST_STARS) {
      throw new InputError(`${path}.count: brings the sky to ${scattered} stars; use at most ${MOST_STARS} in all`);
    }
    if ((clustered += clusterStarsOf(layer)) > MOST_CLUSTER_STARS) {
      throw new InputError(
        `${path}: brings the sky's clusters to ${clustered} stars, of at most ${MOST_CLUSTER_STARS}; lower globularClusters or openClusters`,
      );
    }
  }
}

export const stars: LayerType<typeof schema> = {
  schema,
  help: 'Point stars with black-body colours, thicker along the Milky Way, with clusters, halos and spikes.',
  absorbs: false,
  costOf(layer) {
    const count = layer.count + clusterStarsOf(layer);
    return { texel: layer.depth ? 250 : 40, setUp: 4e7 + 700 * count, bytes: 32 * count };
  },
  version1: { fringes: 0, bloom: 0 },
  // The far stars do not depend on these, so a change to one of them lists nothing again.
  starsOf: ({ depth: _depth, nearCount: _count, shutter: _shutter, jump: _jump, ...settings }) => settings,
  implies: ({ depth }) => (depth ? { type: 'traveller' } : undefined),
  checkTogether,
  radiusOf: ({ spread }) => (spread < 180 ? spread / 2 : undefined),
  // A cluster has strays.
  isUnbounded: () => true,
};
