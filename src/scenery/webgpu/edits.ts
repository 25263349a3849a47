// What only an update needs, to bake no more than has changed.
import { BUFFER } from '../../gpu/device';
import { runInto } from '../../gpu/runner';
import type { Listed } from '../baker';
import { planStarEdit } from '../star-edit';
import { recordsRow } from '../stars';
import { allOf, areaOf } from '../textures';
import type { GpuBake } from './baker';
import { originOf } from './textures';

export { changedTiles } from '../changes';

export async function editStars(
  bake: GpuBake,
  last: Listed<GPUTexture>,
  { list, texture }: Listed<GPUTexture>,
): Promise<boolean> {
  const edit = planStarEdit(last.list, list);
  if (!edit) return false;
  const { device } = bake;
  const { job, runs } = edit;
  const height = Math.min(last.texture.height, texture.height);
  bake.call(() => bake.baker.textures.copy(last.texture, texture, allOf({ ...texture, height })));
  if (!runs.length) return true;
  const [label, usage] = ['warpsky stars', BUFFER.storage | BUFFER.copySource];
  const buffer = bake.call(() => device.createBuffer({ label, size: 4 * job.words * job.width * job.height, usage }));
  try {
    await runInto(bake, job, { ...bake.running, target: { buffer, start: 0 } });
    bake.call(() => {
      const encoder = device.createCommandEncoder({ label });
      let offset = 0;
      for (const { first, count } of runs) {
        const run = { x: first % job.width, y: Math.floor(first / job.width), width: count, height: 1 };
        const area = areaOf(list.job, run, texture, [0, recordsRow(list)]);
        encoder.copyBufferToTexture({ buffer, offset }, originOf(texture, area), [area.width]);
        offset += 4 * job.words * count;
      }
      device.queue.submit([encoder.finish()]);
    });
    return true;
  } finally {
    buffer.destroy();
  }
}
