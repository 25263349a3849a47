// Moves the layers of a new sky, so that it is composed round what is kept of the old one.
import type { ParsedSky } from 'warpsky';
import { amongStars, seenAt } from '../earth/turning';
import { seenIn } from '../motion/bodies';
import { bearingOf, isNear, isSolid, outlineOf, overlap, type Outline } from './outline';
import type { Direction, Layer } from './work';

/** In degrees of azimuth, the smallest first. */
const TURNS = Array.from({ length: 73 }, (_, i) => 5 * Math.ceil(i / 2) * (i % 2 ? 1 : -1));
/** Of its radius. An object looks well with its outskirts behind another, but not its heart. */
const HEART = 0.7;

const tidy = (angle: number): number => Math.round(100 * (angle - 360 * Math.round(angle / 360))) / 100 + 0;

const turned = (layer: Layer, azimuth: number): Layer =>
  azimuth && 'direction' in layer
    ? { ...layer, direction: [tidy(layer.direction[0] + azimuth), layer.direction[1]] }
    : layer;

type Obstacle = Outline & { isSolid: boolean };

const heartOf = ({ direction, radius }: Outline): Outline => ({ direction, radius: HEART * radius });

/** A new planet or sun lies in front of a kept cloud, and must cover none of it. All else lies behind what is kept. */
function isInTheWay(layer: Layer, obstacle: Obstacle): boolean {
  const outline = outlineOf(layer);
  if (!outline) return false;
  return isNear(layer) && !obstacle.isSolid ? overlap(outline, obstacle) : overlap(heartOf(outline), heartOf(obstacle));
}

/** The smallest turn about the vertical that takes a layer clear of the obstacles, if any does. */
const clearingTurn = (layer: Layer, obstacles: Obstacle[]): number | undefined =>
  TURNS.find((azimuth) => !obstacles.some((obstacle) => isInTheWay(turned(layer, azimuth), obstacle)));

/** The layer that a sky with an observer shows where, and as, a sky without one shows this. */
function setAmongStars(layer: Layer, sky: ParsedSky): Layer {
  if (!('direction' in layer)) return layer;
  const direction = amongStars(sky, layer.direction);
  if (direction === layer.direction) return layer;
  const placed = { ...layer, direction: direction.map(tidy) as Direction };
  if (!('rotation' in placed)) return placed;
  return { ...placed, rotation: tidy(placed.rotation + bearingOf(direction, amongStars(sky, [0, 90]))) };
}

/**
 * New layers as they go into `sky`, clear of `fixed`. They turn as one until their subject is clear, which keeps their
 * composition. A body that is still in the way moves on alone, or is left out.
 */
export function placedRound(layers: Layer[], subject: Layer | undefined, fixed: Layer[], sky: ParsedSky): Layer[] {
  const obstacles = fixed.flatMap((layer): Obstacle | [] => {
    const outline = outlineOf(seenIn(sky, layer));
    return outline ? { ...outline, direction: seenAt(sky, outline.direction), isSolid: isSolid(layer) } : [];
  });
  const together = (subject && clearingTurn(subject, obstacles)) ?? 0;
  return layers.flatMap((given) => {
    const layer = turned(given, together);
    const alone = isSolid(layer) ? clearingTurn(layer, obstacles) : 0;
    return alone === undefined ? [] : setAmongStars(turned(layer, alone), sky);
  });
}
