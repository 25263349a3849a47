import type { ParsedSky } from 'warpsky';
import { backend } from '../backend';
import { Baker } from '../files/baker';
import { isSame } from '../schema/schema';
import { byId, clamp, element } from '../ui/dom';
import type { Point } from '../ui/gestures';
import { Refiner } from '../ui/refiner';
import type { Direction, PictureIds } from '../work/work';
import type { Projection } from './handles';

const BUDGET = { previewMs: 100, fewestPixels: 20_000, mostPixels: 2048 * 1024 };

interface Listeners {
  onPick(direction: Direction): void;
  onStatus(): void;
  /** Its picture has moved or changed size. */
  onLayout(): void;
}

/** The whole sphere as one picture, with azimuth 0 in the middle. */
export class Panorama implements Projection {
  final = false;
  readonly #area = byId('panorama');
  readonly #canvas = element('canvas', { role: 'img', ariaLabel: 'The whole sky, as a panorama' });
  readonly #refiner: Refiner;
  #baker: Baker | undefined;
  #sky: ParsedSky | undefined;
  #pictures: PictureIds | undefined;

  constructor({ onPick, onStatus, onLayout }: Listeners) {
    this.#area.append(this.#canvas, element('p', { className: 'note' }, 'Pick a point to look there.'));
    this.#refiner = new Refiner(
      BUDGET,
      (pixels, _, signal) => this.#paint(pixels, signal),
      (isBusy) => {
        this.final = !isBusy;
        onStatus();
      },
    );
    this.#canvas.onclick = ({ clientX, clientY }) => {
      const { left, top } = byId('stage').getBoundingClientRect();
      onPick(this.directionAt(clientX - left, clientY - top));
    };
    new ResizeObserver(onLayout).observe(this.#area);
    new ResizeObserver(() => this.#sky && this.#refiner.draw()).observe(this.#canvas);
  }

  show(sky: ParsedSky, pictures?: PictureIds): void {
    if (isSame([sky, pictures], [this.#sky, this.#pictures])) return;
    [this.#sky, this.#pictures] = [sky, pictures];
    this.#area.hidden = false;
    this.#refiner.draw();
  }

  hide(): void {
    this.#sky = undefined;
    this.#area.hidden = true;
    this.#refiner.stop();
    // The sky may be another by the next time.
    this.#canvas.getContext('2d')!.clearRect(0, 0, this.#canvas.width, this.#canvas.height);
  }

  directionAt(x: number, y: number): Direction {
    const { left, top, width, height } = this.#frame;
    return [360 * ((x - left) / width - 0.5), clamp(180 * (0.5 - (y - top) / height), -90, 90)];
  }

  pointOf([azimuth, elevation]: Direction): Point {
    const { left, top, width, height } = this.#frame;
    const turns = azimuth / 360 - Math.round(azimuth / 360);
    return [left + width * (0.5 + turns), top + height * (0.5 - elevation / 180)];
  }

  /** The picture's place on the stage. */
  get #frame(): DOMRect {
    const [own, stage] = [this.#canvas, byId('stage')].map((each) => each.getBoundingClientRect());
    return new DOMRect(own.left - stage.left, own.top - stage.top, own.width, own.height);
  }

  async #paint(mostPixels: number, signal: AbortSignal): Promise<void> {
    const canvas = this.#canvas;
    const wanted = Math.min(canvas.clientWidth * devicePixelRatio, Math.sqrt(2 * mostPixels));
    const quarter = Math.max(Math.round(wanted / 4), 1);
    const options = { layout: 'equirect', size: 4 * quarter, backend, signal, pictures: this.#pictures } as const;
    const picture = await createImageBitmap(await (this.#baker ??= new Baker()).export(this.#sky!, options));
    if (!signal.aborted) {
      [canvas.width, canvas.height] = [picture.width, picture.height];
      // An exported panorama has azimuth 0 a quarter of the way across.
      for (const x of [quarter, -3 * quarter]) canvas.getContext('2d')!.drawImage(picture, x, 0);
    }
    picture.close();
  }
}
