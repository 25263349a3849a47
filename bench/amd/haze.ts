// What aerial perspective adds to a material. The same small shader is counted with and without it.
import { readFileSync } from 'node:fs';
import { hazeWgsl } from 'warpsky/haze';
import type { Compiler } from './compiler';

const MATERIAL = readFileSync(new URL('material.wgsl', import.meta.url), 'utf8');

export const MOST_INSTRUCTIONS = { haze: 150, clouds: 400, shadows: 200 };

export interface Added {
  haze: number;
  /** With `lights` too, the sky's lights are also scaled to the pixel's height. */
  withShares: number;
  /** Beyond that, for the clouds before it, and then for their shadows. A sky with none skips nearly all of both. */
  clouds: number;
  shadows: number;
}

const FEATURES = ['HAS_HAZE', 'HAS_SHARES', 'HAS_CLOUDS', 'HAS_SHADOWS'];

export function instructionsAdded({ count }: Compiler): Added {
  const [plain, haze, withShares, withClouds, whole] = [0, 1, 2, 3, 4].map((on) => {
    const constants = Object.fromEntries(FEATURES.map((name, i) => [name, Number(i < on)]));
    return count({ code: `${hazeWgsl}\n${MATERIAL}`, constants }).instructions;
  });
  return {
    haze: haze - plain,
    withShares: withShares - plain,
    clouds: withClouds - withShares,
    shadows: whole - withClouds,
  };
}
