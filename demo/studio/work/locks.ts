// What must stay, and what must not come, for locked layers to look as they do.
import { isPlaced } from '../../../src/compose/motion';
import { typeOf } from '../../../src/document/registry';
import { bringsAir } from '../../../src/layers/air';
import { isObserver } from '../../../src/layers/observer';
import { isWorld } from '../../../src/layers/world';
import { isBody, isMoving } from '../motion/bodies';
import { absorbs, isSolid, outlineOf, reaches } from './outline';
import { skyOf, type Layer, type Row, type Work } from './work';

const isLight = (layer: Layer): boolean => Boolean(typeOf(layer).beamOf || typeOf(layer).hasBodies);
const isSunlit = (layer: Layer): boolean => Boolean(typeOf(layer).isLit) && !('light' in layer && layer.light);

/** Bodies that move may light, shadow or cover each other at another time or place. A world turns by its first sun. */
const hasMotion = (rows: Row[]): boolean =>
  rows.some(({ layer }) => !layer.hidden && (isWorld(layer) || isPlaced(layer)));

/** Whether a layer that is in front of a locked one is part of how that looks. */
function covers(front: Layer, locked: Layer): boolean {
  if (typeOf(front).bends) return true;
  const outline = outlineOf(locked);
  // To keep all that lies before the stars or a backdrop would leave nothing to shuffle.
  if (!outline) return false;
  // A corona's glow goes far, and shows on a planet's night side.
  if (typeOf(front).beamOf && isSolid(locked)) return true;
  return (isSolid(locked) || absorbs(front)) && reaches(front, outline);
}

/** The locked rows, with those that light, cover, bend, turn or expose them, from the back to the front. */
export function keptRows(work: Work): Row[] {
  const { rows } = work;
  if (!rows.some(({ locked }) => locked)) return [];
  const shown = rows.filter(({ layer }) => !layer.hidden);
  // Nothing lies in front of a body that moves, wherever that is listed.
  const isCovering = (row: Row): boolean =>
    rows
      .slice(0, rows.indexOf(row))
      .some(({ locked, layer }) => locked && !isMoving(skyOf(work), layer) && covers(row.layer, layer));
  const seen = rows.filter((row) => row.locked || (shown.includes(row) && isCovering(row)));
  // Air lies in front of every other layer, and sets their exposure by the light of the suns and moons.
  const hasAir = shown.some(({ layer }) => bringsAir(layer));
  const needsLight = hasAir || seen.some(({ layer }) => isSunlit(layer));
  const actsOnThem = (layer: Layer): boolean =>
    isObserver(layer) ||
    Boolean(typeOf(layer).viewpointOf) ||
    (hasMotion(shown) && isBody(layer)) ||
    bringsAir(layer) ||
    (needsLight && isLight(layer)) ||
    // Air draws its solid bodies in front of the rest, wherever they are listed.
    (hasAir && isSolid(layer));
  return rows.filter((row) => seen.includes(row) || (shown.includes(row) && actsOnThem(row.layer)));
}

/** Whether a new layer would change the kept ones wherever it were put. */
export function disturbs(layer: Layer, kept: Row[]): boolean {
  if (kept.some((row) => bringsAir(row.layer) && !row.layer.hidden)) return isSolid(layer);
  if (hasMotion(kept)) return isBody(layer);
  return isLight(layer) && kept.some((row) => isSunlit(row.layer));
}
