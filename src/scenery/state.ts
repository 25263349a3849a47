// The texture that wgsl/draw/state.wgsl, outlook.wgsl and insets.wgsl read.
import { chord } from '../math/directions';
import type { Vec2, Vec3 } from '../math/vector';
import type { Inset } from '../planner/insets';
import { flatShape } from './textures';

/** Further layers go into the far image. */
export const MOST_INSETS = 16;
export const STATE = flatShape('words', 34, 3 + 2 * MOST_INSETS);

export interface PlacedInset extends Inset {
  /** Of its images in the atlas. */
  corners: Vec2[];
}

/** What one sky has that changes without a bake. */
export interface Placing {
  insets: PlacedInset[];
  /** The `row` of its observer's outlook. */
  outlook?: number[];
}

export interface State {
  /** How much of the last sky still shows in a cross-fade. */
  outgoing: number;
  starGain: number;
  /** The sky that is shown, and the one that is fading out. */
  skies: Placing[];
  mirror: Vec3;
}

function rowOf({ frame, footprint, images, corners, sourcesBehind, disc }: PlacedInset): number[] {
  const [right, up, forward] = frame;
  const solid = disc ? [...disc.centre, chord(disc.radius)] : [0, 0, 0, 0];
  const levels = images.map(({ side, lens }, i) => [
    lens.inner,
    lens.outer,
    lens.body,
    lens.reach,
    corners[i][0] + side / 2,
    corners[i][1] + side / 2,
    0,
    0,
  ]);
  return forward.concat(footprint, right, images.length - 1, up, sourcesBehind, solid, ...levels);
}

export function stateOf(state: Partial<State> & Pick<State, 'mirror'>): Uint32Array<ArrayBuffer> {
  const { outgoing = 0, starGain = 1, skies = [], mirror } = state;
  const stride = 4 * STATE.width;
  const floats = new Float32Array(stride * STATE.height);
  floats.set([outgoing, starGain, 0, 0, ...mirror]);
  skies.forEach(({ insets, outlook = [] }, sky) => {
    floats[2 + sky] = insets.length;
    [outlook, ...insets.map(rowOf)].forEach((row, i) => floats.set(row, (1 + sky * (1 + MOST_INSETS) + i) * stride));
  });
  return new Uint32Array(floats.buffer);
}
