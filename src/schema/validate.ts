import * as v from 'valibot';
import { InputError } from '../errors';
import { pathTo } from './messages';
import { tidy } from './tidy';

const pathOf = (issue: v.BaseIssue<unknown>): string =>
  (issue.path ?? []).reduce((path, { key }) => pathTo(path, key), '');

/** Far above any real input. The schema would look at every item of a huge list before its length. */
const LONGEST_LIST = 10_000;

function checkLengths(value: unknown, path: string, depth: number): void {
  const isList = Array.isArray(value);
  if (isList && value.length > LONGEST_LIST)
    throw new InputError(`${path}: ${value.length} items are too many; shorten the list`);
  if (!depth || !value || !(isList || Object.getPrototypeOf(value) === Object.prototype)) return;
  for (const [key, part] of Object.entries(value)) {
    if (typeof part === 'object') checkLengths(part, pathTo(path, isList ? Number(key) : key), depth - 1);
  }
}

/**
 * The input in its clean spelling with its defaults filled in, or an InputError for its first fault. `subject` names a
 * fault at the root.
 */
export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  subject: string,
): v.InferOutput<Schema> {
  if (Array.isArray(input)) throw new InputError(`${subject}: must be an object, not a list`);
  checkLengths(input, '', 6);
  const tidied = tidy(schema, input);
  const result = v.safeParse(schema, tidied, { abortEarly: true });
  if (result.success) return result.output;
  let [issue] = result.issues;
  // A misspelt key shows first as a missing one, and the misspelling is the better thing to report.
  if (issue.type === 'strict_object' && issue.input === undefined) {
    issue = v.safeParse(schema, tidied).issues!.find((other) => other.expected === 'never') ?? issue;
  }
  const message = issue.message.replace(/[ \t\r\n]+/g, ' ');
  throw new InputError(`${pathOf(issue) || subject}: ${message.length > 360 ? `${message.slice(0, 360)}…` : message}`);
}
