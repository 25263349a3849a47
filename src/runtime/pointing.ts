// What is where in a live sky. It is geometry alone, so it needs no read from the GPU and no wait.
import * as v from 'valibot';
import { holeDepth, isInSpace, type ResolvedSky, type SkyElement } from '../document/element';
import { checkName, kindOf, layerNamed, outlineOf, sightOfLayer, unknownLayer } from '../document/layer-places';
import { placed, type Located } from '../document/located';
import type { AnySky } from '../document/sky';
import { angleBetween, degrees, radians, toAngles, toVector } from '../math/directions';
import { invert, normalize, transform, type Mat3, type Vec3 } from '../math/vector';
import { bearing, between, object, partsOfVector } from '../schema/parts';
import { validate } from '../schema/validate';

export interface Picked {
  /** A layer is a `sun`, a `planet`, or else `deep-sky`. */
  kind: Located['kind'] | 'ground';
  /** That of a real star or body, or else the layer's, if it has one. */
  name?: string;
  /** The index in the document of the layer that draws it, and its type. A layer that is only implied has neither. */
  layer?: number;
  type?: string;
}

/** A vector of any length, an engine's own, or [azimuth, elevation] in degrees. */
export type Direction = ArrayLike<number> | { x: number; y: number; z: number };

export interface Pointing {
  /** What is drawn in a direction. Anything whose radius is under `tolerance` degrees, by default 0.25, counts as that large. */
  pick(direction: Direction, tolerance?: number): Picked | undefined;
  /** Where a layer of that name is drawn now, or in a real sky anything that `locate` knows. It throws for any other name. */
  locate(name: string): Located;
}

/** A sky as it is drawn. */
export interface Scene {
  document: AnySky;
  sky: ResolvedSky;
  /** From the observer's axes to the app's. */
  toWorld?: Mat3;
  /** A sky whose names `locate` still knows. */
  replaced?: Scene;
}

interface Target {
  element: SkyElement;
  centre: Vec3;
  /** In radians. */
  radius: number;
  /** Whether it hides what is behind it. */
  isSolid: boolean;
  own?: Pick<Picked, 'kind' | 'name'>;
}

/** A ring that lets more light pass than this is a gap. */
const CLEAR_RING = 0.9;

/** A bearing's parts are limited to 1e9, and a traveller's offsets are not. */
function shortened(parts: unknown): unknown {
  const length = Array.isArray(parts) && parts.length === 3 ? Math.hypot(...parts) : 0;
  return length > 1 ? (parts as number[]).map((part) => part / length) : parts;
}

const schema = object({ direction: bearing(), tolerance: v.optional(between(0, 90), 0.25) });

const refractionIn = ({ elements }: ResolvedSky): SkyElement['refraction'] =>
  elements.find(({ refraction }) => refraction)?.refraction;

/** Moves a direction to its brighter image, if that element is behind a black hole. */
function lensOf({ elements }: ResolvedSky, element?: SkyElement): (direction: Vec3) => Vec3 {
  const hole = holeDepth(elements);
  const isBehind = element && elements.indexOf(element) < hole;
  return (direction) => (isBehind ? toVector(elements[hole].bending!.seenAt(toAngles(direction))) : direction);
}

function targetsOf({ document, sky }: Scene, element: SkyElement): Target[] {
  const { disc, beam, landmarks, absorbs, isUndrawn } = element;
  if (isUndrawn || !(landmarks || isInSpace(element))) return [];
  const [lens, isSolid] = [lensOf(sky, element), Boolean(beam) || absorbs === 'solid'];
  const target = (centre: Vec3, radius: number, own?: Target['own']): Target => ({
    element,
    centre: lens(centre),
    radius,
    isSolid,
    own,
  });
  if (landmarks) return landmarks().map((own) => target(own.centre, disc?.radius ?? radians((own.size ?? 0) / 2), own));
  if (disc) return [target(disc.centre, disc.radius)];
  if (beam) return [target(toVector(beam.direction), beam.radius)];
  const layer = document.layers[element.layer!];
  const outline = layer && outlineOf(layer);
  return outline ? [target(toVector(outline.direction), radians(outline.radius))] : [];
}

function covers({ element: { shadow }, centre, radius }: Target, direction: Vec3): boolean {
  return angleBetween(centre, direction) <= radius || (shadow?.transmittance(direction) ?? 1) < CLEAR_RING;
}

