// --define, which loads the user's own types of layer.
import { readFile } from 'node:fs/promises';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { defineFromFile, ENTRY, STAND_IN_URL } from '../../custom/layer-file';
import type { LayerSpec } from '../../document/custom-spec';
import { InputError } from '../../errors';
import { describeFailure } from './errors';

const HOOK = `export const resolve = (name, context, next) => next(name === '${ENTRY}' ? ${JSON.stringify(STAND_IN_URL)} : name, context);`;

const load = (url: string): Promise<{ specs: LayerSpec[] }> => import(url);

function explain(file: string, error: NodeJS.ErrnoException): never {
  const isTypeScript = error.code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.m?ts$/.test(file);
  const reason = isTypeScript
    ? 'this Node cannot run TypeScript; use Node 22.18 or later, or a .js file'
    : String(error);
  throw new InputError(`${file}: ${reason.split('\n')[0]}`);
}

export async function defineLayersIn(files: string[]): Promise<void> {
  register(`data:text/javascript,${encodeURIComponent(HOOK)}`);
  const { specs } = await load(STAND_IN_URL);
  for (const [i, file] of files.entries()) {
    const text = await readFile(file, 'utf8').catch((error) => {
      throw new InputError(`--define: cannot read "${file}" (${describeFailure(error)})`);
    });
    // The query runs it again, if an earlier file has imported it.
    await load(`${pathToFileURL(file).href}?${i}`).catch((error) => explain(file, error));
    defineFromFile(file, text, specs.splice(0));
  }
}
