// Between the names in a sky and the files on the shelf.
import type { ParsedSky } from 'warpsky';
import { picturesIn } from '../../../src/document/pictures';
import { layerSchema } from '../schema/schema';
import { skyOf, type Layer, type PictureIds, type Work } from '../work/work';
import { pictureWithId } from './shelf';

export const idOf = (ids: PictureIds = {}, name: string): string | undefined =>
  Object.hasOwn(ids, name) ? ids[name] : undefined;

export const fileOf = (ids: PictureIds | undefined, name: string): Blob | undefined => pictureWithId(idOf(ids, name));

/** The files that are at hand, by name. */
export const filesOf = (ids: PictureIds = {}): [name: string, file: Blob][] =>
  Object.keys(ids).flatMap((name): [string, Blob][] => (fileOf(ids, name) ? [[name, fileOf(ids, name)!]] : []));

/** Each once, with those of hidden layers. */
export const namesIn = (work: Work): string[] => [...new Set(picturesIn(skyOf(work)).map(({ name }) => name))];

export const missingFrom = (work: Work): string[] => namesIn(work).filter((name) => !fileOf(work.pictures, name));

export const quoted = (names: string[]): string =>
  new Intl.ListFormat('en-GB').format(names.map((name) => `“${name}”`));

/** The layer's options that name pictures, each with one name or several. */
export function pictureOptionsOf(layer: Layer): [key: string, names: string | string[]][] {
  const { properties } = layerSchema(layer.type);
  return Object.entries(layer).filter(([key, value]) => value && properties![key]?.control === 'picture');
}

/** What can be painted: a layer goes without a picture that is missing, or is hidden if it needs that. */
export function paintable(sky: ParsedSky, ids?: PictureIds): ParsedSky {
  const layers = sky.layers.map((layer) => {
    const changes = pictureOptionsOf(layer)
      .filter(([, names]) => [names].flat().some((name) => !fileOf(ids, name)))
      .map(([key]) => (layerSchema(layer.type).required?.includes(key) ? ['hidden', true] : [key, undefined]));
    return { ...layer, ...Object.fromEntries(changes) };
  });
  return { ...sky, layers };
}
