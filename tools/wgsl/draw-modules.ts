// The WGSL modules that the build writes for the draw: `package::loaders::*`, and `package::parts`, which calls the hooks.
import { moduleOf, OWN_SWITCHES, ROWS, WITHOUT_LAMPS, type DrawLayout, type Part } from './draw-layout';
import { loadersOf } from './loaders';

/** One of the signatures that wgsl/draw/view.wgsl describes. `package::parts` has a function that runs it for every part. */
interface Hook {
  name: string;
  signature: string;
  start: string;
  /** The statement that takes in one part's function. */
  step(hook: string): string;
  isOrdered?: boolean;
}

const VIEW = 'package::draw::view';

const HOOKS: Hook[] = [
  {
    name: 'traverse',
    signature: `traverseParts(row: i32, direction: vec3f, pixel: f32) -> ${VIEW}::View`,
    start: `${VIEW}::clearView(direction)`,
    step: (hook) => `result = ${hook}(row, direction, pixel, result);`,
    isOrdered: true,
  },
  {
    name: 'turn',
    signature: 'turnByParts(row: i32, vector: vec3f) -> vec3f',
    start: 'vector',
    step: (hook) => `result = ${hook}(row, result);`,
  },
  {
    name: 'pointLights',
    signature: 'pointLightsOfParts(row: i32, source: vec3f, pixel: f32) -> vec3f',
    start: 'vec3f(0.0)',
    step: (hook) => `result += ${hook}(row, source, pixel);`,
  },
  {
    name: 'overFar',
    signature: 'overFarOfParts(row: i32, source: vec3f, pixel: f32, far: vec3f) -> vec3f',
    start: 'far',
    step: (hook) => `result = ${hook}(row, source, pixel, result);`,
  },
];

const hasHook = (source: string, { name }: Hook): boolean => new RegExp(`^fn ${name}\\(`, 'm').test(source);

function distanceOf({ path }: Part, files: Record<string, string>): number {
  const distance = Number(/^const DISTANCE = (.+);/m.exec(files[path])?.[1]);
  if (Number.isNaN(distance)) throw new Error(`wgsl/${path}: \`traverse\` needs a number, as in const DISTANCE = 2e3;`);
  return distance;
}

/** A draw may hold more than a sky has, as in a fade or a render bundle, so each part is also asked for as it runs. */
function callerOf(hook: Hook, parts: Part[], files: Record<string, string>): string {
  const callees = parts.filter(({ path }) => hasHook(files[path], hook));
  if (hook.isOrdered) {
    const distances = new Map(callees.map((part) => [part, distanceOf(part, files)]));
    callees.sort((a, b) => distances.get(a)! - distances.get(b)!);
  }
  const steps = callees.map((part) => {
    const isOn = `(SWITCHES & ${part.switch}u) != 0u && (parts & ${part.switch}u) != 0u`;
    return `  if (${isOn}) { ${hook.step(`${moduleOf(part.path)}::${hook.name}`)} }\n`;
  });
  const start = `  let parts = loadParts(row);\n  var result = ${hook.start};\n`;
  return `fn ${hook.signature} {\n${start}${steps.join('')}  return result;\n}\n`;
}

function partsModule(parts: Part[], files: Record<string, string>): string {
  const idle = parts.find(({ path }) => !HOOKS.some((hook) => hasHook(files[path], hook)));
  if (idle) throw new Error(`wgsl/${idle.path} needs one of the hooks ${HOOKS.map(({ name }) => name).join(', ')}`);
  return [
    'import package::draw::switches::SWITCHES;',
    'import package::loaders::contents::loadParts;',
    ...Object.entries(ROWS).map(([name, row]) => `const ${name} = ${row};`),
    ...Object.entries({ ...OWN_SWITCHES, WITHOUT_LAMPS }).map(([name, bit]) => `const ${name} = ${bit}u;`),
    ...HOOKS.map((hook) => callerOf(hook, parts, files)),
  ].join('\n');
}

/** The full path of a struct that a file declares, or that it reaches through its imports. */
function qualified(struct: string, path: string, files: Record<string, string>): string {
  // A set visits what is added to it on the way, so nearer files come first.
  const reached = new Set([path]);
  for (const each of reached) {
    const source = files[each] ?? '';
    if (new RegExp(`\\bstruct ${struct}\\b`).test(source)) return `${moduleOf(each)}::${struct}`;
    for (const [, module] of source.matchAll(/^import package::([\w:]+)::/gm))
      reached.add(`${module.replaceAll('::', '/')}.wgsl`);
  }
  throw new Error(`wgsl/${path} imports no struct ${struct}`);
}

/** By path, as if they were under wgsl/. */
export function drawModulesOf(layout: DrawLayout, files: Record<string, string>): Record<string, string> {
  const { header, contents, inset, ball, rings, patch, parts } = layout;
  const loaders = [header, contents, inset, ball, rings, patch, ...parts].map(({ name, path, struct, column }) => [
    `loaders/${name}.wgsl`,
    loadersOf(struct, column, (each) => qualified(each, path, files)),
  ]);
  return { ...Object.fromEntries(loaders), 'parts.wgsl': partsModule(parts, files) };
}
