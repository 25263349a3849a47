// Whether a file belongs to a document. It rests on the documents alone, so it holds however a release computes them.
import { holeDepth, type ResolvedSky } from '../../document/element';
import { typeOf } from '../../document/registry';
import { skySchemaOf } from '../../document/schema';
import { visibleLayers } from '../../document/sky';
import type { Layer, ParsedSky } from '../../layers';
import { pathTo, quote } from '../../schema/messages';
import { validate } from '../../schema/validate';
import { farElements } from '../plan';
import type { Recipe } from './format';

/** Engines may differ in the last digits of a sine, and so of a composed sky's numbers. */
const TOLERANCE = 1e-9;

/** Those in the far image, and a black hole that bends any of them. */
function farLayers(document: ParsedSky, sky: ResolvedSky): Layer[] {
  const held = farElements(sky);
  // A body that found no inset may be lit, shadowed or moved by any other layer.
  if (held.some(({ phase }) => phase === 'body')) return visibleLayers(document);
  const depth = holeDepth(sky.elements);
  const bends = sky.elements.some((element, i) => i < depth && held.includes(element));
  const acting = sky.elements.filter((element, i) => held.includes(element) || (bends && i === depth));
  return [...new Set(acting.map(({ layer }) => document.layers[layer!]))];
}

export function recipeOf(document: ParsedSky, sky: ResolvedSky): Recipe {
  const { version, seed, exposure, time, period } = document;
  const layers = farLayers(document, sky).map((layer) => ({ ...layer, name: undefined }));
  return { version, seed, exposure, time, period, layers };
}

const shown = (value: unknown): string =>
  value === undefined ? 'unset' : typeof value === 'string' ? quote(value) : JSON.stringify(value).slice(0, 60);

function firstDifference(path: string, here: unknown, there: unknown): string | undefined {
  if (here && there && typeof here === 'object' && typeof there === 'object') {
    const [own, other] = [here, there] as Record<string, unknown>[];
    return Object.keys({ ...own, ...other })
      .map((key) => firstDifference(pathTo(path, Array.isArray(here) ? Number(key) : key), own[key], other[key]))
      .find(Boolean);
  }
  const areClose =
    typeof here === 'number' && typeof there === 'number' && Math.abs(here - there) <= TOLERANCE * (1 + Math.abs(here));
  return here === there || areClose ? undefined : `${path} is ${shown(here)}, and the file has ${shown(there)}`;
}

const typesIn = (layers: Layer[]): string => layers.map(({ type }) => type).join(', ') || 'none';

/** The first way in which a document's far image is not a recipe's, in words. */
export function mismatchOf(saved: Recipe, document: ParsedSky, sky: ResolvedSky): string | undefined {
  const layers = farLayers(document, sky);
  if (typesIn(layers) !== typesIn(saved.layers))
    return `the far layers are ${typesIn(layers)}, and the file has ${typesIn(saved.layers)}`;
  let recipe: Recipe;
  try {
    // This gives it the defaults of any options that have been added since.
    recipe = validate(skySchemaOf([...new Set(layers.map(typeOf))], saved.version), saved, 'document') as Recipe;
  } catch (error) {
    return `the file has what this warpsky does not know (${(error as Error).message})`;
  }
  return [
    ...(['seed', 'exposure', 'time', 'period'] as const).map((key) => firstDifference(key, document[key], recipe[key])),
    ...layers.map((layer, i) =>
      firstDifference(`layers[${document.layers.indexOf(layer)}]`, { ...layer, name: undefined }, recipe.layers[i]),
    ),
  ].find(Boolean);
}
