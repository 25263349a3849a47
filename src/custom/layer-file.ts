// The command and the studio run a user's file with a stand-in for `warpsky/layer`, which only lists what it is given.
// So the file needs no package beside it, and its layers go into their own registries.
import type { LayerSpec } from '../document/custom-spec';
import { InputError } from '../errors';
import { defineLayer } from './define';
import { QUOTED_LINE } from './kernel';

export const ENTRY = 'warpsky/layer';

export const STAND_IN_URL: string = `data:text/javascript,${encodeURIComponent(
  'export const specs = []; export const defineLayer = (spec) => (specs.push(spec), spec);',
)}`;

/** The number of the one line of the file that an error in WGSL quotes. */
function lineOf(message: string, text: string): number | undefined {
  const [, quoted] = message.split(QUOTED_LINE);
  const lines = text.split('\n').map((line) => line.replace(/\s+/g, ' '));
  const matches = lines.flatMap((line, i) => (quoted && line.includes(quoted) ? i + 1 : []));
  return matches.length === 1 ? matches[0] : undefined;
}

/** `specs` are what the file, whose `text` this is, gave the stand-in. */
export function defineFromFile(name: string, text: string, specs: LayerSpec[]): void {
  if (!specs.length) throw new InputError(`${name}: defines no layer; it must call defineLayer from '${ENTRY}'`);
  try {
    for (const spec of specs) defineLayer(spec);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = lineOf(error.message, text);
    throw new InputError(
      line
        ? `${name}:${line}: ${error.message.replace(/wgsl line \d+, column \d+: /, '')}`
        : `${name}: ${error.message}`,
    );
  }
}
