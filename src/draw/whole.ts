import { ALL_SWITCHES, DETAIL, USUAL_SWITCHES } from '../generated/shaders/drawLayout';

/**
 * The switches of a draw that must serve later skies too, given those of this one. Moving bodies and near stars would
 * double its size, so it has them only once they are needed. So it is with patches, which do not bring those.
 */
export const wholeDrawFor = (switches: number): number =>
  switches & ALL_SWITCHES & ~(USUAL_SWITCHES | DETAIL) ? ALL_SWITCHES : USUAL_SWITCHES | (switches & DETAIL);
