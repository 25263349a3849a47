import { readEmbedded, SETTINGS_KEY } from '../../../src/formats/embedded';
import { parseSettings } from '../../../src/formats/settings';
import { rangesOf } from '../files/ranges';
import type { Layout, Sides } from './shape';
import { shelve } from './shelf';

interface Shape {
  layout: Layout;
  width: number;
  height: number;
  sides: Sides;
}

export type Verdict = Shape | { error: string };

/** A file that has been decoded once, and is on the shelf. */
export interface Picture extends Shape {
  name: string;
  id: string;
  madeFor?: string;
}

/** An image that warpsky exported says how it was framed. */
async function framingOf(file: File): Promise<Partial<Picture>> {
  const text = (await readEmbedded(rangesOf(file)).catch(() => undefined))?.get(SETTINGS_KEY);
  const settings = text && parseSettings(text);
  if (!settings) return {};
  return settings.layout === 'perspective' ? { layout: 'flat' } : { madeFor: settings.engine ?? 'warpsky' };
}

function verdictOn(file: File, worker: Worker): Promise<Verdict> {
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => resolve({ error: 'could not be read, since a worker failed; reload the page' });
    worker.postMessage(file);
  });
}

/** Decodes files away from the page. If one is damaged or too large, it throws by name and shelves none. */
export async function vetted(files: File[]): Promise<Picture[]> {
  if (!files.length) return [];
  const worker = new Worker(new URL('./vet-worker.ts', import.meta.url), { type: 'module' });
  const shapes: Shape[] = [];
  try {
    for (const file of files) {
      const verdict = await verdictOn(file, worker);
      if ('error' in verdict) throw new Error(`“${file.name}” ${verdict.error}`);
      shapes.push(verdict);
    }
  } finally {
    worker.terminate();
  }
  const pictures: Picture[] = [];
  for (const [i, file] of files.entries())
    pictures.push({ ...shapes[i], ...(await framingOf(file)), name: file.name, id: await shelve(file) });
  return pictures;
}
