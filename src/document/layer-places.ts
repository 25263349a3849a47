// Finds a document's layers by name, and says where they are, with nothing loaded.
import { InputError } from '../errors';
import { luminance } from '../math/colour';
import { angleBetween, radians, toVector } from '../math/directions';
import { shareLit } from '../math/phases';
import { scale, subtract, type Vec2, type Vec3 } from '../math/vector';
import { notOneOf, quote } from '../schema/messages';
import { sunFrom } from './beams';
import type { Outlook } from './element';
import type { Sighted } from './located';
import { typeOf } from './registry';
import { visibleLayers, type AnyLayer, type AnySky } from './sky';
import type { Sphere } from './traits';

type Loose = AnyLayer & { direction?: Vec2; size?: number };

/** A layer's bright part. Angles are in degrees. */
export interface Outline {
  direction: Vec2;
  radius: number;
}

/** Nothing for a layer that is all round the viewer. */
export function outlineOf(layer: Loose): Outline | undefined {
  const [{ radiusOf }, { direction, size = 0 }] = [typeOf(layer), layer];
  const radius = radiusOf ? radiusOf(layer) : size / 2;
  return radius && direction ? { direction, radius } : undefined;
}

export const kindOf = (layer: AnyLayer): Sighted['kind'] =>
  typeOf(layer).beamOf ? 'sun' : typeOf(layer).discOf ? 'planet' : 'deep-sky';

/** Case, accents, spaces and punctuation do not count. */
export const spellingOf = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/^\s*the\s/, '')
    .replace(/[\p{M}\p{P}\p{Z}\p{C}]/gu, '');

export function checkName(name: unknown): string {
  if (typeof name === 'string') return name.slice(0, 200);
  throw new InputError('name: must be text, such as "Sirius", "Mars" or "Orion"');
}

/** The first that has that name and a place. With `orType` a type serves as a name too. */
export function layerNamed(sky: AnySky, name: string, orType: boolean): AnyLayer | undefined {
  const [wanted, layers] = [spellingOf(name), visibleLayers(sky).filter(outlineOf)];
  const having = (key: 'name' | 'type'): AnyLayer | undefined =>
    layers.find((layer) => layer[key] === name) ??
    layers.find((layer) => layer[key] && spellingOf(layer[key]) === wanted);
  return having('name') ?? (orType ? having('type') : undefined);
}

export function unknownLayer(sky: AnySky, name: string): InputError {
  const own = sky.layers.find((layer) =>
    [layer.name, layer.type].some((each) => each && spellingOf(each) === spellingOf(name)),
  );
  if (own)
    return new InputError(
      `name: ${quote(name)} ${own.hidden ? 'is hidden' : 'is all round the observer'}, so it has no place`,
    );
  const names = new Set(visibleLayers(sky).flatMap((layer) => (outlineOf(layer) ? (layer.name ?? layer.type) : [])));
  const remedy = `${quote(name)} is unknown; no layer of this sky has a place`;
  return new InputError(`name: ${names.size ? notOneOf(name, [...names]) : remedy}`);
}

const seenFrom = (layer: AnyLayer, outlook: Outlook): Loose =>
  (typeOf(layer).seenFrom?.(layer, outlook) as Loose | undefined) ?? layer;
const sphereOf = (layer: AnyLayer, outlook: Outlook): Sphere | undefined => typeOf(layer).sphereOf?.(layer, outlook);

/** Towards the sun that is brightest at a body. */
function sunAt(sky: AnySky, outlook: Outlook, body?: Sphere): Vec3 | undefined {
  const [brightest] = visibleLayers(sky)
    .map((layer) => ({ beam: typeOf(layer).beamOf?.(seenFrom(layer, outlook)), sphere: sphereOf(layer, outlook) }))
    .flatMap((source) => sunFrom(source, outlook, body) ?? [])
    .filter(({ irradiance }) => luminance(irradiance) > 0)
    .sort((a, b) => luminance(b.irradiance) - luminance(a.irradiance));
  return brightest && toVector(brightest.direction);
}

/** Of a layer that has an outline. */
export function sightOfLayer(sky: AnySky, layer: AnyLayer, outlook: Outlook): Sighted {
  const [seen, sphere] = [seenFrom(layer, outlook), sphereOf(layer, outlook)];
  const { direction, radius } = outlineOf(seen)!;
  const [centre, size] = [toVector(direction), seen.size ?? 2 * radius];
  const reflection = typeOf(layer).reflectionOf?.(seen);
  const lamp = reflection && 'lamp' in reflection ? reflection.lamp : undefined;
  const light = lamp ? toVector(lamp) : reflection && sunAt(sky, outlook, sphere);
  return {
    name: layer.name ?? layer.type,
    kind: kindOf(layer),
    layer: sky.layers.indexOf(layer),
    centre,
    size,
    ...(light && { lit: shareLit(angleBetween(light, scale(centre, -1)), radians(size / 2)) }),
    ...(sphere && { distance: Math.hypot(...subtract(sphere.centre, outlook.position ?? [0, 0, 0])) }),
  };
}
