import { bake, type SkyDocument, type SkyImage } from 'warpsky';
import { mountSky } from 'warpsky/viewer';
import { cost } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { blockMeans, checkPsnr, displayed, pictureCheck } from '../workloads/pictures';
import { freshSky } from '../workloads/skies';

const THUMBNAIL = { width: 160, height: 90 };
const BLOCK = 10;

/** A viewer asks for a device of its own. Lending it one that has drawn before sets compilation aside. */
async function lending<Result>(device: GPUDevice | undefined, work: () => Promise<Result>): Promise<Result> {
  if (!device) return work();
  const adapter = { info: device.adapterInfo, requestDevice: async () => device };
  navigator.gpu.requestAdapter = async () => adapter as unknown as GPUAdapter;
  device.destroy = () => {};
  try {
    return await work();
  } finally {
    Reflect.deleteProperty(navigator.gpu, 'requestAdapter');
    Reflect.deleteProperty(device, 'destroy');
  }
}

interface FirstPicture {
  elapsed: number;
  thumbnail: Uint8ClampedArray;
}

async function firstPicture(sky: SkyDocument, backend: 'cpu' | 'gpu', width: number): Promise<FirstPicture> {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  const across = width / devicePixelRatio;
  canvas.style.cssText = `position: fixed; inset: 0; width: ${across}px; height: ${(across * 9) / 16}px; opacity: 0; pointer-events: none`;
  try {
    const start = performance.now();
    const viewer = await mountSky(canvas, sky, { backend });
    const elapsed = performance.now() - start;
    const context = new OffscreenCanvas(THUMBNAIL.width, THUMBNAIL.height).getContext('2d')!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(canvas, 0, 0, THUMBNAIL.width, THUMBNAIL.height);
    viewer.destroy();
    return { elapsed, thumbnail: context.getImageData(0, 0, THUMBNAIL.width, THUMBNAIL.height).data };
  } finally {
    canvas.remove();
  }
}

const viewerCase = (backend: 'cpu' | 'gpu'): Case => ({
  name: `viewer/${backend}`,
  title: (scale) =>
    `The first picture from \`mountSky\` at ${scale(1920)}×${scale(1080)} on the ${backend.toUpperCase()}, compilation aside`,
  needsGpu: backend === 'gpu',
  async run(bench) {
    const view = { layout: 'perspective', size: bench.scale(1920) } as const;
    const device = backend === 'gpu' ? await bench.device() : undefined;
    let sky: SkyDocument;
    const prepare = (): unknown => (sky = freshSky());
    const full: Trial<SkyImage> = {
      label: 'a full bake of that view',
      prepare,
      run: () => bake(sky, { ...view, backend, device }),
      check: async ({ data }) =>
        (await pictureCheck(sky, view))((texel, channel) => displayed(data[3 * texel + channel])),
    };
    const first: Trial<FirstPicture> = {
      label: 'warpsky, first picture',
      prepare,
      run: () => lending(device, () => firstPicture(sky, backend, view.size)),
      duration: ({ elapsed }) => elapsed,
      async check({ thumbnail }) {
        const { data } = await bake(sky, { ...view, size: THUMBNAIL.width, stars: false, backend: 'cpu' });
        const expected = blockMeans(THUMBNAIL, BLOCK, (texel, channel) => displayed(data[3 * texel + channel]));
        const found = blockMeans(THUMBNAIL, BLOCK, (texel, channel) => thumbnail[4 * texel + channel] / 255);
        checkPsnr(found, expected, 35);
      },
    };
    const rows = await bench.time(full, first);
    cost(rows[1], rows[0], 'of a full bake', backend === 'cpu' ? 0.1 : undefined);
    return rows;
  },
});

export const cases: Case[] = [viewerCase('cpu'), viewerCase('gpu')];
