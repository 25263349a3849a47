import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { InputError } from '../../errors';
import { tidyArguments } from './arguments';
import { addBakeCommand } from './bake';
import { addCheckCommand } from './check';
import { addDocumentCommands } from './documents';
import { describeFailure } from './errors';
import { addFieldCommand } from './field';
import { discardUnfinished } from './output';
import { addPrebakeCommand } from './prebake';
import { clearProgress, complain } from './progress';

const BAD_INPUT = 2;
const FAILURE = 1;
const GRACE_MILLISECONDS = 200;

/** Reports an error and returns the exit status for it. */
function report(error: unknown): number {
  // Commander has printed its help or complaint already.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  complain(error instanceof Error ? error.message : String(error));
  return error instanceof InputError ? BAD_INPUT : FAILURE;
}

function handleEndings(): void {
  process.on('exit', discardUnfinished);
  process.on('uncaughtException', (error) => process.exit(report(error)));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      discardUnfinished();
      clearProgress();
      // Dying of the signal, rather than exiting, also stops a shell loop around this command.
      process.kill(process.pid, signal);
    });
  }
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, which is no reason to stop baking.
    if (error.code !== 'EPIPE') process.exit(report(`cannot write to standard output (${describeFailure(error)})`));
  });
}

/** Older versions of the webgpu package poll for ever. The timer fires only if something such as that keeps Node alive. */
function exitIfKeptAlive(): void {
  const exitWhenWritten = (): unknown => process.stdout.write('', () => process.stderr.write('', () => process.exit()));
  setTimeout(exitWhenWritten, GRACE_MILLISECONDS).unref();
}

export function main(): void {
  handleEndings();
  const program = new Command('warpsky')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message) => complain(message.replace(/^error: /, '')) });
  addBakeCommand(program);
  addPrebakeCommand(program);
  addFieldCommand(program);
  addDocumentCommands(program);
  addCheckCommand(program);

  const run = async (): Promise<unknown> =>
    program.parseAsync(tidyArguments(program, process.argv.slice(2)), { from: 'user' });
  run()
    .catch((error) => (process.exitCode = report(error)))
    .finally(exitIfKeptAlive);
}
