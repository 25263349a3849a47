import { unzlibSync } from 'fflate';
import { InputError } from '../../errors';
import { matrixOfChromaticities, SRGB, type ColourSpace, type Curve } from './colours';
import { viewOf } from './file';
import type { PngChunks } from './png-chunks';
import { spaceOfProfile } from './profile';

const PQ_AND_HLG = [16, 18];
const UNIT = 1e5;
const MOST_PROFILE_BYTES = 1 << 20;

function profileIn(chunk: Uint8Array): Uint8Array | undefined {
  try {
    // After its name and its method of compression. What does not fit is left out.
    return unzlibSync(chunk.subarray(chunk.indexOf(0) + 2), { out: new Uint8Array(MOST_PROFILE_BYTES) });
  } catch {
    return undefined;
  }
}

export function spaceOfPng({ kept: { cICP, iCCP, sRGB, gAMA, cHRM } }: PngChunks): ColourSpace {
  if (cICP && PQ_AND_HLG.includes(cICP[1]))
    throw new InputError('is an HDR PNG (PQ or HLG), which warpsky does not read; save it as EXR, or in sRGB');
  if (iCCP) return spaceOfProfile(profileIn(iCCP));
  if (sRGB) return SRGB;
  const gamma = gAMA?.length === 4 ? UNIT / viewOf(gAMA).getUint32(0) : Infinity;
  const power: Curve = (stored) => stored ** gamma;
  // Tools write 2.2 for sRGB.
  const curves = Number.isFinite(gamma) && Math.abs(gamma - 2.2) > 0.05 ? [power, power, power] : SRGB.curves;
  if (cHRM?.length !== 32) return { curves };
  const whiteLast = [2, 3, 4, 5, 6, 7, 0, 1].map((i) => viewOf(cHRM).getUint32(4 * i) / UNIT);
  return { curves, matrix: matrixOfChromaticities(whiteLast) };
}
