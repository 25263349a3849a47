// A layer of clouds with all its defaults, and the change from one set of them to another.
import type { LayerSetting } from '../../document/definition';
import type { ResolvedSky, SkyElement } from '../../document/element';
import type { Overcast } from '../../document/traits';
import { radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { clamp, type Vec2 } from '../../math/vector';
import type { CloudsLayer } from './index';
import { KINDS } from './kinds';

/** The options that can change by degrees. */
const GRADUAL = ['cover', 'base', 'thickness', 'opticalDepth', 'rain', 'brightness'] as const;

/** Lengths are in metres. */
export interface Deck extends Required<Pick<CloudsLayer, (typeof GRADUAL)[number] | 'kind' | 'scale' | 'churn'>> {
  /** East and south, in metres a second. */
  velocity: Vec2;
  seed: number;
  /** Its moment is the sum of these: the document's, and what has been stepped since. */
  epoch: number;
  seconds: number;
}

export function deckOf(layer: CloudsLayer, { settings, seeds }: LayerSetting): Deck {
  const { kind, cover, rain, brightness, churn, wind, windFrom } = layer;
  const { base = KINDS[kind].base, thickness = KINDS[kind].thickness } = layer;
  const { opticalDepth = KINDS[kind].extinction * thickness } = layer;
  // Tall heaps are wide too, or they would be pillars.
  const { scale = kind === 'cumulus' ? clamp((0.85 * thickness) / KINDS[kind].thickness, 1, 4) : 1 } = layer;
  return {
    kind,
    cover,
    base,
    thickness,
    opticalDepth,
    rain,
    brightness,
    scale,
    churn,
    velocity: [-wind * Math.sin(radians(windFrom)), wind * Math.cos(radians(windFrom))],
    seed: hashSeeds(...seeds),
    epoch: settings.time + layer.timeOffset,
    seconds: 0,
  };
}

export interface CloudsElement extends SkyElement {
  deck: Deck;
}

export const hasDeck = (element: SkyElement): element is CloudsElement => 'deck' in element;

export const decksOf = ({ elements }: ResolvedSky): Deck[] => elements.filter(hasDeck).map(({ deck }) => deck);

/** Under a full cover there are no thin edges, so a sheet has all of its thickness. */
export function overcastOf({ kind, cover, base, thickness, opticalDepth }: Deck): Overcast {
  const { fullness, isSheet } = KINDS[kind];
  const share = fullness + ((isSheet ? 1 : 0.8) - fullness) * cover ** 4;
  return { cover, base, top: base + thickness * share, opticalDepth: opticalDepth * share };
}

const momentOf = ({ epoch, seconds }: Deck): number => epoch + seconds;

/** Whether two decks have the same clouds in the same places, but for how much of them there is. */
const areKin = (a: Deck, b: Deck): boolean =>
  (['kind', 'seed', 'scale', 'churn'] as const).every((key) => a[key] === b[key]) &&
  a.velocity.every((part, i) => part === b.velocity[i]) &&
  Math.abs(momentOf(a) - momentOf(b)) < 1e-3;

const eased = (share: number): number => share * share * (3 - 2 * share);

/** Young clouds are few, low and thin, and the rain comes last. */
const grownTo = (deck: Deck, share: number): Deck => ({
  ...deck,
  cover: deck.cover * share,
  opticalDepth: deck.opticalDepth * Math.min(2 * share, 1) ** 2,
  rain: deck.rain * share ** 3,
});

/** New clouds grow in this share of a change and old ones dissolve in the same, so the sky never clears in between. */
const GROWTH = 0.7;

/** The decks part of the way through a change of weather. One that has kin in the other weather turns into that. */
export function decksBetween(from: Deck[], to: Deck[], share: number): Deck[] {
  const left = new Set(from);
  const arriving = to.map((deck) => {
    const kin = [...left].find((other) => areKin(deck, other));
    if (!kin) return grownTo(deck, eased(clamp(share / GROWTH, 0, 1)));
    left.delete(kin);
    const changed = GRADUAL.map((key) => [key, deck[key] + (kin[key] - deck[key]) * (1 - eased(share))]);
    return { ...deck, ...Object.fromEntries(changed) } as Deck;
  });
  const leaving = [...left].map((deck) => grownTo(deck, eased(clamp((1 - share) / GROWTH, 0, 1))));
  return [...arriving, ...leaving].filter(({ cover }) => cover > 0);
}
