// The pictures that a document names.
import type { NamedPicture } from '../pictures/supply';
import { typeOf } from './registry';
import type { AnySky } from './sky';

export interface DocumentPicture extends NamedPicture {
  /** Whether its layer is hidden, so that a bake does not need it. */
  isHidden: boolean;
}

/** Each `path` is from the document's root. A name may come more than once. */
export const picturesIn = ({ layers }: AnySky): DocumentPicture[] =>
  layers.flatMap((layer, i) =>
    (typeOf(layer).picturesOf?.(layer) ?? []).map((picture) => ({
      ...picture,
      path: `layers[${i}].${picture.path}`,
      isHidden: layer.hidden,
    })),
  );
