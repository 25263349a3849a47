// What pictures are called in a sky, and which files answer to those names.
import type { Layer, Work } from '../work/work';
import { idOf, namesIn, pictureOptionsOf } from './supply';

/** In the order of a cube's `src`. */
const FACES = [
  'px|posx|xpos|positivex|xp|right|rt',
  'nx|negx|xneg|negativex|xn|left|lf',
  'py|posy|ypos|positivey|yp|top|up',
  'ny|negy|yneg|negativey|yn|bottom|bot|down|dn',
  'pz|posz|zpos|positivez|zp|front|ft',
  'nz|negz|zneg|negativez|zn|back|bk',
].map((words) => new RegExp(` (${words}) `, 'g'));

export const baseName = (name: string): string => name.split(/[\\/]/).at(-1)!;

/** File systems differ in case, and in how they compose accents. */
export const folded = (name: string): string => name.normalize('NFC').toLowerCase();

function splitExtension(name: string): [stem: string, extension: string] {
  const [, stem, extension = ''] = /^(.*?)(\.\w{1,5})?$/s.exec(name)!;
  return [stem, extension];
}

/** The face that the last such word in a name stands for, or −1. */
function faceOf(name: string): number {
  const words = splitExtension(name)[0]
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\+([xyz])$/, ' p$1')
    .replace(/(?<!pos|neg|tive)-([xyz])$/, ' n$1')
    .replace(/[^a-z]+/g, ' ')
    .replace(/\b(p|n|pos|neg|positive|negative) ([xyz])\b/, '$1$2');
  const places = FACES.map((face) => [...` ${words} `.matchAll(face)].at(-1)?.index ?? -1);
  const last = Math.max(...places);
  return last < 0 ? -1 : places.indexOf(last);
}

/** Six files as +X, −X, +Y, −Y, +Z and −Z, if their names say which is which. */
export function asFaces<Named extends { name: string }>(files: Named[]): Named[] | undefined {
  const faces = FACES.flatMap((_, face) => files.find(({ name }) => faceOf(name) === face) ?? []);
  return files.length === 6 && faces.length === 6 ? faces : undefined;
}

/** A dropped file has no folder, so it answers to a name by its last part, unless that could be several. */
export function nameAnswered(file: string, names: string[]): string | undefined {
  const alike = names.filter((name) => folded(baseName(name)) === folded(baseName(file)));
  return alike.find((name) => name === file) ?? (alike.length === 1 ? alike[0] : undefined);
}

/** The name, or else the first of `name-2`, `name-3`… that is free on any file system. */
function freeName(name: string, taken: string[]): string {
  const [stem, extension] = splitExtension(name);
  let free = name;
  for (let count = 2; taken.some((other) => folded(other) === folded(free)); count++)
    free = `${stem}-${count}${extension}`;
  return free;
}

/** Gives a picture a name in the work: its file's, unless another picture has that. */
export function withPicture(work: Work, file: string, id: string): [Work, name: string] {
  const { pictures = {} } = work;
  const known = Object.keys(pictures).filter((name) => pictures[name] === id);
  const stem = splitExtension(file)[0];
  const name = known.find((each) => each.startsWith(stem)) ?? freeName(file, Object.keys(pictures));
  return [{ ...work, pictures: { ...pictures, [name]: id } }, name];
}

/** A path that stays within its folder on every system. */
const isPortable = (name: string): boolean =>
  name.split('/').every((part) => /^[^\\:*?"<>|\p{Cc}]+$/u.test(part) && !/^\.\.?$/.test(part));

/** The work with names that can lie beside its document. One such as `../art/a.png` becomes `a.png`. */
export function portable(work: Work, document = ''): Work {
  const names = namesIn(work);
  const renamed = new Map<string, string>();
  // Those that are fit keep their names before the others choose.
  for (const name of names.toSorted((a, b) => Number(isPortable(b)) - Number(isPortable(a)))) {
    const plain = baseName(name).replace(/[:*?"<>|\p{Cc}]/gu, '-');
    const fit = [name, plain].find(isPortable) ?? 'picture';
    renamed.set(name, freeName(fit, [document, ...renamed.values()]));
  }
  const rename = (given: string | string[]): unknown => (Array.isArray(given) ? given.map(rename) : renamed.get(given));
  const rows = work.rows.map((row) => {
    const changes = pictureOptionsOf(row.layer).map(([key, given]) => [key, rename(given)]);
    return { ...row, layer: { ...row.layer, ...Object.fromEntries(changes) } as Layer };
  });
  const ids = names.map((name) => [renamed.get(name), idOf(work.pictures, name)]).filter(([, id]) => id);
  return { ...work, rows, pictures: Object.fromEntries(ids) };
}
