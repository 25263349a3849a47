import type { BakeOptions } from 'warpsky';
import type { SkyView } from 'warpsky/viewer';
import { durationText } from '../../../src/text/duration';
import { textButton } from '../ui/buttons';
import { openDialog } from '../ui/dialog';
import { clamp, element } from '../ui/dom';
import { slownessOf } from '../work/slowness';
import { nameOf, type Work } from '../work/work';

/** The window's pixels, of which the stage has most. */
function pictureOf({ fov }: SkyView): BakeOptions {
  const size = clamp(Math.round(innerWidth * devicePixelRatio), 1, 4096);
  return {
    layout: 'perspective',
    size,
    view: { fov: clamp(fov, 1, 170), aspect: clamp(innerWidth / innerHeight || 1, 0.2, 5) },
  };
}

/**
 * Asks before a sky that would take minutes to paint. Unless the user agrees, the result has its slow layers hidden,
 * so that closing the dialog loses nothing.
 */
export async function agreedTo(work: Work, view: SkyView): Promise<Work> {
  const slowness = slownessOf(work, pictureOf(view), clamp(navigator.hardwareConcurrency, 1, 16));
  if (!slowness) return work;
  const { seconds, isRefused, culprits, lightened } = slowness;
  const others = culprits.length - 1;
  const layers = `the layer “${nameOf(culprits[0].layer)}”${others ? ` and ${others} more` : ''}`;
  const matter = isRefused
    ? `This sky is too much to paint, because of ${layers}.`
    : `This sky would take about ${durationText(seconds)} to paint on this computer's CPU, because of ${layers}. A graphics card is quicker.`;
  const remedy = 'A hidden layer keeps all its options, so you can lower them and then show it again.';

  const hide = textButton('hidden', `Open with ${others ? 'them' : 'it'} hidden`, () => dialog.close(), 'primary');
  hide.autofocus = true;
  const paint = isRefused ? [] : [textButton('play', 'Paint it anyway', () => dialog.close('paint'))];
  const dialog = openDialog(
    'A slow sky',
    element('p', {}, matter),
    element('p', { className: 'note' }, remedy),
    element('footer', {}, element('p', { className: 'note' }), ...paint, hide),
  );
  await new Promise((resolve) => dialog.addEventListener('close', resolve));
  return dialog.returnValue === 'paint' ? work : lightened;
}
