import { parseSky, type ParsedSky } from 'warpsky';
import { picturesIn } from '../../../src/document/pictures';
import { typeOf } from '../../../src/document/registry';
import { asSeen } from '../../../src/document/seen';
import { layoutOf } from '../../../src/layers/image';
import { isObserver } from '../../../src/layers/observer';
import { isWorld } from '../../../src/layers/world';
import { angleBetween, degrees, toVector } from '../../../src/math/directions';
import { withoutDefaults } from '../schema/defaults';
import { inWords } from '../schema/labels';
import { skySchema } from '../schema/schema';
import { allPresets } from './presets';
import type { Recipe } from './recipe';
import { randomId } from './seeds';

export type Layer = ParsedSky['layers'][number];
export type Direction = [azimuth: number, elevation: number];

/** A layer, with what the studio knows about it and the document does not. */
export interface Row {
  id: number;
  locked: boolean;
  layer: Layer;
}

/** Which file each of a sky's pictures is, by its name. A name that is not here is missing. */
export type PictureIds = Record<string, string>;

/** What undo brings back and autosave keeps. It is never changed in place. */
export interface Work {
  /** The same for every edit of one sky. A preset, a shuffle, a file or a link starts another. */
  id: string;
  settings: Omit<ParsedSky, 'layers'>;
  /** From the back to the front. */
  rows: Row[];
  pictures?: PictureIds;
  /** What it started from. */
  origin: { preset?: string; file?: string; seed?: string; recipe?: Recipe };
}

/** Where presets and random skies put their subject. */
export const AHEAD: Direction = [0, 20];

const NEWEST_VERSION = 2;

let lastId = 0;
export const newRow = (layer: Layer): Row => ({ id: ++lastId, locked: false, layer });

export function workFrom(document: unknown, origin: Work['origin'] = {}): Work {
  // `$schema` may be a path on the author's computer, which links and code must not give away.
  const { layers, $schema: _schema, ...settings } = parseSky(document);
  return { id: randomId(), settings, rows: layers.map(newRow), origin };
}

export const skyOf = ({ settings, rows }: Work): ParsedSky => ({ ...settings, layers: rows.map(({ layer }) => layer) });

/** The document as a person would write it. */
export const briefSkyOf = (work: Work): ParsedSky => withoutDefaults(skySchema, skyOf(work), work.settings.version);

/** The work with its defaults filled in, or an InputError. What is added or reset gets today's, whatever its version. */
export function checked(work: Work): Work {
  const { layers, ...settings } = parseSky({ ...skyOf(work), version: NEWEST_VERSION });
  const names = picturesIn({ ...settings, layers }).map(({ name }) => name);
  const used = Object.entries(work.pictures ?? {}).filter(([name]) => names.includes(name));
  return {
    ...work,
    settings: { ...settings, version: work.settings.version },
    rows: work.rows.map((row, i) => ({ ...row, layer: layers[i] })),
    pictures: used.length ? Object.fromEntries(used) : undefined,
  };
}

/** The preset whose caption a sky carries as its name. */
export const captionedPreset = ({ name }: Work['settings']): string | undefined =>
  Object.entries(allPresets).find(([, preset]) => name && preset.name === name)?.[0];

export const hasLocks = ({ rows }: Work): boolean => rows.some(({ locked }) => locked);

export const nameOf = (layer: Layer): string => layer.name || inWords(layer.type);

export const directionOf = (layer: Layer): Direction | undefined =>
  'direction' in layer ? layer.direction : undefined;

/** A user's own layer may have an option of any name. */
export const isPicture = (layer: Layer): layer is Extract<Layer, { src: unknown }> =>
  'src' in layer && Boolean(typeOf(layer).picturesOf);

export const isTraveller = (layer: Layer): boolean => 'velocity' in layer && Boolean(typeOf(layer).viewpointOf);

/** A panorama or a cube. */
export const isPictureAllRound = (layer: Layer): boolean => isPicture(layer) && layoutOf(layer) !== 'flat';

/** The angle across a layer that is one object in the sky, such as a galaxy. */
export const sizeOf = (layer: Layer): number | undefined =>
  'direction' in layer && 'size' in layer && !isPictureAllRound(layer) ? layer.size : undefined;

/** In degrees. */
export const separation = (a: Direction, b: Direction): number => degrees(angleBetween(toVector(a), toVector(b)));

/** Stands in for the size of a layer that is all round the viewer. */
const REACHES: Record<string, number> = { stars: -Infinity, backdrop: -Infinity, inside: 180 };

/** The layer that the sky is most likely about: the object that reaches furthest over the view ahead. */
export function subjectOf(work: Work): Row | undefined {
  const [{ rows }, { layers }] = [work, asSeen(skyOf(work))];
  const reach = (row: Row): number => {
    const layer = layers[rows.indexOf(row)];
    const direction = directionOf(layer);
    if (!direction) return isObserver(layer) || isWorld(layer) ? Infinity : -Infinity;
    return (REACHES[layer.type] ?? sizeOf(layer) ?? 0) - separation(direction, AHEAD);
  };
  return rows.reduce<Row | undefined>((best, row) => (!best || reach(row) > reach(best) ? row : best), undefined);
}
