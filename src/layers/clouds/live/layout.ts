// Shares a keyframe's texels out among the maps of wgsl/layers/clouds/live/layout.wgsl.
import type { Rectangle } from '../../../job/job';
import { clamp } from '../../../math/vector';
import { PROBE_TEXELS } from './probe';

/** The widest keyframe has this many columns for each texel of a cube's edge. Widths are multiples of the step. */
const [COLUMNS, WIDTH_STEP] = [1.125, 32];
/** For each column: the rows of the two maps of light, and of the strip that has the depths and the shadows. */
const [LIGHT_ROWS, STRIP_ROWS] = [11 / 9, 7 / 18];
/** A side's rows are a multiple of its strips, each of which needs two. */
const STRIPS = 4;
const SHADOW_MAP = 4;

export interface KeyframeLayout {
  width: number;
  height: number;
  probeRows: number;
  /** In the shader's order. */
  maps: Rectangle[];
}

/** The rows of a map, or of each of its strips if its side has the band. */
export const rowsOf = ({ height }: Rectangle, map: number, band: number): number =>
  map < SHADOW_MAP && (map % 2 ? band < 0 : band > 0) ? height / STRIPS : height;

export const widestFor = (size: number): number => WIDTH_STEP * Math.ceil((COLUMNS * size) / WIDTH_STEP);

/** `detail` is a share of the widest keyframe's texels. */
export const widthFor = (size: number, detail: number): number =>
  WIDTH_STEP * Math.max(Math.floor((widestFor(size) * Math.sqrt(detail)) / WIDTH_STEP), 1);

function sidesOf(area: Rectangle, upperShare: number): Rectangle[] {
  const height = STRIPS * clamp(Math.round((area.height * upperShare) / STRIPS), 2, area.height / STRIPS - 2);
  return [
    { ...area, height },
    { ...area, y: area.y + height, height: area.height - height },
  ];
}

/** `upperShare` is the share of the rows that look above the horizon. */
export function layoutOf(width: number, upperShare = 0.5): KeyframeLayout {
  const probeRows = Math.ceil(PROBE_TEXELS / width);
  const [lightRows, stripRows] = [LIGHT_ROWS, STRIP_ROWS].map(
    (share) => STRIPS * Math.max(Math.round((share * width) / STRIPS), 4),
  );
  const y = probeRows + lightRows;
  const maps = [
    ...sidesOf({ x: 0, y: probeRows, width, height: lightRows }, upperShare),
    ...sidesOf({ x: stripRows, y, width: width - stripRows, height: stripRows }, upperShare),
    { x: 0, y, width: stripRows, height: stripRows },
  ];
  return { width, height: y + stripRows, probeRows, maps };
}

/** The narrowest keyframe has the most rows of probe, and in a tiny sky the most in all. */
export const roomFor = (size: number): { width: number; height: number } => ({
  width: widestFor(size),
  height: Math.max(layoutOf(widestFor(size)).height, layoutOf(WIDTH_STEP).height),
});
