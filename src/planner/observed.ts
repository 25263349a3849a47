// A document that has air, or part of the real sky, is planned in the stars' own axes and then shown as its observer sees it.
import type { PartState } from '../job/draw-part';
import type { Job, Panel } from '../job/job';
import type { Mat3, Vec3 } from '../math/vector';
import type { Airscape } from '../layers/air/plan';
import { typeOf, type Layer, type ParsedSky } from '../document/document';
import type { Moment } from '../astronomy/ephemeris';
import type { ObserverLayer } from '../layers/observer';
import { loadType } from '../layers/load';

/** What the observer adds to the layers: the turn of the sky, the ground or the air, and the planets as points. */
export interface Outlook extends Partial<RealOutlook> {
  toWorld: Mat3;
  /** What the draw needs of it, apart from the air. */
  parts: PartState[];
  /** Makes an image's directions the observer's. */
  turn(panels: Panel[]): Panel[];
  /** The job as the observer sees it. The planets go with the stars. */
  finish(job: Job, stars: boolean): Job;
  air?: Airscape;
  /** The layer that applies the air's exposure in a bake. A draw applies that itself. */
  exposer?: Layer;
}

interface RealOutlook {
  moment: Moment;
  /** In metres. */
  height: number;
  /** The share of a disc, in equatorial axes, that the ground leaves in sight. */
  shareRisen(direction: Vec3, radius: number): number;
  /** Whether images of the Sun and the Moon at an earlier moment would look wrong now. */
  hasAged(then: Moment): boolean;
  /** The same layers from another place or at another moment, and the document that would show that. */
  moved(change: Partial<ObserverLayer>): { sky: ObservedSky; document: ParsedSky };
}

export interface ObservedSky extends ParsedSky {
  outlook?: Outlook;
}

/** The sky with plain layers in place of those that need an observer. Any other sky comes back as it is. */
export async function observed(sky: ParsedSky): Promise<ObservedSky> {
  const first = sky.layers.find((layer) => typeOf(layer).isObserved);
  return first ? (await loadType(first.type)).observe!(sky) : sky;
}
