// Finds the layout and the kind of file that fit what was asked for, or says why none does.
import type { Layout } from '../planner/layouts';
import { ROUTES, type Engine, type Route } from './engines';
import { FORMATS, type Format } from './formats';
import { fits, KINDS, type Kind, type KindName } from './kinds';

interface Wanted extends Partial<Kind> {
  engine?: Engine;
  layout?: Layout;
}

const ALL_KINDS = Object.keys(KINDS) as KindName[];

const holdsOnlyCubes = (format: Format): boolean => FORMATS[format].cube === 'only';

/** With no engine, any layout in any kind of file that can hold it. */
function routesFor({ engine, layout }: Wanted): Route[] {
  if (engine) return ROUTES[engine].filter((route) => !layout || route.layout === layout);
  const flat = ALL_KINDS.filter((name) => !holdsOnlyCubes(KINDS[name].format));
  const layouts: Layout[] = layout ? [layout] : ['equirect', 'cube'];
  return layouts.map((each) => ({ layout: each, kinds: each === 'cube' ? ALL_KINDS : flat }));
}

export function findRoute(wanted: Wanted): (Route & Kind) | undefined {
  for (const route of routesFor(wanted)) {
    const name = route.kinds.find((each) => fits(each, wanted));
    if (name) return { ...route, ...KINDS[name] };
  }
  return undefined;
}

/** "a, b or c". */
export function either(choices: unknown[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : String(choices[0]);
}

const extensionsOf = (kinds: KindName[]): string => either([...new Set(kinds.map((name) => `.${KINDS[name].format}`))]);

/** Those of `kinds` that can have the compression or the gain map, in whatever format. */
const capableAmong = (kinds: KindName[], { compress, gainMap }: Wanted): KindName[] =>
  kinds.filter((name) => fits(name, { compress, gainMap }));

/** No kind of file has this format together with this compression or gain map. */
function explainNoKind({ format, compress, gainMap }: Wanted): string {
  if (gainMap) return 'gainMap: only a JPEG has one; use a .jpg file';
  const extensions = extensionsOf(capableAmong(ALL_KINDS, { compress }));
  const otherwise = holdsOnlyCubes(format!) ? '' : ', or a .jpg or .webp file for a small picture';
  return `compress: ${compress} is for a cube in a ${extensions} file; use that${otherwise}`;
}

/** What an engine imports with the compression or the gain map, each as "cube (.ktx2 or .dds)". */
function offersOf(engine: Engine, wanted: Wanted): string[] {
  return ROUTES[engine].flatMap(({ layout, kinds }) => {
    const capable = capableAmong(kinds, wanted);
    return capable.length ? `${layout} (${extensionsOf(capable)})` : [];
  });
}

/** The kind of file exists, but this engine does not import it, or not in this layout. */
function explainForEngine(engine: Engine, wanted: Wanted): string {
  const { compress } = wanted;
  const offers = offersOf(engine, wanted);
  if (offers.length)
    return `engine: for ${engine}${compress ? ` with ${compress}` : ''}, use the layout ${either(offers)}`;
  const others = (Object.keys(ROUTES) as Engine[]).filter((other) => offersOf(other, wanted).length);
  const [option, feature] = compress ? ['compress', compress] : ['gainMap', 'a gain map'];
  return `${option}: ${engine} cannot import ${feature}; leave it out, or use the engine ${either(others)}`;
}

/** Why `findRoute` found nothing, and what to ask for instead. */
export function explainNoRoute(wanted: Wanted): string {
  const name = ALL_KINDS.find((each) => fits(each, wanted));
  if (!name) return explainNoKind(wanted);
  if (wanted.engine) return explainForEngine(wanted.engine, wanted);
  return `layout: a .${KINDS[name].format} file holds a cube; use that layout, or a .png, .exr or .hdr file`;
}
