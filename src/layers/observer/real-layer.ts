import { onlyOne } from '../../document/layer';

/** What the types of the real sky have in common. Even a hidden one gives its sky an observer to move. */
export const OF_THE_REAL_SKY = {
  absorbs: false,
  implies: () => ({ type: 'observer' }),
  checkTogether: onlyOne,
} as const;
