// Edits that bring pictures into the work.
import { typeOf } from '../../../src/document/registry';
import { tidyDirection } from '../motion/bodies';
import { added, depthOf, moved, withRow } from '../work/edits';
import { isSolid } from '../work/outline';
import { isPicture, isPictureAllRound, type Direction, type Layer, type Row, type Work } from '../work/work';
import { asFaces, nameAnswered, withPicture } from './naming';
import { joined } from './shape';
import { fileOf, idOf, missingFrom, pictureOptionsOf } from './supply';
import type { Picture } from './vet';

export interface Edit {
  work: Work;
  /** What the user would not expect. */
  remarks: string[];
}

/** Where a flat picture goes. */
export interface Spot {
  direction: Direction;
  /** In degrees, of its longer side. */
  size: number;
}

const LONGEST_LAYER_NAME = 200;

const layerNameFor = (src: string | string[]): string =>
  Array.isArray(src) ? 'Skybox' : src.slice(0, LONGEST_LAYER_NAME);

function named(work: Work, pictures: Picture[]): Edit & { names: string[] } {
  const [names, remarks]: string[][] = [[], []];
  for (const picture of pictures) {
    const [next, name] = withPicture(work, picture.name, picture.id);
    if (name !== picture.name && !idOf(work.pictures, name))
      remarks.push(`This sky has another “${picture.name}”, so the new one is “${name}”.`);
    work = next;
    names.push(name);
  }
  return { work, names, remarks };
}

/** Throws unless there are six, with names that tell their places, and of one square size. */
function facesIn(pictures: Picture[]): Picture[] {
  const faces = asFaces(pictures);
  if (!faces) throw new Error('choose one picture, or six faces with names such as px, posx or right');
  const odd = faces.find(({ width, height }) => width !== height || width !== faces[0].width);
  if (odd) throw new Error(`“${odd.name}” is ${odd.width}×${odd.height}; a cube's faces are squares of one size`);
  return joined(faces);
}

/** A picture all round goes behind the stars, and a flat one behind the planets and suns. */
function withLayer(work: Work, options: { src: string | string[]; layout: string; madeFor?: string }): Work {
  const isFlat = options.layout === 'flat';
  const next = added(work, { type: 'image', name: layerNameFor(options.src), ...options } as Layer);
  const row = next.rows.find(({ id }) => depthOf(work, id) < 0)!;
  const isInFront = ({ layer }: Row): boolean =>
    isFlat ? isSolid(layer) && !isPicture(layer) : !typeOf(layer).isRearmost && !isPictureAllRound(layer);
  const depth = work.rows.findIndex(isInFront);
  return moved(next, row.id, depth < 0 ? work.rows.length : depth);
}

/** One layer for six faces, and else one for each picture. Flat ones lie side by side. */
export function withImages(before: Work, pictures: Picture[], { direction, size }: Spot): Edit {
  if (asFaces(pictures)) {
    const { work, names, remarks } = named(before, facesIn(pictures));
    return { work: withLayer(work, { src: names, layout: 'cube', madeFor: pictures[0].madeFor }), remarks };
  }
  const { names, remarks, ...edit } = named(before, pictures);
  let [{ work }, [azimuth]] = [edit, direction];
  pictures.forEach(({ layout, madeFor, width, height }, i) => {
    const place = layout === 'flat' && {
      direction: tidyDirection([azimuth, direction[1]]),
      size: Math.max(Number((size * Math.min(width / height, 1)).toPrecision(2)), 0.1),
    };
    work = withLayer(work, { src: names[i], layout, ...(place || { madeFor }) });
    if (place) azimuth += size;
  });
  return { work, remarks };
}

/** A flat picture's place would tilt the horizon of the panorama or the cube that it becomes. */
export const levelled = (before: Layer, after: Layer): Layer =>
  isPictureAllRound(after) && !isPictureAllRound(before)
    ? ({ ...after, direction: [0, 0], rotation: 0 } as Layer)
    : after;

/** Sets a layer's option. The picture that it replaces gives up its name, unless another option has it too. */
export function withOption(before: Work, id: number, key: string, pictures: Picture[], takesFaces: boolean): Edit {
  if (pictures.length > 1 && !takesFaces) throw new Error('choose one picture for this option');
  const others = before.rows.flatMap((row) =>
    pictureOptionsOf(row.layer).flatMap(([option, names]) => (row.id === id && option === key ? [] : names)),
  );
  const kept = Object.entries(before.pictures ?? {}).filter(([name]) => others.includes(name));
  const { layer } = before.rows[depthOf(before, id)];
  // The document's own name for the file may have a folder, which must stay.
  const former = pictureOptionsOf(layer).flatMap(([option, names]) => (option === key ? names : []));
  const chosen = (pictures.length > 1 ? facesIn(pictures) : pictures).map((picture) => ({
    ...picture,
    name: nameAnswered(picture.name, former) ?? picture.name,
  }));
  const { work, names, remarks } = named({ ...before, pictures: Object.fromEntries(kept) }, chosen);
  const options: Record<string, unknown> = { [key]: names.length > 1 ? names : names[0] };
  if (isPicture(layer)) {
    // A cube needs its shape. Otherwise the layout is the user's.
    if (names.length > 1) options.layout = 'cube';
    else if (layer.layout === 'cube' || Array.isArray(layer.src)) options.layout = chosen[0].layout;
    if (layer.name === layerNameFor(layer.src)) options.name = layerNameFor(names.length > 1 ? names : names[0]);
  }
  return { work: withRow(work, id, { layer: levelled(layer, { ...layer, ...options }) }), remarks };
}

/** Takes the pictures that answer to missing names. */
export function withMissing(work: Work, pictures: Picture[]): Work {
  const missing = missingFrom(work);
  const found = pictures.flatMap(({ name, id }) => {
    const answered = nameAnswered(name, missing);
    return answered === undefined ? [] : [[answered, id]];
  });
  return { ...work, pictures: { ...work.pictures, ...Object.fromEntries(found) } };
}

/** A link or an export brings no pictures, so it borrows those of the same names from the newest steps that have them. */
export function withBorrowed(work: Work, steps: Work[]): { work: Work; names: string[] } {
  const found = missingFrom(work).flatMap((name) => {
    const lender = steps.findLast(({ pictures }) => fileOf(pictures, name));
    return lender ? [[name, idOf(lender.pictures, name)!]] : [];
  });
  return {
    work: { ...work, pictures: { ...work.pictures, ...Object.fromEntries(found) } },
    names: found.map(([name]) => name),
  };
}
