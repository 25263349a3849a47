import type { ParsedSky } from 'warpsky';
import { mountSky, type SkyView, type SkyViewer } from 'warpsky/viewer';
import { bounded } from '../../../src/hosts/viewer/view';
import { backend, BACKEND_NAMES } from '../backend';
import { amongStars, seenAt } from '../earth/turning';
import { textButton } from '../ui/buttons';
import { byId } from '../ui/dom';
import { showError } from '../ui/notice';
import { readView } from '../work/link';
import { recall, remember } from '../work/preferences';
import type { Store } from '../work/store';
import { AHEAD, type Direction } from '../work/work';
import { withDrafts } from './drafts';
import { mountHandles, type Projection } from './handles';
import { Panorama } from './panorama';

/** An upright screen needs a taller view to be wide enough for a subject. */
export const homeView = (): SkyView => ({ direction: AHEAD, fov: innerWidth < innerHeight ? 105 : 75 });

function showStatus(name: string, isFinal: boolean): void {
  const status = byId('backend');
  // Writing the same name again would make a screen reader repeat it.
  if (status.textContent !== name) status.textContent = name;
  status.dataset.final = String(isFinal);
}

/** The sky through a camera, or as a panorama. The camera can be aimed before the first picture arrives. */
export class Stage {
  readonly #store: Store;
  readonly #toggle = textButton('panorama', 'Panorama', () => this.showPanorama(!this.isPanorama), 'quiet');
  readonly #panorama = new Panorama({
    onPick: (direction) => this.turnTo(direction),
    onStatus: () => this.#showStatus(),
    onLayout: () => this.#placeHandles(),
  });
  #viewer: SkyViewer | undefined;
  #view = bounded(readView(String(recall('view'))) ?? homeView());
  #shown: { sky: ParsedSky; isDraft: boolean } | undefined;
  #isPanorama = recall('panorama') === true;
  #placeHandles = (): void => {};

  constructor(store: Store) {
    this.#store = store;
    this.#toggle.title = 'See the whole sphere at once (P)';
    byId('stage-tools').append(this.#toggle);
    this.#showMode();
  }

  get view(): SkyView {
    return this.#view;
  }

  get isPanorama(): boolean {
    return this.#isPanorama;
  }

  /** Where a new object should go to be seen. */
  get spot(): Direction {
    return amongStars(this.#store.preview, this.view.direction).map(Math.round) as Direction;
  }

  /** Aims the camera. A panorama stays in sight. */
  look(change: Partial<SkyView> = homeView()): void {
    if (!this.isPanorama) this.#viewer?.setView(bounded({ ...this.view, ...change }));
    this.#keepView({ ...this.view, ...change });
  }

  /** Aims the camera, and shows what it sees. */
  turnTo(direction: Direction): void {
    this.look({ direction });
    this.showPanorama(false);
  }

  showPanorama(isShown: boolean): void {
    if (isShown === this.isPanorama) return;
    remember('panorama', (this.#isPanorama = isShown));
    this.#showMode();
    if (!isShown) {
      this.#panorama.hide();
      this.#viewer?.setView(this.view);
    }
    this.#showSky();
    this.#placeHandles();
  }

  /** Resolves at the first picture. */
  async start(): Promise<void> {
    const store = this.#store;
    const viewer = await mountSky(byId('canvas') as HTMLCanvasElement, store.preview, {
      backend,
      view: this.view,
      onView: (view) => this.#keepView(view),
      onError: (error) => showError(error, 'The sky could not be painted'),
      onStatus: () => this.#showStatus(),
    });
    viewer.setView(this.view);
    this.#viewer = viewer;
    const show = withDrafts(viewer.document, (sky, isDraft) => {
      this.#shown = { sky, isDraft };
      this.#showSky();
    });
    store.watch(() => show(store.preview));
    const projection = (): Projection => (this.isPanorama ? this.#panorama : viewer);
    this.#placeHandles = mountHandles(store, {
      directionAt: (x, y) => amongStars(store.preview, projection().directionAt(x, y)),
      pointOf: (direction) => projection().pointOf(seenAt(store.preview, direction)),
    });
  }

  #keepView(view: SkyView): void {
    this.#view = bounded(view);
    remember('view', [...this.view.direction, this.view.fov].join(','));
    this.#placeHandles();
  }

  #showMode(): void {
    this.#toggle.ariaPressed = String(document.body.classList.toggle('panoramic', this.isPanorama));
  }

  /** Only the picture in sight follows the edits. */
  #showSky(): void {
    if (!this.#shown) return;
    if (this.isPanorama) this.#panorama.show(this.#shown.sky);
    else this.#viewer!.update(this.#shown.sky);
    this.#showStatus();
  }

  #showStatus(): void {
    if (!this.#viewer || !this.#shown) return;
    const { final } = this.isPanorama ? this.#panorama : this.#viewer;
    showStatus(BACKEND_NAMES[this.#viewer.backend], final && !this.#shown.isDraft);
  }
}
