import type { SkyView } from 'warpsky/viewer';
import { attempt } from '../ui/notice';
import { keptRows } from '../work/locks';
import { recall, remember } from '../work/preferences';
import { readRecipe, type Recipe } from '../work/recipe';
import { freshSeed } from '../work/seeds';
import { shuffled } from '../work/shuffle';
import type { Store } from '../work/store';
import { AHEAD, hasLocks, type Work } from '../work/work';
import type { Stage } from './stage';

/** Makes new skies in the chosen style and colours. Choosing them changes no sky, and is no step of history. */
export class Shuffler {
  readonly #store: Store;
  readonly #stage: Stage;
  readonly #changes = new EventTarget();
  #recipe = readRecipe(recall('recipe'));

  constructor(store: Store, stage: Stage) {
    this.#store = store;
    this.#stage = stage;
  }

  get recipe(): Recipe {
    return this.#recipe;
  }

  get hasLocks(): boolean {
    return hasLocks(this.#store.work);
  }

  /** Where the camera will point in a new sky. */
  get direction(): SkyView['direction'] {
    return this.hasLocks ? this.#stage.view.direction : AHEAD;
  }

  /** All but the seed that decides how a new sky looks. */
  get terms(): string {
    const { work } = this.#store;
    return JSON.stringify([
      this.recipe,
      this.direction,
      this.hasLocks && [work.settings, keptRows(work), work.pictures],
    ]);
  }

  choose(recipe: Recipe): void {
    remember('recipe', (this.#recipe = recipe));
    this.#changes.dispatchEvent(new Event('change'));
  }

  /** Calls the listener now, and after every choice. */
  watch(listener: () => void, signal?: AbortSignal): void {
    this.#changes.addEventListener('change', listener, { signal });
    listener();
  }

  compose(seed: string): Work {
    return shuffled(this.#store.work, seed, this.recipe);
  }

  shuffle(seed = freshSeed()): void {
    attempt(() => this.take(this.compose(seed)));
  }

  take(work: Work): void {
    this.#store.commit(work);
    if (!this.hasLocks) this.#stage.look();
  }
}
