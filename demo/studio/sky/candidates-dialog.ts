import { backend } from '../backend';
import { Baker } from '../files/baker';
import { paintable } from '../pictures/supply';
import { textButton } from '../ui/buttons';
import { openDialog } from '../ui/dialog';
import { box, clamp, element } from '../ui/dom';
import { addGridKeys } from '../ui/grid-keys';
import { attempt, messageOf } from '../ui/notice';
import { skyOf, type Work } from '../work/work';
import { BATCH, Candidates, type Candidate } from './candidates';
import { draftOf } from './drafts';
import { recipeForm } from './recipe-form';
import type { Shuffler } from './shuffler';

const CAMERA = { fov: 70, aspect: 3 / 2 };
const WIDEST_PICTURE = 360;

const candidates = new Candidates();

function showPicture(card: HTMLElement, picture: Blob | undefined): void {
  card.ariaBusy = String(!picture);
  if (!picture) return;
  const image = element('img', { src: URL.createObjectURL(picture), alt: '', draggable: false });
  image.onload = image.onerror = () => URL.revokeObjectURL(image.src);
  card.prepend(image);
}

/** A grid of new skies to pick from, whose pictures arrive one by one. */
export function openCandidatesDialog(shuffler: Shuffler): void {
  const life = new AbortController();
  const baker = new Baker();
  const grid = element('div', { className: 'candidates', role: 'group', ariaLabel: 'Skies' });
  const status = element('p', { className: 'note', role: 'status' });
  let cards = new Map<Candidate, HTMLElement>();
  let turn = new AbortController();
  let painting = Promise.resolve();

  const workOf = (candidate: Candidate): Work => (candidate.work ??= shuffler.compose(candidate.seed));

  function cardFor(candidate: Candidate): HTMLElement {
    const onclick = (): void => {
      dialog.close();
      attempt(() => shuffler.take(workOf(candidate)));
    };
    const card = element('button', { type: 'button', onclick }, element('span', {}, candidate.seed));
    showPicture(card, candidate.picture);
    return card;
  }

  function say(message: string, failed = false): void {
    status.textContent = message;
    status.classList.toggle('bad', failed);
  }

  async function paint(signal: AbortSignal): Promise<void> {
    try {
      for (let next; !signal.aborted && (next = candidates.waiting);) {
        const card = cards.get(next)!;
        const size = clamp(Math.round(card.clientWidth * devicePixelRatio), 24, WIDEST_PICTURE);
        const view = { ...CAMERA, direction: shuffler.direction };
        const { pictures } = workOf(next);
        const options = { layout: 'perspective', size, view, backend, signal, pictures } as const;
        next.picture = await baker.export(draftOf(paintable(skyOf(workOf(next)), pictures)), options);
        showPicture(card, next.picture);
      }
    } catch (error) {
      if (!signal.aborted) say(messageOf(error), true);
    }
  }

  function show(): void {
    cards = new Map(candidates.list.map((candidate) => [candidate, cards.get(candidate) ?? cardFor(candidate)]));
    grid.replaceChildren(...cards.values());
    setTabStop(newest());
    newest().scrollIntoView({ block: 'start' });
    say(shuffler.hasLocks ? 'Each keeps your locked layers.' : 'Pick one. You can undo it.');
    turn.abort();
    const { signal } = (turn = new AbortController());
    painting = painting.then(() => paint(signal));
  }

  const newest = (): HTMLElement => cards.get(candidates.list.at(-BATCH)!)!;
  const setTabStop = addGridKeys(grid);
  const more = textButton('plus', 'More', () => {
    candidates.addBatch();
    show();
  });
  const dialog = openDialog('Browse skies', grid, element('footer', {}, status, more));
  dialog.classList.add('browser');
  dialog.querySelector('h2')!.after(box('terms', recipeForm(shuffler, life.signal)));
  dialog.addEventListener('close', () => {
    life.abort();
    turn.abort();
    baker.close();
  });
  shuffler.watch(() => {
    candidates.setTerms(shuffler.terms);
    show();
  }, life.signal);
  newest().focus();
}
