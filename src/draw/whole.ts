import { ALL_SWITCHES, USUAL_SWITCHES } from '../generated/shaders/drawLayout';

/**
 * The switches of a draw that must serve later skies too, given those of this one. Moving bodies and near stars would
 * double its size, so it has them only once they are needed.
 */
export const wholeDrawFor = (switches: number): number =>
  switches & ALL_SWITCHES & ~USUAL_SWITCHES ? ALL_SWITCHES : USUAL_SWITCHES;
