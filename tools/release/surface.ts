// What a built checkout offers to programs: the names that it exports, and its command's flags.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface Surface {
  /** Each entry's exports, as `name: typeof`. */
  entries: Record<string, string[]>;
  /** Each command's flags: whether one takes a value, or the names that it takes. */
  commands: Record<string, Record<string, boolean | string[]>>;
}

export const runCommand = (checkout: string, ...args: string[]): string =>
  execFileSync(process.execPath, [join(checkout, 'dist/cli.js'), ...args], { encoding: 'utf8' });

export const importBuilt = <Module>(checkout: string, path: string): Promise<Module> =>
  import(pathToFileURL(join(checkout, path)).href);

function flagsIn(help: string): Surface['commands'][string] {
  const items = help.split(/\n(?! {4})/).map((item) => item.replace(/\s+/g, ' '));
  return Object.fromEntries(
    items.flatMap((item) => {
      const [, names, value] = /^ (-[\w-]+(?:, -[\w-]+)?)( <)?/.exec(item) ?? [];
      const choices = /choices: ([^)]*)/.exec(item)?.[1];
      return (names?.split(', ') ?? []).map((name) => [name, choices ? JSON.parse(`[${choices}]`) : Boolean(value)]);
    }),
  );
}

export async function surfaceOf(checkout: string): Promise<Surface> {
  const { exports } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8')) as {
    exports: Record<string, string | { default: string }>;
  };
  const entries: Surface['entries'] = {};
  for (const [entry, target] of Object.entries(exports)) {
    const module = typeof target === 'string' ? {} : await importBuilt<object>(checkout, target.default);
    entries[entry] = Object.entries(module).map(([name, value]) => `${name}: ${typeof value}`);
  }
  const help = runCommand(checkout, '--help');
  const commands = { '': flagsIn(help) } as Surface['commands'];
  for (const [, name] of help.split('Commands:')[1].matchAll(/^ {2}(?!help)(\w+)/gm)) {
    commands[name] = flagsIn(runCommand(checkout, name, '--help'));
  }
  return { entries, commands };
}
