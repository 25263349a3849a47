// The flags that ask for `composeSky`.
import type { Command } from 'commander';
import { InputError } from '../../errors';
import { composeSky } from '../../compose';
import { MOST_COLOURS, STYLES, type ComposeOptions } from '../../compose/options';
import type { ParsedSky } from '../../layers';
import { colourList } from '../../text/colour-list';
import { blamingFlags } from './errors';
import { choiceOption } from './options';

export type ComposeFlags = ComposeOptions;

const DEFAULT_SEED = '0';

export function addComposeOptions(command: Command): Command {
  return command
    .addOption(
      choiceOption('--style <name>', `compose this kind of sky from --seed, which is then ${DEFAULT_SEED} by default`, [
        ...STYLES,
      ]),
    )
    .option(
      '--colours <list>',
      `compose it in 1 to ${MOST_COLOURS} CSS colours, the chief one first, such as purple,teal or 255,128,200`,
      colourList,
    );
}

/** Nothing, if neither flag is given. `rival` names another source of the sky that was given too. */
export async function composerFor(
  { style, colours }: ComposeFlags,
  rival: string | undefined,
): Promise<((seed?: string) => ParsedSky) | undefined> {
  if (!style && !colours) return undefined;
  if (rival) {
    const [flags, verb] =
      style && colours ? ['--style and --colours', 'compose'] : [style ? '--style' : '--colours', 'composes'];
    throw new InputError(`${flags}: ${verb} a new sky and cannot change ${rival}; leave out ${rival}, or ${flags}`);
  }
  if (colours && colours.length > MOST_COLOURS) {
    throw new InputError(
      `--colours: ${colours.length} colours are too many; give 1 to ${MOST_COLOURS}, such as purple,teal`,
    );
  }
  const compose = (seed = DEFAULT_SEED): ParsedSky => composeSky(seed, { style, colours });
  // A bad colour is refused even if this run's shard has no sky to bake.
  await blamingFlags({ colours: '--colours' }, compose);
  return compose;
}
