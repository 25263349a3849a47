import { NoToneMapping, type Material } from 'three';
import type { ToneMapping } from '../scene/options';
import { isClassic, type Renderer } from './renderer';

/** The result says, before each draw of a sharp sky, whether it should apply warpsky's curve itself. */
export function curveChooser(renderer: Renderer, mode: ToneMapping): (material: Material) => boolean {
  // WebGLRenderer hides its tone mapping during some passes, so it is also noted between frames.
  let noted = renderer.toneMapping;
  const note = (): void => void (noted = renderer.toneMapping);
  return (material) => {
    if (mode === 'none') return false;
    queueMicrotask(note);
    const target = renderer.getRenderTarget();
    const isFinal = isClassic(renderer) && (!target || 'isXRRenderTarget' in target);
    const isInPlace = mode === 'sky' && isFinal;
    material.toneMapped = !isInPlace;
    return (
      isInPlace ||
      (renderer.toneMapping === NoToneMapping && (isFinal || noted === NoToneMapping || !isClassic(renderer)))
    );
  };
}
