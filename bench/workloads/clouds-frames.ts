// Times whole frames of a sky that moves, on a device of the benchmark's own.
import { setTimeout as sleep } from 'node:timers/promises';
import { createSky } from 'warpsky';
import { compareInBlocks, pictureOf } from '../../src/check/compare';
import { bakeView, ON_CPU, type Extent, type Subject } from '../../src/check/subject';
import { Target, TARGET_FORMAT, type Draw } from '../../src/check/target';
import { cameraOf } from '../../src/hosts/viewer/view';

const FRAME_SECONDS = 1 / 60;
const BLOCK = 10;

/** Each batch's mean frame in milliseconds, after one batch of warm-up. It throws unless the last frame shows its moment. */
export async function timeFrames(
  device: GPUDevice,
  subject: Subject,
  { size, ...extent }: Extent & { size: number },
  batches: number,
  frames: number,
): Promise<number[]> {
  const sky = await createSky(device, subject.sky, { size });
  const target = new Target(device, extent);
  const renderer = sky.createRenderer({ format: TARGET_FORMAT });
  const draw: Draw = (pass) => renderer.draw(pass, cameraOf(subject, extent.width / extent.height));
  try {
    while (sky.changing) await sleep(10);
    const means: number[] = [];
    for (let batch = 0; batch < batches; batch++) {
      const start = performance.now();
      for (let frame = 0; frame < frames; frame++) {
        sky.step(FRAME_SECONDS);
        await target.batchTime(draw, 1);
      }
      means.push((performance.now() - start) / frames);
    }
    const found = await target.picture(draw);
    const then = { ...subject, sky: { ...subject.sky, time: batches * frames * FRAME_SECONDS } };
    const { isRight, text } = compareInBlocks(found, pictureOf(await bakeView(then, extent, ON_CPU)), BLOCK);
    if (!isRight) throw new Error(`the last frame is at ${text}`);
    return means.slice(1);
  } finally {
    target.destroy();
    sky.destroy();
  }
}
