import type { Backend } from '../../bake/backend';
import type { Job } from '../../job/job';
import type { Vec2 } from '../../math/vector';
import { registryRevision } from '../../document/registry';
import type { ParsedSky } from '../../layers';
import type { PictureSupply } from '../../pictures/supply';
import { geometryOf, type SkyGeometry } from '../../planner/layouts';
import type { ResolvedSky } from '../../document/element';
import { planElements, turnedPanels, type Output } from '../../planner/plan';
import { resolveSky } from '../../planner/resolve';
import type { SkyView } from './view';

/** One picture of the sky. */
export interface Shot {
  document: ParsedSky;
  /** Another object makes the document's pictures be looked up again. */
  supply?: PictureSupply;
  view: SkyView;
  /** The canvas's pixels. */
  size: Vec2;
  /** The share of that width and height to compute. */
  scale: number;
  stars: boolean;
  /** Whether another picture will follow it. */
  isPreview: boolean;
}

export interface Painted {
  /** The milliseconds of work that a picture took, which may be known only after it has been shown. */
  took: Promise<number>;
}

/** A back end as the viewer sees it. It paints one shot at a time. */
export interface Painter {
  readonly backend: Backend;
  /** How long a preview should take, in milliseconds. */
  readonly previewTime: number;
  /** Whether it shows a preview before it knows that all went well. The next picture then fails in its place. */
  readonly runsAhead: boolean;
  readonly device?: GPUDevice;
  /** Calls `show` with the picture, which is good until that call returns. */
  paint(shot: Shot, signal: AbortSignal, show: (picture: OffscreenCanvas) => void): Promise<Painted>;
  destroy(): void;
}

/** The image that a shot bakes. It spans the canvas exactly, even where rounding leaves its texels not quite square. */
export function geometryOfShot({ view, size: [width, height], scale }: Shot): SkyGeometry {
  const whole = geometryOf({ layout: 'perspective', size: width, view: { ...view, roll: 0, aspect: width / height } });
  const scaled = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  return { ...whole, ...scaled, footprint: whole.footprint / scale, panels: [{ ...whole.panels[0], ...scaled }] };
}

/** Plans shots, and keeps the passes while only the direction changes. */
export class ShotPlanner {
  private resolved?: { key: string; supply?: PictureSupply; sky: ResolvedSky };
  private planned?: { key: string; sky: ResolvedSky; job: Job };

  /** An equal document gives the same object. */
  async resolve(document: ParsedSky, supply?: PictureSupply): Promise<ResolvedSky> {
    const key = JSON.stringify([document, registryRevision()]);
    if (key !== this.resolved?.key || supply !== this.resolved.supply)
      this.resolved = { key, supply, sky: await resolveSky(document, supply) };
    return this.resolved.sky;
  }

  async plan(sky: ResolvedSky, shot: Shot, output: Output): Promise<Job> {
    const geometry = geometryOfShot(shot);
    const key = `${geometry.footprint} ${output.stars}`;
    if (key !== this.planned?.key || sky !== this.planned.sky)
      this.planned = { key, sky, job: await planElements(sky, geometry, output) };
    const { width, height, panels } = geometry;
    return { ...this.planned.job, width, height, panels: turnedPanels(sky, panels) };
  }
}
