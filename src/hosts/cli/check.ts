// The flags of `warpsky check`. What it runs is loaded on demand, so that the other commands start no later for it.
import { InvalidArgumentError, type Command } from 'commander';
import type { SizeName } from '../../check/speed';
import { choiceOption } from './options';

export interface CheckFlags {
  only?: string[];
  sizes?: SizeName;
  quiet?: boolean;
}

const EXAMPLES = `
Examples:
  warpsky check > report.md
  warpsky check --only planet,frames`;

function names(text: string): string[] {
  const list = text.split(',').map((name) => name.trim());
  if (list.includes('')) throw new InvalidArgumentError('Use names with commas between them, such as planet,frames.');
  return list;
}

export function addCheckCommand(program: Command): void {
  const sizesHelp = 'of the work that is timed (default: full, or small on a software adapter)';
  program
    .command('check')
    .description("compare this machine's GPU with the CPU, time both, and print a report")
    .option('--only <names>', 'run only these parts or steps, such as speed, galaxy or frames/air', names)
    .addOption(choiceOption('--sizes <name>', sizesHelp, ['full', 'small']))
    .option('-q, --quiet', 'show no progress')
    .addHelpText('after', EXAMPLES)
    .action(async (flags: CheckFlags) => (await import('./run-check')).runCheck(flags));
}
