import { isConstellations } from '../../../src/layers/constellations';
import type { Stage } from '../sky/stage';
import { byId } from '../ui/dom';
import { showError } from '../ui/notice';
import type { Store } from '../work/store';
import type { Direction } from '../work/work';
import { arcsOf, fadeOfLines, pathOf, risenArcs } from './figures';

const loadArcs = async (): Promise<Direction[][]> =>
  arcsOf(JSON.parse((await import('d3-celestial/data/constellations.lines.json?raw')).default));

/** Draws the constellations' lines over the picture while moonlight, twilight or day hides the layer's own. */
export function mountChart(store: Store, stage: Stage): void {
  const chart = byId('chart');
  let arcs: Promise<Direction[][]> | undefined;
  let risen: Direction[][] = [];
  let frame = 0;

  function draw(): void {
    const { projection, isPanorama } = stage;
    if (!projection) return;
    const isSeam = (a: Direction, b: Direction): boolean => isPanorama && Math.abs(a[0] - b[0]) > 180;
    const path = pathOf(risen, (direction) => projection.pointOf(direction), isSeam);
    chart.querySelector('path')!.setAttribute('d', path);
  }
  function drawSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  }
  async function follow(): Promise<void> {
    const sky = store.preview;
    const lines = sky.layers.find(isConstellations);
    const fade = lines && !lines.hidden && lines.brightness > 0 ? fadeOfLines(sky) : 0;
    chart.hidden = !fade;
    if (!fade) return;
    Object.assign(chart.style, { opacity: fade, color: lines!.colour });
    risen = risenArcs(await (arcs ??= loadArcs()), sky);
    drawSoon();
  }
  store.watch(() => void follow().catch((error) => showError(error, 'The lines could not be drawn')));
  stage.onMove(() => chart.hidden || drawSoon());
}
