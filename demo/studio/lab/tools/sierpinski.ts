import type { ParsedField } from 'warpsky/fields';
import { iconButton } from '../../ui/buttons';
import { box, element } from '../../ui/dom';
import { icon } from '../../ui/icons';
import { Pane, type Scene } from '../pane';
import { fitted, panAndZoom } from '../plane';
import type { Bench, PlaneField, Tool } from '../tool';

type Sierpinski = Extract<ParsedField, { kind: 'sierpinski' }>;

const BUILD_MS = 8000;

export const sierpinski: Tool<Sierpinski> = {
  title: 'Sierpinski',
  icon: 'triangle',
  about:
    'A triangle of depth n is three of depth n − 1. They appear here in the order that the recursion reaches them.',
  omit: ['triangles'],
  first: {
    kind: 'sierpinski',
    depth: 6,
    origin: [-1.5, -1.3],
    height: 2.598,
    supersample: { k: 2 },
    domain: { type: 'rect', size: [3.3, 3.1] },
  },
  mount(bench) {
    /** How much of the triangle is drawn, from 0 to 1. */
    let share = 1;
    let frame = 0;
    const total = (): number => 3 ** (bench.field.depth - 1);
    const drawn = (): number => Math.round(share * total());
    const scene: Scene = (size) => ({ field: fitted({ ...bench.field, triangles: drawn() }, size) });
    const pane = new Pane('Sierpinski triangle', scene, bench.signal);
    panAndZoom(pane, bench as Bench<PlaneField>);

    const slider = element('input', { type: 'range', ariaLabel: 'Triangles drawn' });
    const count = element('output', { ariaLive: 'off' });
    const button = iconButton('play', 'Play', () => (frame ? pause() : play()));
    function show(): void {
      Object.assign(slider, { max: total(), value: drawn() });
      slider.style.setProperty('--to', `${100 * share}%`);
      count.textContent = `${drawn()} / ${total()}`;
      pane.draw();
    }
    function setPlaying(isPlaying: boolean): void {
      button.title = button.ariaLabel = isPlaying ? 'Pause' : 'Play';
      button.replaceChildren(icon(isPlaying ? 'pause' : 'play'));
    }
    function pause(): void {
      cancelAnimationFrame(frame);
      frame = 0;
      setPlaying(false);
    }
    function play(): void {
      const start = performance.now() - (share % 1) * BUILD_MS;
      const advance = (): void => {
        const before = drawn();
        share = Math.min((performance.now() - start) / BUILD_MS, 1);
        if (drawn() !== before) show();
        if (share < 1) frame = requestAnimationFrame(advance);
        else pause();
      };
      setPlaying(true);
      advance();
    }
    slider.oninput = () => {
      pause();
      share = slider.valueAsNumber / total();
      show();
    };
    bench.signal.addEventListener('abort', pause);
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) play();
    return {
      element: box('panes single', pane.element),
      controls: box('player', button, slider, count),
      show,
      // While it plays, how far it has got is chance.
      fieldShown: () => (frame || share === 1 ? bench.field : { ...bench.field, triangles: drawn() }),
    };
  },
};
