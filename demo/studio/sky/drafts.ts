import type { ParsedSky } from 'warpsky';
import { typeOf } from '../../../src/document/registry';

/** Raising a count only adds fainter stars, so a draft has the brightest ones in their places. */
const DRAFT_STARS = 15_000;
const REST_MS = 250;

const starsOf = ({ seed, layers }: ParsedSky): string =>
  JSON.stringify([seed, layers.filter((layer) => typeOf(layer).starsOf)]);

export const draftOf = (sky: ParsedSky): ParsedSky => ({
  ...sky,
  layers: sky.layers.map((layer) =>
    typeOf(layer).starsOf && 'count' in layer ? { ...layer, count: Math.min(layer.count, DRAFT_STARS) } : layer,
  ),
});

/** Listing every star holds up the page, so while the stars keep changing, skies pass on with few of them. */
export function withDrafts(
  first: ParsedSky,
  show: (sky: ParsedSky, isDraft: boolean) => void,
): (sky: ParsedSky) => void {
  let listed: string | undefined = starsOf(first);
  let timer: number | undefined;
  const showWhole = (sky: ParsedSky): void => {
    listed = starsOf(sky);
    show(sky, false);
  };
  return (sky) => {
    clearTimeout(timer);
    if (starsOf(sky) === listed) return showWhole(sky);
    listed = undefined;
    show(draftOf(sky), true);
    timer = window.setTimeout(() => showWhole(sky), REST_MS);
  };
}
