import type { Vec2 } from '../../math/vector';
import type { SkyDocument } from '../../layers';

type LayerInput = SkyDocument['layers'][number];
type Options<Type> = Omit<Extract<LayerInput, { type: Type }>, 'type'>;

export interface Stack {
  /** Where the Milky Way lies. */
  plane: { direction: Vec2; rotation: number };
  band: Options<'band'>;
  /** Beyond the Milky Way, and within it. */
  beyond?: LayerInput[];
  within?: LayerInput[];
  far?: Options<'stars'>;
  near?: Options<'stars'>;
}

/** Layers in order of distance. Faint stars lie behind the dust, which hides them; bright ones lie in front of it. */
export function stack({ plane, band, beyond = [], within = [], far, near }: Stack): LayerInput[] {
  return [
    ...beyond,
    { type: 'stars', name: 'Far stars', ...plane, brightest: 4, ...far },
    { type: 'band', ...plane, ...band },
    ...within,
    {
      type: 'stars',
      name: 'Near stars',
      ...plane,
      count: 8000,
      concentration: 0.3,
      openClusters: 6,
      globularClusters: 0,
      ...near,
    },
  ];
}

/** The young stars that light a nebula. */
export function cluster(direction: Vec2, spread: number, brightest: number, spikes = 0): LayerInput {
  return {
    type: 'stars',
    name: 'Cluster',
    direction,
    spread,
    brightest,
    spikes,
    count: 40,
    youth: 0.85,
    concentration: 0,
    openClusters: 0,
    globularClusters: 0,
  };
}
