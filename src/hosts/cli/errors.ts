import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../errors';
import { printable } from '../../text/printable';

/** The system's plain words for a failed file operation, such as "no space left on device". */
export function describeFailure(error: unknown): string {
  const { errno = 0, message = String(error) } = Object(error) as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** Also keeps control characters in a user's text from reaching the terminal. */
export function oneLine(text: string): string {
  return printable(text.trim().replace(/\s*[\t\n\r]\s*/g, ' '));
}

/** Puts a file's name before the complaints about its content. */
export async function blamingFile<Result>(name: string, action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

/** The library's complaints begin with an option's key, such as `view.fov` or `levels[1]`. This puts its flag there. */
export async function blamingFlags<Result>(
  flagsByKey: Record<string, string>,
  action: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [, key = '', complaint] = /^([\w.]+)(?:\[\d+\])?: (.*)$/.exec(error.message) ?? [];
    throw Object.hasOwn(flagsByKey, key) ? new InputError(`${flagsByKey[key]}: ${complaint}`) : error;
  }
}
