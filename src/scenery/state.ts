// Writes the texture that wgsl/draw/state.wgsl describes.
import {
  BALLS,
  contentsStruct,
  CURRENT_ROW,
  DETAIL,
  FIRST_INSET_ROW,
  HEADER_ROW,
  headerStruct,
  INSETS,
  insetStruct,
  OUTGOING_ROW,
  RINGS,
  STATE_WIDTH,
} from '../generated/shaders/drawLayout';
import type { PartState } from '../job/draw-part';
import { packInto, type Struct } from '../job/kernel';
import { chord } from '../math/directions';
import type { Vec2, Vec3 } from '../math/vector';
import type { Inset } from '../planner/insets';
import { flatShape } from './textures';

/** Further layers go into the far image. */
export const MOST_INSETS = 16;
export const MOST_PATCHES = 8;
const SKY_ROWS = [CURRENT_ROW, OUTGOING_ROW];
/** A ball may show two images, each with a row for its reprojection, and rings. */
const ROWS_AN_INSET = 5;
const ROWS_A_SKY = MOST_INSETS * ROWS_AN_INSET + MOST_PATCHES;
export const STATE = flatShape('words', STATE_WIDTH, FIRST_INSET_ROW + SKY_ROWS.length * ROWS_A_SKY);
const TEXEL_WORDS = 4;
const LARGEST_HALF = 65504;

export interface PlacedInset extends Inset {
  /** Of its images in the atlas. */
  corners: Vec2[];
  /** For a ball: its `Ball` and its `RingedBall`, of wgsl/draw. */
  ball?: Uint32Array;
  rings?: Uint32Array;
}

/** What one sky has that changes without a bake. */
export interface Placing {
  /** The most radiance in its far image, if that is known. */
  farPeak?: number;
  insets: PlacedInset[];
  parts: PartState[];
  /** A `FinePatch` of wgsl/draw for each that is baked, if the sky is to have any. */
  patches?: Uint32Array[];
}

export interface State {
  /** How much of the last sky still shows in a cross-fade. */
  outgoing: number;
  starGain: number;
  /** The sky that is shown, and the one that is fading out. */
  skies: Placing[];
  mirror: Vec3;
}

type InsetValues = Omit<NonNullable<typeof insetStruct.values>, 'ballRow' | 'ringsRow'>;

function insetValuesOf({ frame, footprint, images, corners, sourcesBehind, disc, isLamp }: PlacedInset): InsetValues {
  const [right, up, forward] = frame;
  return {
    forward,
    footprint,
    right,
    lastLevel: images.length - 1,
    up,
    sourcesBehind,
    isLamp: Number(isLamp),
    disc: disc ? [...disc.centre, chord(disc.radius)] : [0, 0, 0, 0],
    levels: images.map(({ side, lens }, i) => ({ lens, centre: corners[i].map((corner) => corner + side / 2) })),
  };
}

const switchesOfParts = (parts: PartState[]): number => parts.reduce((all, { part }) => all | part.switch, 0);

const switchesOfInset = ({ look, profile }: Inset): number => INSETS | (look ? BALLS : 0) | (profile ? RINGS : 0);

/** What a draw must hold to show one sky: see wgsl/draw/switches.wgsl. */
export const switchesOf = ({ insets, parts, patches }: Placing): number =>
  insets.reduce((all, inset) => all | switchesOfInset(inset), switchesOfParts(parts) | (patches ? DETAIL : 0));

const rowsOf = ({ ball, rings }: PlacedInset): number => 1 + (ball ? 1 : 0) + (rings ? 1 : 0);

/** The texture's first rows, which are all that a draw reads. */
export function stateOf(state: Partial<State> & Pick<State, 'mirror'>): {
  words: Uint32Array<ArrayBuffer>;
  rows: number;
} {
  const { outgoing = 0, starGain = 1, skies = [], mirror } = state;
  const patchRows = skies.flatMap(({ patches }) => patches ?? []).length;
  const rows = skies
    .flatMap(({ insets }) => insets)
    .reduce((sum, inset) => sum + rowsOf(inset), FIRST_INSET_ROW + patchRows);
  const words = new Uint32Array(TEXEL_WORDS * STATE.width * rows);
  const floats = new Float32Array(words.buffer);
  const startOf = (row: number, column = 0): number => TEXEL_WORDS * (row * STATE.width + column);
  const write = <Values>(row: number, { packing }: Struct<Values>, values: Values): void =>
    packInto(words, floats, startOf(row), packing, values);
  let next = FIRST_INSET_ROW;
  function rowWith(own?: Uint32Array): number {
    if (!own) return 0;
    words.set(own, startOf(next));
    return next++;
  }

  const farPeaks = SKY_ROWS.map((_, i) => Math.min(skies[i]?.farPeak ?? Infinity, LARGEST_HALF));
  write(HEADER_ROW, headerStruct, { farMirror: mirror, outgoingShare: outgoing, starGain, farPeaks });
  skies.forEach(({ insets, parts, patches = [] }, sky) => {
    const firstPatch = next;
    patches.forEach(rowWith);
    const [row, firstInset] = [SKY_ROWS[sky], next];
    next += insets.length;
    write(row, contentsStruct, { parts: switchesOfParts(parts), firstPatch, firstInset, insetsEnd: next });
    for (const each of parts) words.set(each.words, startOf(row, each.part.column));
    insets.forEach((inset, i) => {
      const others = { ballRow: rowWith(inset.ball), ringsRow: rowWith(inset.rings) };
      write(firstInset + i, insetStruct, { ...insetValuesOf(inset), ...others });
    });
  });
  return { words, rows };
}
