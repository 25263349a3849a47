import { defineLayer, type LayerSpec } from 'warpsky/layer';
import { defineFromFile, ENTRY, STAND_IN_URL } from '../../../src/custom/layer-file';
import { isSame } from '../schema/schema';
import { define } from './define';
import type { Order, Reply } from './read-worker';
import { keep, ownLayers } from './shelf';

const MOST_BYTES = 1e6;
const MOST_SECONDS = 10;

function specsOf(name: string, text: string): Promise<LayerSpec[]> {
  const worker = new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<LayerSpec[]>((resolve, reject) => {
    const refuse = (reason: string): void => reject(new Error(`${name}: ${reason}`));
    const remedy = `the studio takes JavaScript that imports only '${ENTRY}'`;
    worker.onerror = ({ message }) => refuse(message || 'the worker did not start; reload the page');
    worker.onmessage = ({ data }: MessageEvent<Reply>) =>
      'specs' in data ? resolve(data.specs) : refuse(`${data.error.replace(/\.$/, '')}; ${remedy}`);
    setTimeout(
      refuse,
      1000 * MOST_SECONDS,
      `was still running after ${MOST_SECONDS} s; it should only call defineLayer`,
    );
    const entry = new RegExp(`(?<=from\\s*)(['"])${ENTRY}\\1`, 'g');
    worker.postMessage({
      text: text.replace(entry, JSON.stringify(STAND_IN_URL)),
      standIn: STAND_IN_URL,
    } satisfies Order);
  }).finally(() => worker.terminate());
}

/** Defines and keeps a file's layers. It gives their names, and whether any of them had another definition. */
export async function loadLayerFile(file: File): Promise<{ names: string[]; isChange: boolean }> {
  if (file.size > MOST_BYTES) throw new Error(`${file.name}: is too large for a layer's file; choose one under 1 MB`);
  const text = await file.text();
  const specs = await specsOf(file.name, text);
  try {
    defineFromFile(file.name, text, specs);
  } catch (error) {
    // Those before the faulty one have replaced their namesakes.
    for (const { spec } of ownLayers.values()) defineLayer(spec);
    throw error;
  }
  const isChange = specs.some((spec) => !isSame(ownLayers.get(spec.name)?.spec ?? spec, spec));
  for (const spec of specs) {
    const own = { spec, file: file.name };
    // The open sky is saved once more, under the schema that it was made with.
    if (!isChange) define(own);
    keep(own);
  }
  return { names: specs.map(({ name }) => name), isChange };
}
