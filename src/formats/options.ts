import * as v from 'valibot';
import { imageEntries } from '../bake/options';
import { flag, object, oneOf } from '../schema/parts';
import { tidy } from '../schema/tidy';
import { validate } from '../schema/validate';
import { ROUTES } from './engines';
import { FORMATS } from './formats';
import type { FileOptions } from './plan';

export interface ExportOptions extends FileOptions {
  /** The start of each file's name; any text is made safe. Default `sky`. */
  name?: string;
  /** Put six faces in one archive, so that the result is always one file. Default false. */
  zip?: boolean;
}

const schema = object({
  engine: v.optional(oneOf(Object.keys(ROUTES))),
  format: v.optional(oneOf(Object.keys(FORMATS))),
  depth: v.optional(v.number((issue) => `must be a number such as 8 or 16, not ${issue.received}`)),
  name: v.optional(v.string('must be text')),
  zip: flag(false, ''),
  ...imageEntries,
});

/** The options in their clean spelling. It fills in no defaults, since those follow the engine and the format. */
export function checkExportOptions(options: ExportOptions): ExportOptions {
  validate(schema, options, 'options');
  return tidy(schema, options) as ExportOptions;
}
