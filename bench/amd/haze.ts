// What aerial perspective adds to a material. The same small shader is counted with and without it.
import { readFileSync } from 'node:fs';
import { hazeWgsl } from 'warpsky/haze';
import type { Compiler } from './compiler';

const MATERIAL = readFileSync(new URL('material.wgsl', import.meta.url), 'utf8');

export const MOST_HAZE_INSTRUCTIONS = 150;

export interface Added {
  haze: number;
  /** With `lights` too, the sky's lights are also scaled to the pixel's height. */
  withShares: number;
}

export function instructionsAdded({ count }: Compiler): Added {
  const [plain, haze, withShares] = [
    { HAS_HAZE: 0, HAS_SHARES: 0 },
    { HAS_HAZE: 1, HAS_SHARES: 0 },
    { HAS_HAZE: 1, HAS_SHARES: 1 },
  ].map((constants) => count({ code: `${hazeWgsl}\n${MATERIAL}`, constants }).instructions);
  return { haze: haze - plain, withShares: withShares - plain };
}
