// A double click or a held key is one action. By the second press a dialog has often opened or closed, so that it would
// land on something that the user has not seen.

const CONTROLS = 'button, a, summary';

/** Marks a button that people press several times in a row on purpose, such as Undo. */
export function repeatable(button: HTMLButtonElement): HTMLButtonElement {
  button.dataset.repeatable = '';
  return button;
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Call it before anything else listens to the window. */
export function ignoreRepeats(): void {
  /** What the first click of a run pressed. Text and sliders keep their double clicks. */
  let pressed: HTMLElement | null = null;
  const onMouse = (event: MouseEvent): void => {
    const control = (event.target as Element).closest<HTMLElement>(CONTROLS);
    // The browser counts the clicks of a run, by the system's settings. A click from a key has no count.
    if (event.detail === 1) pressed = control;
    if (event.detail < 2 || !pressed) return;
    if (control !== pressed || !('repeatable' in pressed.dataset)) swallow(event);
  };
  addEventListener('mousedown', onMouse, true);
  addEventListener('click', onMouse, true);
  // Space presses a button as it comes up, and so only once.
  addEventListener('keydown', (event) => event.repeat && event.key === 'Enter' && swallow(event), true);
}
