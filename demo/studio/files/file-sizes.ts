// How large an export is: in pixels, and roughly in bytes.
import type { ExportOptions } from 'warpsky/formats';
import { KINDS, type KindName } from '../../../src/formats/kinds';
import { checkLimits } from '../../../src/formats/limits';
import { planExport } from '../../../src/formats/plan';
import type { SkyGeometry } from '../../../src/planner/layouts';
import { clamp } from '../ui/dom';
import type { Offer } from './targets';

const doublings = (from: number, count: number): number[] => Array.from({ length: count }, (_, i) => from << i);

const FACES = { sizes: doublings(256, 7), usual: 2048 };
const LIGHT = { sizes: doublings(64, 5), usual: 256 };
const PANORAMA = { sizes: doublings(512, 7), usual: 4096 };
const SCREEN = { sizes: [1280, 1920, 2560, 3840, 7680], usual: 3840 };

export function sizesFor({ layout, kind }: Offer): { sizes: number[]; usual: number } {
  if (kind === 'env') return LIGHT;
  return layout === 'cube' || layout === 'cross' ? FACES : layout === 'perspective' ? SCREEN : PANORAMA;
}

/** Nothing, if the format cannot hold it. */
export function shapeOf(options: ExportOptions): SkyGeometry | undefined {
  try {
    return checkLimits(planExport(options));
  } catch {
    return undefined;
  }
}

/** Lowest, usual and highest, each with the size of its file beside the usual one's. */
export const QUALITIES: Partial<Record<string, [quality: number, share: number][]>> = {
  jpg: [
    [60, 0.38],
    [88, 1],
    [98, 2.45],
  ],
  webp: [
    [75, 0.32],
    [95, 1],
    [100, 1.29],
  ],
};

/**
 * Bytes a texel of a composed sky, with its mips, where texels are as fine as a panorama's of 1024, 4096 and 16384.
 * Stars take most of them, and finer texels have fewer stars each.
 */
const BYTES: Record<KindName, number | [number, number, number]> = {
  png: [1.46, 1.15, 0.91],
  jpg: [0.43, 0.29, 0.105],
  webp: [0.34, 0.22, 0.087],
  exr: [4.08, 2.72, 1.86],
  hdr: [3.35, 2.2, 1.56],
  gainMap: [0.44, 0.3, 0.11],
  ktx2: 32 / 3,
  ktx2Zstd: 6.4,
  ktx2Bc6h: 1.22,
  ktx2Uastc: 1.13,
  dds: 16 / 3,
  ddsBc6h: 4 / 3,
  env: 2.45,
  npy: 12,
};

/** The texels of a cube of lighting. */
const LIGHTING_TEXELS = 6 * 256 ** 2;

function bytesATexel(kind: KindName, footprint: number): number {
  const rates = BYTES[kind];
  if (typeof rates === 'number') return rates;
  const step = clamp(Math.log2((2 * Math.PI) / footprint / 4096) / 2, -1, 1);
  return rates[1] * (rates[step < 0 ? 0 : 2] / rates[1]) ** Math.abs(step);
}

export function expectedBytes(
  { engine, kind }: Offer,
  options: ExportOptions,
  { panels, footprint }: SkyGeometry,
): number {
  const filled = options.layout === 'fisheye' ? Math.PI / 4 : 1;
  const texels = filled * panels.reduce((sum, { width, height }) => sum + width * height, 0);
  const [, share = 1] = QUALITIES[KINDS[kind].format]?.find(([quality]) => quality === options.quality) ?? [];
  const lighting = options.lighting && kind !== 'env' ? bytesATexel(engine === 'babylon' ? 'env' : kind, footprint) : 0;
  return texels * share * bytesATexel(kind, footprint) + LIGHTING_TEXELS * lighting;
}

export function inBytes(bytes: number): string {
  const [unit, name] = bytes < 1e6 ? [1e3, 'KB'] : bytes < 1e9 ? [1e6, 'MB'] : [1e9, 'GB'];
  return `${Number((bytes / unit).toPrecision(2))} ${name}`;
}
