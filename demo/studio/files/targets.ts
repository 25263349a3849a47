// What the export dialog offers.
import type { Engine } from 'warpsky/formats';
import { ROUTES } from '../../../src/formats/engines';
import type { KindName } from '../../../src/formats/kinds';
import type { Layout } from '../../../src/planner/layouts';
import { inWords } from '../schema/labels';

/** One kind of file in one layout. */
export interface Offer {
  engine?: Engine;
  layout: Layout;
  kind: KindName;
}

/** Something to export for. Its first offer is the default. */
export interface Target {
  label: string;
  detail: string;
  offers: Offer[];
}

export const KIND_NAMES: Record<KindName, string> = {
  png: 'PNG',
  jpg: 'JPEG',
  webp: 'WebP',
  exr: 'EXR',
  hdr: 'Radiance HDR',
  gainMap: 'Ultra HDR JPEG',
  ktx2: 'KTX2',
  ktx2Zstd: 'KTX2 with Zstandard',
  ktx2Bc6h: 'BC6H in KTX2',
  ktx2Uastc: 'UASTC HDR in KTX2',
  dds: 'DDS',
  ddsBc6h: 'BC6H in DDS',
  env: 'Prefiltered .env',
  npy: 'NumPy array',
};

export const LAYOUT_NAMES: Record<Layout, string> = {
  equirect: 'Panorama',
  dome: 'Upper half',
  cube: 'Cube',
  cross: 'Cross',
  fisheye: 'Fisheye',
  perspective: 'This view',
};

const ENGINE_NAMES: Record<string, string> = { three: 'three.js', babylon: 'Babylon.js', playcanvas: 'PlayCanvas' };
const PICTURES: KindName[] = ['png', 'jpg', 'webp', 'gainMap', 'exr', 'hdr'];
const TEXTURES: KindName[] = ['ktx2Bc6h', 'ktx2Uastc', 'ddsBc6h', 'ktx2Zstd', 'ktx2', 'dds'];

function target(label: string, routes: { layout: Layout; kinds: KindName[] }[], engine?: Engine): Target {
  const offers = routes.flatMap(({ layout, kinds }) => kinds.map((kind) => ({ engine, layout, kind })));
  return { label, detail: [...new Set(routes.map(({ layout }) => LAYOUT_NAMES[layout]))].join(', '), offers };
}

const pictures = (layout: Layout): { layout: Layout; kinds: KindName[] } => ({ layout, kinds: PICTURES });

export const TARGETS: Target[] = [
  ...Object.entries(ROUTES).map(([name, routes]) =>
    target(ENGINE_NAMES[name] ?? inWords(name), routes, name as Engine),
  ),
  target('Any viewer', [pictures('equirect'), pictures('dome')]),
  target('Own renderer', [{ layout: 'cube', kinds: [...TEXTURES, ...PICTURES] }, pictures('cross')]),
  target('Dome master', [pictures('fisheye')]),
  target('Wallpaper', [pictures('perspective')]),
];
