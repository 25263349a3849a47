import { typeOf } from '../../../src/document/registry';
import { disturbs, keptRows } from './locks';
import { absorbs, isNear, isSolid } from './outline';
import { placedRound } from './placing';
import { skyFrom, type Recipe } from './recipe';
import {
  captionedPreset,
  directionOf,
  isPictureAllRound,
  newRow,
  separation,
  sizeOf,
  skyOf,
  subjectOf,
  workFrom,
  type Layer,
  type Row,
  type Work,
} from './work';

/** A document's limits. */
const [MOST_LAYERS, MOST_STARS, MOST_BRIGHTNESS] = [64, 3_000_000, 10_000];
/** Stars that keep to a plane as much as this look wrong beside a Milky Way in another. */
const CONCENTRATED = 0.5;

/** How badly one layer would play another's part. */
function mismatch(a: Layer, b: Layer): number {
  const [from, to] = [directionOf(a), directionOf(b)];
  // Twice the size counts as much as 60° away, so that a great planet replaces the subject and not its moon.
  const doublings = Math.abs(Math.log2((sizeOf(a) ?? 1) / (sizeOf(b) ?? 1)));
  return (a.name === b.name ? 0 : 360) + (from && to ? separation(from, to) : 0) + 60 * doublings;
}

/** A preset's name describes its picture, so it is wrong for any other. A name that the user gave stays. */
function withoutCaption(settings: Work['settings']): Work['settings'] {
  const { name: _name, ...unnamed } = settings;
  return captionedPreset(settings) ? unnamed : settings;
}

/** The new layers that are wanted. Each kept one plays the part of the one most like it. */
function wantedBeside(kept: Row[], layers: Layer[]): Layer[] {
  let wanted = layers.filter((layer) => !disturbs(layer, kept));
  for (const { layer } of kept) {
    const [rival] = wanted
      .filter((other) => other.type === layer.type)
      .toSorted((a, b) => mismatch(layer, a) - mismatch(layer, b));
    wanted = wanted.filter((other) => other !== rival);
  }
  return wanted.slice(Math.max(wanted.length + kept.length - MOST_LAYERS, 0));
}

/** The kept layers decide the document's seed and exposure, so the new ones get seeds and brightnesses of their own. */
function suitedTo({ exposure }: Work['settings'], seed: string, layer: Layer): Layer {
  const brightness = Math.min(Number((layer.brightness * 2 ** -exposure).toPrecision(3)), MOST_BRIGHTNESS);
  return { ...layer, brightness, seed: `${seed.slice(0, 900)}/${layer.seed}` };
}

/** New stars follow a kept band, and are no more than the kept ones leave room for. */
function withStarsFitted(layers: Layer[], kept: Layer[]): Layer[] {
  const [band] = kept.flatMap((layer) => typeOf(layer).beltOf?.(layer) ?? []);
  let room = kept.reduce((left, layer) => left - (typeOf(layer).starsOf?.(layer).count ?? 0), MOST_STARS);
  return layers.map((layer) => {
    const stars = typeOf(layer).starsOf?.(layer);
    if (!stars) return layer;
    const count = Math.min(stars.count, room);
    room -= count;
    const followsBand = band && stars.spread === 360 && stars.concentration >= CONCENTRATED;
    return { ...layer, count, ...(followsBand && { direction: band.direction, rotation: band.rotation }) };
  });
}

/** New layers go behind the kept ones, except that stars and haze must not lie over a new planet or sun. */
function stacked(kept: Row[], added: Row[]): Row[] {
  // A panorama would hide them all.
  const skybox = kept.findLastIndex(({ layer }) => isPictureAllRound(layer) && absorbs(layer));
  if (skybox >= 0) return [...kept.slice(0, skybox + 1), ...stacked(kept.slice(skybox + 1), added)];
  const firstBody = kept.findIndex(({ layer }) => isSolid(layer) || typeOf(layer).hasBodies);
  return [
    ...added.filter(({ layer }) => !isNear(layer)),
    ...kept.toSpliced(firstBody < 0 ? kept.length : firstBody, 0, ...added.filter(({ layer }) => isNear(layer))),
  ];
}

/** The seed's sky, composed round the locked layers so that they look as they did. */
export function shuffled(work: Work, seed: string, recipe: Recipe): Work {
  const fresh = workFrom(skyFrom(seed, recipe), { seed, recipe });
  const kept = keptRows(work);
  if (!kept.length) return fresh;

  const wanted = wantedBeside(kept, skyOf(fresh).layers);
  const subject = wanted.find((layer) => layer === subjectOf(fresh)?.layer);
  const fixed = kept.filter(({ locked, layer }) => locked || isSolid(layer)).map(({ layer }) => layer);
  const placed = placedRound(wanted, subject, fixed, skyOf(work));
  const added = withStarsFitted(
    placed,
    kept.map(({ layer }) => layer),
  ).map((layer) => newRow(suitedTo(work.settings, seed, layer)));
  // An older version's defaults could fill in an option that a new layer leaves automatic.
  const version = fresh.settings.version > work.settings.version ? fresh.settings.version : work.settings.version;
  const settings = { ...withoutCaption(work.settings), version };
  return { ...fresh, settings, rows: stacked(kept, added), pictures: work.pictures };
}
