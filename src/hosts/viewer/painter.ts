import type { Backend } from '../../bake/backend';
import type { Job } from '../../job/job';
import type { Vec2 } from '../../math/vector';
import type { ParsedSky } from '../../document/document';
import { geometryOf, type SkyGeometry } from '../../planner/layouts';
import { observed, type ObservedSky } from '../../planner/observed';
import { planSky, type Output } from '../../planner/plan';
import type { SkyView } from './view';

/** One picture of the sky. */
export interface Shot {
  document: ParsedSky;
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
  private key = '';
  private job?: Job;
  /** That of the last shot. */
  sky?: ObservedSky;

  async plan(shot: Shot, output: Output): Promise<Job> {
    const geometry = geometryOfShot(shot);
    const key = JSON.stringify([shot.document, geometry.footprint, output.stars]);
    if (key !== this.key) {
      const sky = await observed(shot.document);
      [this.job, this.sky, this.key] = [await planSky(sky, geometry, output), sky, key];
    }
    const { width, height, panels } = geometry;
    return { ...this.job!, width, height, panels: this.sky!.outlook?.turn(panels) ?? panels };
  }
}
