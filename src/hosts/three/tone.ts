import { NoToneMapping, type Material } from 'three';
import type { ToneMapping } from '../scene/options';
import { destinationOf } from './destination';
import { intercept, type Unhook } from './hooks';
import { isClassic, type Renderer } from './renderer';

interface Watch {
  /** Whether the app has tone mapping on. */
  isOn: boolean;
  skies: number;
  unhook?: Unhook;
}

const watches = new WeakMap<Renderer, Watch>();

/** Post-processing turns a renderer's tone mapping off while it draws the scene, and on again before any microtask runs. */
function watchToneMapping(renderer: Renderer): Watch {
  const watch = watches.get(renderer) ?? { isOn: false, skies: 0 };
  const note = (): void => void (watch.isOn = renderer.toneMapping !== NoToneMapping);
  watches.set(renderer, watch);
  if (watch.skies++ === 0) {
    watch.isOn = false;
    watch.unhook = intercept(renderer, 'toneMapping', (assigned) => {
      if (assigned === NoToneMapping) queueMicrotask(note);
      else watch.isOn = true;
      return assigned;
    });
  }
  return watch;
}

/** Decides whether a sharp sky applies warpsky's curve itself. */
export class CurveChooser {
  private readonly watch: Watch;

  constructor(
    private readonly renderer: Renderer,
    private readonly mode: Exclude<ToneMapping, 'none'>,
  ) {
    this.watch = watchToneMapping(renderer);
  }

  /** For the draw that is about to be made with `material`. */
  usesCurve(material: Material): boolean {
    const { renderer } = this;
    const isOnScreen = destinationOf(renderer) === 'screen';
    const isInPlace = this.mode === 'sky' && isOnScreen && isClassic(renderer);
    material.toneMapped = !isInPlace;
    if (isInPlace) return true;
    // WebGPURenderer draws to the canvas with no target between only when something else makes its output.
    const isRenderersOwnOutput = isOnScreen && (isClassic(renderer) || renderer.getRenderTarget() !== null);
    return isRenderersOwnOutput ? renderer.toneMapping === NoToneMapping : !this.watch.isOn;
  }

  destroy(): void {
    if (--this.watch.skies === 0) this.watch.unhook!();
  }
}