/** The elevation below which the ground is seen, in radians. */
function horizonOf({ world, viewpoint }: ResolvedSky): number {
  if (!world) return viewpoint.horizon ?? -Infinity;
  return -Math.acos(world.radius / (world.radius + Math.max(world.height, 0) / 1000));
}

function pickedOf({ document }: Scene, { layer: index = -1 }: SkyElement, own?: Target['own']): Picked {
  const layer = document.layers[index];
  const name = own?.name ?? layer?.name;
  return { kind: own?.kind ?? kindOf(layer), ...(name && { name }), ...(layer && { layer: index, type: layer.type }) };
}

/** `reach` is the tolerance, in radians. */
function pick(scene: Scene, direction: Vec3, reach: number): Picked | undefined {
  const { sky } = scene;
  const { elements, viewpoint } = sky;
  const [horizon, [azimuth, elevation]] = [horizonOf(sky), toAngles(direction)];
  if (radians(elevation) < horizon)
    return pickedOf(
      scene,
      elements.findLast(({ world, phase }) => world ?? phase === 'ground')!,
      { kind: 'ground' },
    );
  const sourceOf = refractionIn(sky)?.sourceOf ?? ((seen: number): number => seen);
  const ray = transform(invert(viewpoint.toWorld), toVector([azimuth, degrees(sourceOf(radians(elevation)))]));
  // The real planets are drawn after the bodies, but lie beyond them.
  const depthOf = (element: SkyElement): number => (element.phase === 'points' ? -1 : elements.indexOf(element));
  const targets = elements.toSorted((a, b) => depthOf(b) - depthOf(a)).flatMap((element) => targetsOf(scene, element));
  const solids = targets.filter(({ isSolid }) => isSolid);
  const isBefore = (solid: Target, other: Target): boolean => depthOf(solid.element) > depthOf(other.element);
  const isInSight = (dot: Target): boolean =>
    Math.asin(transform(viewpoint.toWorld, dot.centre)[1]) + dot.radius >
      (horizon > -Infinity ? sourceOf(horizon) : horizon) &&
    !solids.some((solid) => isBefore(solid, dot) && covers(solid, dot.centre));
  const hit = solids.find((solid) => covers(solid, ray));
  const [dot] = targets
    .filter((each) => each.radius < reach && angleBetween(each.centre, ray) <= reach)
    .filter((each) => (!hit || (each.isSolid && isBefore(each, hit))) && isInSight(each))
    .sort((a, b) => angleBetween(a.centre, ray) - angleBetween(b.centre, ray));
  // Gas hides little, so the smallest is the likeliest to be meant.
  const found = dot ?? hit ?? targets.filter((each) => covers(each, ray)).sort((a, b) => a.radius - b.radius)[0];
  return found && pickedOf(scene, found.element, found.own);
}

function locateIn({ document, sky }: Scene, name: string): Located {
  const { elements, viewpoint } = sky;
  const real = elements.find(({ sightOf }) => sightOf);
  const layer = layerNamed(document, name, !real);
  if (!layer && !real) throw unknownLayer(document, name);
  const sight = layer ? sightOfLayer(document, layer, viewpoint) : real!.sightOf!(name);
  const lens = lensOf(sky, layer && elements.find((element) => element.layer === sight.layer));
  const { apparent } = placed({ ...sight, centre: lens(sight.centre) }, viewpoint.toWorld, refractionIn(sky)?.seenAt);
  return { ...placed(sight, viewpoint.toWorld), apparent };
}

function locate(scene: Scene, name: string): Located {
  try {
    return locateIn(scene, name);
  } catch (error) {
    if (!scene.replaced) throw error;
    return locateIn(scene.replaced, name);
  }
}

export const pointingOf = (current: () => Scene): Pointing => ({
  pick(direction, tolerance) {
    const checked = validate(schema, { direction: shortened(partsOfVector(direction)), tolerance }, 'pick');
    const [scene, given, reach] = [current(), toVector(checked.direction), radians(checked.tolerance)];
    return pick(scene, scene.toWorld ? transform(invert(scene.toWorld), given) : given, reach);
  },
  locate(name) {
    const scene = current();
    const found = locate(scene, checkName(name));
    const turned = (vector: Vec3): Vec3 => (scene.toWorld ? normalize(transform(scene.toWorld, vector)) : vector);
    const { direction, apparent } = found;
    return { ...found, direction: turned(direction), apparent: { ...apparent, direction: turned(apparent.direction) } };
  },
});
