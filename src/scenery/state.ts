// Writes the texture that wgsl/draw/state.wgsl describes.
import {
  contentsStruct,
  CURRENT_ROW,
  FIRST_INSET_ROW,
  HEADER_ROW,
  headerStruct,
  INSETS,
  insetStruct,
  OUTGOING_ROW,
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
const SKY_ROWS = [CURRENT_ROW, OUTGOING_ROW];
export const STATE = flatShape('words', STATE_WIDTH, FIRST_INSET_ROW + SKY_ROWS.length * MOST_INSETS);
const TEXEL_WORDS = 4;

export interface PlacedInset extends Inset {
  /** Of its images in the atlas. */
  corners: Vec2[];
}

/** What one sky has that changes without a bake. */
export interface Placing {
  insets: PlacedInset[];
  parts: PartState[];
}

export interface State {
  /** How much of the last sky still shows in a cross-fade. */
  outgoing: number;
  starGain: number;
  /** The sky that is shown, and the one that is fading out. */
  skies: Placing[];
  mirror: Vec3;
}

type InsetValues = NonNullable<typeof insetStruct.values>;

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

/** What a draw must hold to show one sky: see wgsl/draw/switches.wgsl. */
export const switchesOf = ({ insets, parts }: Placing): number => (insets.length ? INSETS : 0) | switchesOfParts(parts);

export function stateOf(state: Partial<State> & Pick<State, 'mirror'>): Uint32Array<ArrayBuffer> {
  const { outgoing = 0, starGain = 1, skies = [], mirror } = state;
  const words = new Uint32Array(TEXEL_WORDS * STATE.width * STATE.height);
  const floats = new Float32Array(words.buffer);
  const startOf = (row: number, column = 0): number => TEXEL_WORDS * (row * STATE.width + column);
  const write = <Values>(row: number, { packing }: Struct<Values>, values: Values): void =>
    packInto(words, floats, startOf(row), packing, values);

  write(HEADER_ROW, headerStruct, { farMirror: mirror, outgoingShare: outgoing, starGain });
  skies.forEach(({ insets, parts }, sky) => {
    const row = SKY_ROWS[sky];
    const firstInset = FIRST_INSET_ROW + sky * MOST_INSETS;
    write(row, contentsStruct, { parts: switchesOfParts(parts), firstInset, insetsEnd: firstInset + insets.length });
    for (const each of parts) words.set(each.words, startOf(row, each.part.column));
    insets.forEach((inset, i) => write(firstInset + i, insetStruct, insetValuesOf(inset)));
  });
  return words;
}
