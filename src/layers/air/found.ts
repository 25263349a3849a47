// What the air lends to things that float in it.
import type { ResolvedSky, SkyElement } from '../../document/element';
import type { Pass, Table } from '../../job/job';
import type { LitAir } from './jobs';
import type { AirLight } from './lights';

/** wgsl/layers/air/air.wgsl goes by this order. */
export const EFFECTS = ['refracts', 'exposes', 'unexposes', 'scatters'] as const;
export type Effect = (typeof EFFECTS)[number];

export interface FoundAir {
  lit: LitAir;
  lights: AirLight[];
  /** Those of wgsl/layers/air/tables.wgsl. */
  tables: Table;
  passOf(effect: Effect): Pass;
}

export interface AirElement extends SkyElement {
  air(sky: ResolvedSky): FoundAir;
}

/** The sky must have air. */
export const airIn = (sky: ResolvedSky): FoundAir =>
  sky.elements.find((element): element is AirElement => 'air' in element)!.air(sky);
