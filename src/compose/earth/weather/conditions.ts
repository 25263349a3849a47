import type { CloudsLayer } from '../../../layers/clouds';

/** A clouds layer's options, but with its `base` above the station. */
export type Deck = Pick<CloudsLayer, 'kind' | 'cover'> & { base: number } & Partial<
    Pick<CloudsLayer, 'name' | 'thickness' | 'opticalDepth' | 'rain' | 'scale' | 'churn' | 'wind' | 'windFrom'>
  >;

/** The weather as a station sees it. Lengths are in metres. */
export interface Conditions {
  /** Left out, it is a clear day's. */
  visibility?: number;
  /** Whether it is drops of water that shorten that, and not dust or smoke. */
  isWet?: boolean;
  /** From the lowest up. */
  decks: Deck[];
}
