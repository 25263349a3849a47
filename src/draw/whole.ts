import { ALL_SWITCHES, DETAIL, USUAL_SWITCHES } from '../generated/shaders/drawLayout';

const ALL_BUT_DETAIL = ALL_SWITCHES & ~DETAIL;

/**
 * The switches of a draw that must serve later skies too, given those of this one. Moving bodies and near stars would
 * double its size, so it has them only once they are needed. So it is with patches, apart from those.
 */
export const wholeDrawFor = (switches: number): number =>
  (switches & ALL_BUT_DETAIL & ~USUAL_SWITCHES ? ALL_BUT_DETAIL : USUAL_SWITCHES) | (switches & DETAIL);
