// The commands that print documents and their names.
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { parseSky } from '../../layers/parse';
import { formatJson } from './format-json';
import { PRESET_NAMES, presetNamed } from './presets';
import { addSourceOptions, openSource, type SourceFlags } from './source';

/** The schema lies in the folder above the built command's files. A relative path keeps working for whoever checks out the user's project. */
function schemaLocation(): string {
  const url = new URL('../schema.json', import.meta.url);
  const path = relative(process.cwd(), fileURLToPath(url));
  return path.startsWith('..') || isAbsolute(path) ? url.href : `./${path.replaceAll(sep, '/')}`;
}

async function printDocument(file: string | undefined, flags: SourceFlags): Promise<void> {
  const { skyFor } = await openSource(file, flags);
  const { $schema = schemaLocation(), ...sky } = skyFor(flags.seed);
  console.log(formatJson({ $schema, ...sky }));
}

async function printPresets(): Promise<void> {
  const width = Math.max(...PRESET_NAMES.map((name) => name.length));
  for (const name of PRESET_NAMES) {
    const layers = new Set(parseSky(await presetNamed(name)).layers.map((layer) => layer.type));
    console.log(`${name.padEnd(width)}  ${[...layers].join(', ')}`);
  }
}

const EXAMPLES = `
Examples:
  warpsky init --seed orion > sky.json
  warpsky init --seed orion --style nebula --colours purple,teal > sky.json
  warpsky init --place 51.48,0 --weather showers > sky.json`;

export function addDocumentCommands(program: Command): void {
  addSourceOptions(program.command('init').description('print a sky document to edit'))
    .addHelpText('after', EXAMPLES)
    .action(printDocument);
  program.command('presets').description('list the ready-made skies and their layers').action(printPresets);
}
