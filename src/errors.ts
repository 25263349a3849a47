import { printable } from './text/printable';

/** Bad input. The message is one line that names the field and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** Messages quote users' text, and end up in terminals and logs. */
  constructor(message?: string, options?: { cause?: unknown }) {
    super(message && printable(message), options);
  }
}
