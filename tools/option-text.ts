// What the reference pages and the editor's help both say of an option.
import type { JsonSchema } from '@valibot/to-json-schema';

export type Option = JsonSchema & { unit?: string; control?: string };

export const literal = (value: unknown): string => `\`${JSON.stringify(value).replaceAll(',', ', ')}\``;

export const rangeOf = ({ minimum, maximum, type }: Option): string | undefined =>
  minimum === undefined ? undefined : `${minimum} to ${maximum}${type === 'integer' ? ', whole' : ''}`;
