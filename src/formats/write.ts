import { bakeStrips } from '../bake/strips';
import type { ParsedSky } from '../sky/document';
import { checkSky } from '../sky/parse';
import { DOCUMENT_KEY, SETTINGS_KEY } from './embedded';
import type { Encoder, Sink } from './encoders/encoder';
import { FORMATS } from './formats';
import type { ExportPlan } from './plan';
import { formatSettings } from './settings';

export interface Written {
  width: number;
  height: number;
  backend: string;
}

/** As ASCII, because image tools keep PNG's Latin-1 text chunks more often than its UTF-8 ones. */
function formatDocument(sky: ParsedSky): string {
  // Parsing again puts the keys in one order. `$schema` is left out, as it may be a path on the author's computer.
  const json = JSON.stringify({ ...checkSky(sky), $schema: undefined });
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Bakes a sky strip by strip into its files. `open` is called for each, by its index among the plan's faces. */
export async function writeSky(sky: ParsedSky, plan: ExportPlan, open: (index: number) => Sink): Promise<Written> {
  const { format, depth, engine: _engine, faceNames, ...bakeOptions } = plan;
  const { depths, createEncoder } = FORMATS[format];
  const { encoding } = depths.find(({ bits }) => bits === depth)!;
  const image = await bakeStrips(sky, { ...bakeOptions, encoding });
  const { width, channels, strips } = image;

  const height = faceNames ? width : image.height;
  const text = { [DOCUMENT_KEY]: formatDocument(sky), [SETTINGS_KEY]: formatSettings(plan) };
  const raster = { width, height, channels, depth, text, alpha: plan.alpha ?? false };
  const rowLength = width * channels;
  let encoder: Encoder | undefined;

  for await (const { y, rows, data, release } of strips) {
    // A strip may run from one face into the next.
    for (let done = 0; done < rows;) {
      plan.signal?.throwIfAborted();
      const rowsLeftInFile = height - ((y + done) % height);
      const count = Math.min(rows - done, rowsLeftInFile);
      encoder ??= createEncoder(raster, open((y + done) / height), plan.layout === 'cube');
      await encoder.write(data.subarray(done * rowLength, (done + count) * rowLength));
      done += count;
      if (count === rowsLeftInFile) {
        await encoder.finish();
        encoder = undefined;
      }
    }
    release?.();
  }
  plan.signal?.throwIfAborted();
  return { width, height, backend: image.backend };
}
