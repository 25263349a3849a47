import { estimateBake, type BakeEstimate, type BakeOptions } from 'warpsky';
import { withOptions } from './edits';
import { skyOf, type Row, type Work } from './work';

/** The longest that a picture may take without the user being asked. */
const PATIENCE_SECONDS = 90;

export interface Slowness {
  /** For the picture, on the cores given. */
  seconds: number;
  /** Whether it is too much to bake at all. */
  isRefused: boolean;
  /** The fewest layers without which it is quick, the costliest first. */
  culprits: Row[];
  /** The work with those hidden. */
  lightened: Work;
}

/** Nothing, if this picture of the work is soon painted. */
export function slownessOf(work: Work, picture: BakeOptions, cores: number): Slowness | undefined {
  const isSlow = ({ seconds, isRefused }: BakeEstimate): boolean => isRefused || seconds / cores > PATIENCE_SECONDS;
  const whole = estimateBake(skyOf(work), picture);
  const culprits: Row[] = [];
  let [lightened, left] = [work, whole];
  while (isSlow(left) && left.costliest !== undefined) {
    const row = work.rows[left.costliest];
    culprits.push(row);
    lightened = withOptions(lightened, row.id, { hidden: true });
    left = estimateBake(skyOf(lightened), picture);
  }
  return culprits.length
    ? { seconds: whole.seconds / cores, isRefused: whole.isRefused, culprits, lightened }
    : undefined;
}
