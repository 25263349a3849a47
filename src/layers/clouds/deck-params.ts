// A deck at its moment, as the `Deck` of wgsl/layers/clouds/params.wgsl. The wind and the observer's place go into each
// noise's offset here, in float64, so that a kernel sees only small numbers.
import type { cloudsKernel } from '../../generated/shaders/layers/clouds/clouds';
import { Random } from '../../math/random';
import { clamp, type Vec2, type Vec3 } from '../../math/vector';
import { shadeOf } from '../air/overcast';
import { overcastOf, type Deck } from './decks';
import { KINDS } from './kinds';
import { NOISE } from './noise';

export type DeckParams = NonNullable<typeof cloudsKernel.values>['decks'][number];

/** Each size of billow over the next, and its relief over the next's. */
const [BILLOW_RATIO, RELIEF_RATIO] = [3.7, 3];
const OCTAVES = [0, 1, 2, 3];
/** The most that the billows of noise.wgsl add and take, as shares of their relief. */
const [BILLOW_CREST, BILLOW_TROUGH] = [0.34, 0.66];
/** As in shape.wgsl. */
const TORN_RELIEF = 2.6;
/** From one weather system to the next, in metres. */
const SYSTEM = 600_000;
/** In metres a second, at a churn of 1: how fast billows rise, and how fast the patches slide through the clouds. */
const [UPDRAUGHT, PATCH_SLIP] = [1.6, 5];
/** The distance over which the cells' map changes by 1, as a share of a cell. */
const CELL_SLOPE = 0.2;
/** In metres. Clouds that are much wider than this shade what is under each, and smaller ones blend into a mean. */
const LOCAL_WIDTH = 600;
/** A full cover's core, as a share of the thickness, and the kilometres that this loses as the cover falls to 0. */
const [CORE, NO_CORE] = [0.17, 200];
/** For each metre. */
const DENSEST_MIST = 0.016;
/** For each kilometre of the heaviest rain. */
const RAIN_EXTINCTION = 1.8;
/** In deviations. No sum of the maps goes beyond it. */
const WIDEST_FIELD = 4.5;

/** The value that a share of a normal distribution is above, by Tukey's lambda approximation. */
function thresholdFor(share: number): number {
  return clamp(4.91 * ((1 - share) ** 0.14 - share ** 0.14), -WIDEST_FIELD, WIDEST_FIELD);
}

/** The sum of the four reliefs, on a surface that has a share of the first and the root of that share of the rest. */
const reachOf = (relief: number, share: number): number =>
  relief * (share + (Math.sqrt(share) / RELIEF_RATIO) * (1 + TORN_RELIEF * (1 / RELIEF_RATIO + RELIEF_RATIO ** -2)));

const wrapped = (value: number, side: number): number => value - side * Math.floor(value / side);

interface Noise {
  side: number;
  features: number;
}

/** Texels for each metre. */
const rateOf = ({ side, features }: Noise, width: number): number => side / (features * width);

