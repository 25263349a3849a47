import { pack, type Struct } from './kernel';

/** The `State` of a layer's draw.wgsl, as the build reflected it. wgsl/draw/view.wgsl says how to write such a file. */
export interface DrawPart<Values = unknown> extends Struct<Values> {
  /** Its folder in wgsl/layers. */
  name: string;
  /** The bit that puts it in a draw. */
  switch: number;
  /** The texel at which its state starts, in a sky's row of the state texture. */
  column: number;
}

/** What one sky gives one part. */
export interface PartState {
  part: DrawPart;
  words: Uint32Array;
}

export const partState = <Values>(part: DrawPart<Values>, values: Values): PartState => ({
  part,
  words: pack(part, values),
});

const isSameState = (a: PartState, b: PartState): boolean =>
  a.part === b.part && a.words.every((word, i) => word === b.words[i]);

/** In any order. */
export const areSameParts = (a: PartState[], b: PartState[]): boolean =>
  a.length === b.length && a.every((state) => b.some((other) => isSameState(state, other)));
