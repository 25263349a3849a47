import * as v from 'valibot';
import { layerSchema, type LayerType } from '../../document/layer';
import { InputError } from '../../errors';
import { between, choice, described, number } from '../../schema/parts';

export const CLOUD_KINDS = ['cumulus', 'stratocumulus', 'stratus', 'altocumulus', 'cirrus', 'cumulonimbus'] as const;
export const MOST_CLOUD_LAYERS = 4;

const schema = layerSchema('clouds', {
  kind: choice(CLOUD_KINDS, 'Heaps, a lumpy sheet, a smooth sheet, small high puffs, streaks of ice, or storm towers.'),
  cover: number(0.4, [0, 1], 'The share of the ground that lies below cloud.'),
  base: v.optional(
    described(between(0, 30_000), "Above sea level. At 0 it is fog. Left out, it is the kind's.", {
      unit: 'm',
      slider: [0, 12_000],
      typical: 1200,
    }),
  ),
  thickness: v.optional(
    described(between(20, 20_000), "Of a sheet, or of the tallest heaps. Left out, it is the kind's.", {
      unit: 'm',
      slider: [50, 12_000],
      typical: 1500,
    }),
  ),
  opticalDepth: v.optional(
    described(
      between(0.01, 2000),
      "Through that thickness: 1 is a veil, 15 a grey day and 100 a dark one. Left out, it follows from the kind's density.",
      { slider: [0.1, 200], typical: 20 },
    ),
  ),
  wind: number(8, [0, 150], 'How fast they drift as `time` passes.', { unit: 'm/s', slider: [0, 40] }),
  windFrom: number(270, [-360, 360], 'Where the wind comes from, as a forecast gives it: 0 is north, or −Z.', {
    unit: '°',
    slider: [0, 360],
  }),
  rain: number(0, [0, 1], 'Hangs shafts of rain under the thicker clouds in the distance.'),
  scale: v.optional(
    described(between(0.25, 4), 'Multiplies the width of each cloud. Left out, it is 1, or more for tall cumulus.', {
      typical: 1,
    }),
  ),
  churn: number(1, [0, 100], 'How fast they change shape. With no churn and no wind they stand still.', {
    slider: [0, 4],
  }),
  timeOffset: number(0, [-1e12, 1e12], "Is added to the document's `time`. `earthSky` sets it from the date.", {
    unit: 's',
    slider: [0, 3600],
    advanced: true,
  }),
});

export type CloudsLayer = v.InferOutput<typeof schema>;

/** In nanoseconds, as means over a panorama from the ground. */
const TEXEL_COSTS: Partial<Record<CloudsLayer['kind'], number>> = { cirrus: 600, cumulonimbus: 4500 };
const USUAL_TEXEL_COST = 2700;

export const clouds: LayerType<typeof schema> = {
  schema,
  help: 'A layer of clouds in the air, lit by the suns and moons. A sky may have four.',
  absorbs: false,
  isLit: true,
  neverRepeats: true,
  costOf: ({ kind }) => ({ texel: TEXEL_COSTS[kind] ?? USUAL_TEXEL_COST, setUp: 5e8, bytes: 4.3e6 }),
  implies: ({ hidden }) => (hidden ? undefined : { type: 'air' }),
  checkTogether(layers) {
    const [path] = layers[MOST_CLOUD_LAYERS] ?? [];
    if (path) throw new InputError(`${path}: a sky has ${MOST_CLOUD_LAYERS} clouds layers at most; remove one`);
  },
};

export const isClouds = (layer: { type: string }): layer is CloudsLayer => layer.type === 'clouds';

/** A clouds layer as it is so many seconds later. Any other is left as it is. */
export const drifted = <Any extends { type: string }>(layer: Any, seconds: number): Any =>
  isClouds(layer) ? { ...layer, timeOffset: layer.timeOffset + seconds } : layer;
