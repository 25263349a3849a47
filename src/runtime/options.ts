import * as v from 'valibot';
import { InputError } from '../errors';
import { prebakedOption, type PrebakedOptions } from '../scenery/prebaked/supply';
import { number, object, texels, wholeBetween } from '../schema/parts';
import { validate } from '../schema/validate';

export interface UpdateOptions extends PrebakedOptions {
  /** Spreads the bake over frames: each `step` computes at most this many texels. Default: no limit and no steps. */
  budget?: number;
  /** Seconds of `step` over which the old sky cross-fades to the new, once an earlier fade has ended. Default 0. */
  fade?: number;
}

const schema = object({
  budget: v.optional(wholeBetween(64, 1e9)),
  fade: number(0, [0, 1e6], ''),
  prebaked: prebakedOption,
});

export const checkUpdateOptions = (options: UpdateOptions = {}): UpdateOptions => validate(schema, options, 'options');

export const insetSizeOption = v.optional(texels(32, 4096));

export interface DetailOptions {
  /**
   * Keeps galaxies and other bounded layers sharp at 1080p, by finer patches that take an eighth of the cube's memory. They
   * are baked once the sky shows. With `true` the first sky's promise waits for them, and with `later` it does not.
   * Default: false with `compact` or a `size` under 1024, `later` with `prebaked`, and otherwise true.
   */
  detail?: boolean | 'later';
}

export const detailOption = v.optional(
  v.custom<boolean | 'later'>(
    (given) => typeof given === 'boolean' || given === 'later',
    'must be true, false or "later"',
  ),
);

/** An app that asks for a smaller cube wants speed or memory more than sharpness. */
const LEAST_DETAILED = 1024;

export const detailOf = (
  { detail, compact, prebaked }: DetailOptions & { compact: boolean; prebaked?: unknown },
  size: number,
): boolean | 'later' => detail ?? (size >= LEAST_DETAILED && !compact && (prebaked === undefined || 'later'));

export function checkSeconds(seconds = 1 / 60): number {
  if (!(seconds >= 0)) throw new InputError(`seconds: must be a number from 0 up, not ${seconds}`);
  return Number(seconds);
}
