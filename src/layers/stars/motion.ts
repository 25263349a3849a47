// What a traveller's motion comes to for a layer with depth.
import type { Outlook } from '../../document/element';
import { clamp, dot, scale, type Vec3 } from '../../math/vector';
import type { StarsLayer } from './index';

export type DeepLayer = StarsLayer & { depth: number };

export interface Motion {
  /** In metres. */
  position: Vec3;
  /** A unit vector, even at rest. */
  heading: Vec3;
  /** The way covered while the shutter is open, as a share of the depth. It stops at 1, which is a full jump. */
  travel: number;
  /** How far the look has gone from a journey's to a jump's, from 0 to 1. */
  stretch: number;
  /** That, times the layer's `jump`. */
  jump: number;
  /** What it leaves of the far stars' light. */
  farStars: number;
}

/** Less `travel` than this only stretches the stars. */
const JUMP_STARTS = 0.04;
/** The far stars' cores are hundreds of times white, so they go out by magnitudes: this many for each unit of `jump`. */
const FAR_DIMMING = 20;

export function motionOf(layer: DeepLayer, { position = [0, 0, 0], velocity = [0, 0, 0] }: Outlook): Motion {
  const speed = Math.sqrt(dot(velocity, velocity));
  const travel = Math.min((speed * layer.shutter) / layer.depth, 1);
  const rise = clamp((travel - JUMP_STARTS) / (1 - JUMP_STARTS), 0, 1);
  const stretch = rise * (2 - rise);
  const jump = stretch * layer.jump;
  const heading: Vec3 = travel ? scale(velocity, 1 / speed) : [0, 1, 0];
  return { position, heading, travel, stretch, jump, farStars: 10 ** (-0.4 * FAR_DIMMING * jump) };
}
