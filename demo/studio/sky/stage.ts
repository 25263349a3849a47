import type { ParsedSky } from 'warpsky';
import { mountSky, type SkyView, type SkyViewer } from 'warpsky/viewer';
import { bounded } from '../../../src/hosts/viewer/view';
import { backend, BACKEND_NAMES } from '../backend';
import { amongStars, seenAt } from '../earth/turning';
import { filesOf, paintable } from '../pictures/supply';
import { isSame } from '../schema/schema';
import { textButton } from '../ui/buttons';
import { byId } from '../ui/dom';
import { showError, withdrawError } from '../ui/notice';
import { readView } from '../work/link';
import { recall, recallFor, remember, rememberFor } from '../work/preferences';
import type { Store } from '../work/store';
import { AHEAD, type Direction, type PictureIds } from '../work/work';
import { withDrafts } from './drafts';
import { mountHandles, type Projection } from './handles';
import { Panorama } from './panorama';

/** An upright screen needs a taller view to be wide enough for a subject. */
export const homeView = (): SkyView => ({ direction: AHEAD, fov: innerWidth < innerHeight ? 105 : 75 });

const PAINT_ERROR = 'The sky could not be painted';

const textOf = ({ direction, fov }: SkyView): string => [...direction, fov].join(',');

const viewOf = (skyId: string): SkyView | undefined => readView(String(recallFor('views', skyId)));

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
    onLayout: () => this.#announceMove(),
  });
  readonly #pictures = new Map<string, Blob>();
  #inViewer: [ParsedSky, PictureIds | undefined] | undefined;
  #viewer: SkyViewer | undefined;
  #view: SkyView;
  #skyId: string;
  #shown: { sky: ParsedSky; isDraft: boolean } | undefined;
  #isPanorama = recall('panorama') === true;
  readonly #moveListeners: (() => void)[] = [];

  constructor(store: Store) {
    this.#store = store;
    this.#skyId = store.work.id;
    this.#view = bounded(viewOf(this.#skyId) ?? readView(String(recall('view'))) ?? homeView());
    store.watch(() => this.#followSky());
    new ResizeObserver(() => this.#announceMove()).observe(byId('stage'));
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

  /** Between points on the stage and directions as they are seen. There is none before the first picture. */
  get projection(): Projection | undefined {
    return this.#viewer && (this.isPanorama ? this.#panorama : this.#viewer);
  }

  /** Where a new object should go to be seen. */
  get spot(): Direction {
    return amongStars(this.#store.preview, this.view.direction).map(Math.round) as Direction;
  }

  /** Calls the listener whenever the projection changes, so that what lies over the picture can keep its place. */
  onMove(listener: () => void): void {
    this.#moveListeners.push(listener);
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
    this.#announceMove();
  }

  /** Resolves at the first picture. */
  async start(): Promise<void> {
    const store = this.#store;
    // Pictures come with the first update, so that one which is refused cannot keep the viewer from starting.
    const viewer = await mountSky(byId('canvas') as HTMLCanvasElement, paintable(store.preview), {
      backend,
      pictures: this.#pictures,
      view: this.view,
      onView: (view) => this.#keepView(view),
      onError: (error) => showError(error, PAINT_ERROR),
      onStatus: () => this.#showStatus(),
    });
    viewer.setView(this.view);
    this.#viewer = viewer;
    const show = withDrafts(viewer.document, (sky, isDraft) => {
      this.#shown = { sky, isDraft };
      this.#showSky();
    });
    store.watch(() => show(paintable(store.preview, store.work.pictures)));
    this.onMove(
      mountHandles(store, {
        directionAt: (x, y) => amongStars(store.preview, this.projection!.directionAt(x, y)),
        pointOf: (direction) => this.projection!.pointOf(seenAt(store.preview, direction)),
      }),
    );
    this.#announceMove();
  }

  /** Undo and redo bring a sky back as it was last seen. */
  #followSky(): void {
    const { id } = this.#store.work;
    if (id === this.#skyId) return;
    rememberFor('views', this.#skyId, textOf(this.view));
    this.#skyId = id;
    const view = viewOf(id);
    if (view) this.look(view);
  }

  #keepView(view: SkyView): void {
    this.#view = bounded(view);
    remember('view', textOf(this.view));
    rememberFor('views', this.#skyId, textOf(this.view));
    this.#announceMove();
  }

  #announceMove(): void {
    for (const listener of this.#moveListeners) listener();
  }

  #showMode(): void {
    this.#toggle.ariaPressed = String(document.body.classList.toggle('panoramic', this.isPanorama));
  }

  /** Only the picture in sight follows the edits. */
  #showSky(): void {
    if (!this.#shown) return;
    const { pictures } = this.#store.work;
    if (this.isPanorama) this.#panorama.show(this.#shown.sky, pictures);
    else this.#updateViewer(this.#shown.sky, pictures);
    this.#showStatus();
  }

  #updateViewer(sky: ParsedSky, ids: PictureIds | undefined): void {
    // The viewer paints a sky that has pictures at every update, and a click on a layer must not blur it.
    if (ids && isSame([sky, ids], this.#inViewer)) return;
    this.#inViewer = [sky, ids];
    this.#pictures.clear();
    for (const [name, file] of filesOf(ids)) this.#pictures.set(name, file);
    this.#viewer!.update(sky);
  }

  #showStatus(): void {
    if (!this.#viewer || !this.#shown) return;
    const { final } = this.isPanorama ? this.#panorama : this.#viewer;
    if (final) withdrawError(PAINT_ERROR);
    showStatus(BACKEND_NAMES[this.#viewer.backend], final && !this.#shown.isDraft);
  }
}
