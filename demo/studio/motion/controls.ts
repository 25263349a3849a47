// What the controls of a world and of a traveller share.
import { box, element, isTyping, uniqueId } from '../ui/dom';
import { icon } from '../ui/icons';
import { attempt } from '../ui/notice';
import type { Store } from '../work/store';
import type { Work } from '../work/work';

/** A slow frame, or a tab that was out of sight, must not make the sky leap. In seconds. */
const LONGEST_FRAME = 0.5;

export interface Slider {
  element: HTMLElement;
  show(value: number, reading: string, most?: number): void;
}

export function slider(label: string, [min, max, step]: number[], change: (value: number) => void): Slider {
  const input = element('input', { type: 'range', id: uniqueId(), ariaLabel: label });
  Object.assign(input, { min, max, step, oninput: () => attempt(() => change(input.valueAsNumber)) });
  const output = element('span', { className: 'reading' });
  return {
    element: box('line slide', element('label', { htmlFor: input.id }, label), input, output),
    show(value, reading, most = max) {
      Object.assign(input, { max: most, value });
      input.style.setProperty('--to', `${(100 * (input.valueAsNumber - min)) / (most - min)}%`);
      output.textContent = input.ariaValueText = reading;
    },
  };
}

/** A button that keeps the work moving, as one step of history, until it is pressed again or anything else is edited. */
export function playButton(store: Store, later: (seconds: number) => Work, onStart?: () => void): HTMLButtonElement {
  const button = element('button', { type: 'button' });
  let frame: number | undefined;
  function show(): void {
    const [symbol, label] = frame ? (['pause', 'Pause'] as const) : (['play', 'Play'] as const);
    button.replaceChildren(icon(symbol), element('span', {}, (button.ariaLabel = label)));
  }
  function stop(): void {
    if (frame) cancelAnimationFrame(frame);
    frame = undefined;
    show();
  }
  function run(first: Work, own: Work, since: number): void {
    frame = requestAnimationFrame(() => {
      const now = performance.now();
      frame = undefined;
      if (store.work === own)
        attempt(() => {
          const next = later(Math.min((now - since) / 1000, LONGEST_FRAME));
          if (own === first) store.commit(next);
          else store.amend(next);
          run(first, store.work, now);
        });
      if (!frame) show();
    });
  }
  button.onclick = () => {
    if (frame) return stop();
    onStart?.();
    run(store.work, store.work, performance.now());
    show();
  };
  // Each frame would write over what is being typed.
  addEventListener('focusin', ({ target }) => frame && isTyping(target) && stop());
  show();
  return button;
}
