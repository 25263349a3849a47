import * as v from 'valibot';
import { anyColour, list, object, oneOf } from '../schema/parts';

/** `any` draws on all the others. */
export const STYLES = [
  'any',
  'galaxy',
  'nebula',
  'inside',
  'band',
  'planet',
  'black-hole',
  'remnant',
  'cluster',
  'julia',
  'quiet',
] as const;

export type Style = (typeof STYLES)[number];

export interface ComposeOptions {
  /** What the sky is about. Default `'any'`. */
  style?: Style;
  /** One to three CSS colours for the sky to lead with, the chief one first. Default: a harmony that the seed picks. */
  colours?: readonly string[];
}

export const MOST_COLOURS = 3;

export const optionsSchema = object({
  style: v.optional(oneOf(STYLES), 'any'),
  colours: v.optional(list(anyColour(), [1, MOST_COLOURS])),
});