/** `position` is the observer's, in metres. */
export function deckParamsOf(deck: Deck, [east, , south]: Vec3): DeckParams {
  const kind = KINDS[deck.kind];
  const { base, thickness, cover, velocity, scale } = deck;
  const time = deck.epoch + deck.seconds;
  const isMist = deck.kind === 'stratus' && deck.opticalDepth / thickness < DENSEST_MIST;
  const churned = time * deck.churn;
  const random = new Random(deck.seed);

  const downwind = Math.atan2(velocity[1], velocity[0]);
  const alongWind = (length: number): Vec2 => [length * Math.cos(downwind), length * Math.sin(downwind)];
  const stretch = alongWind(Math.sqrt(1 - 1 / kind.stretch));
  /** The observer's place among the clouds, for a noise that slips eastwards through them. */
  const placeOf = (slip = 0): Vec2 => [east - velocity[0] * time - slip * churned, south - velocity[1] * time];
  function stretched([x, z]: Vec2): Vec2 {
    const along = x * stretch[0] + z * stretch[1];
    return [x - stretch[0] * along, z - stretch[1] * along];
  }

  /** For a noise whose features are `width` metres apart. */
  function mappingOf(noise: Noise, width: number, [x, z] = placeOf(), angle = 2 * Math.PI * random.next()): number[] {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)].map((part) => part * rateOf(noise, width));
    const offsets = [x * cosine - z * sine, x * sine + z * cosine];
    return [
      1000 * cosine,
      1000 * sine,
      ...offsets.map((part) => wrapped(part + noise.side * random.next(), noise.side)),
    ];
  }

  const widths = OCTAVES.map((octave) => (kind.billow * scale) / BILLOW_RATIO ** octave);
  const rates = widths.map((width) => rateOf(NOISE.billows, width));
  const relief = kind.relief * kind.billow * scale;
  // A shallow layer has no room for tall billows, so they show mostly in its outline.
  const flatness = Math.min(((isMist ? 0.1 : 0.6) * thickness) / relief, 1);
  const raggedness = [flatness, flatness * kind.raggedness];
  const [lidRelief, floorRelief] = raggedness.map((share) => reachOf(relief, share));
  const reliefs = OCTAVES.map((octave) => relief / RELIEF_RATIO ** octave);
  const veilNoises = [NOISE.fibres, NOISE.fibres, NOISE.regions, NOISE.regions];
  const [coarse, middle, fine, finest] = widths.map((width, octave) =>
    kind.isVeil
      ? mappingOf(veilNoises[octave], width * 1.5 ** octave, placeOf(2 * octave), 0.35 * octave - downwind)
      : mappingOf(NOISE.billows, width),
  );
  // Fog has its floor underground, so that its density is full at the ground.
  const softness = Math.min(kind.softness, 0.2 * thickness);
  const underside = 2 * kind.sag * thickness + BILLOW_TROUGH * floorRelief + softness;
  const sunk = base < 1 ? underside : 0;
  // Half of each soft skin counts as cloud.
  const skin = kind.isVeil ? 0 : softness / 2;
  const [floor, lid] = [base - sunk - skin, base + thickness + skin];
  const depth = lid - floor;
  const width = CELL_SLOPE * kind.cell * scale;
  // A full cover must close the narrowing walls too.
  const closing = kind.isSheet ? (kind.taper + reachOf(relief, 1) / width) * cover ** 40 : 0;
  const toKilometres = (metres: number): number => metres / 1000;
  return {
    cells: mappingOf(NOISE.cells, kind.cell * scale, stretched(placeOf())),
    regions: mappingOf(NOISE.regions, kind.region * scale, stretched(placeOf(PATCH_SLIP))),
    systems: mappingOf(NOISE.regions, SYSTEM),
    coarse,
    middle,
    fine,
    finest,
    fray: kind.fray,
    // Wisps are thin, and would take from a full cover's optical depth.
    wispiness: kind.wispiness * (1 - 0.93 * cover ** 8),
    billowScales: rates.map((rate) => 1000 * rate),
    billowRises: rates.map((rate, octave) => wrapped(rate * UPDRAUGHT * churned * 0.8 ** octave, NOISE.billows.side)),
    // Fine billows would not show in a mist.
    reliefs: reliefs.map((each, octave) => (isMist && octave ? 0 : toKilometres(each))),
    base: toKilometres(floor),
    thickness: toKilometres(depth),
    bottom: toKilometres(Math.max(floor - 2 * kind.sag * depth - BILLOW_CREST * floorRelief, 0)),
    top: toKilometres(lid + 2 * kind.lumps * depth + BILLOW_CREST * lidRelief),
    extinction: deck.opticalDepth / toKilometres(thickness),
    cellWeight: Math.sqrt(1 - kind.patchiness),
    regionWeight: Math.sqrt(kind.patchiness),
    threshold: kind.spread * thresholdFor(cover) - kind.bias - closing,
    width: toKilometres(width),
    taper: kind.taper,
    anvil: alongWind(toKilometres(kind.anvil * scale)),
    stretch,
    baseGain: kind.baseGain,
    contrast: kind.contrast,
    core: CORE * toKilometres(thickness) - NO_CORE * (1 - cover),
    lumps: kind.lumps,
    sag: kind.sag,
    raggedness,
    softness: toKilometres(softness),
    slabLike: kind.isSheet ? 0.25 + 0.75 * cover ** 3 : cover ** 6,
    rain: kind.isVeil ? 0 : RAIN_EXTINCTION * deck.rain,
    ...shadeOf(overcastOf(deck)),
    underCloud: shadeOf({ ...overcastOf(deck), cover: 1 }).passes,
    locality: kind.isVeil ? 0 : width / (width + LOCAL_WIDTH),
    isVeil: Number(Boolean(kind.isVeil)),
    isMist: Number(isMist),
    brightness: deck.brightness,
  };
}
