import { layerTypes } from '../src/layers';
import { jsonSchemaOf } from './json-schema';
import { literal, rangeOf, type Option } from './option-text';

/** A gallery picture that shows each layer well. */
const PICTURES: Record<string, string> = {
  stars: 'flight',
  band: 'milkyway',
  galaxy: 'galaxies',
  nebula: 'nebulae',
  inside: 'inside',
  shell: 'shells',
  backdrop: 'style-quiet',
  'deep-field': 'abyss',
  sun: 'binary',
  planet: 'planets',
  'black-hole': 'singularity',
  fractal: 'borowicz',
  volume: 'remnant',
  'milky-way': 'earth-milky-way',
  'real-stars': 'earth-figures',
  constellations: 'earth-lines',
  'solar-system': 'earth-moons',
  air: 'air-dusk',
  aurora: 'aurora',
  clouds: 'cloud-kinds',
};

function allowed(option: Option): string {
  const { control, minimum, type } = option;
  const first = (Array.isArray(option.items) ? option.items[0] : option.items) as Option | undefined;
  if (option.enum) return option.enum.map((name) => `\`${name}\``).join(', ');
  if (control === 'direction') return '[azimuth, elevation] or [x, y, z]';
  if (control === 'vector') return '[x, y, z]';
  if (control === 'colour') return '`#rrggbb`';
  if (control === 'picture') return `the [name of a picture](../pictures.md)${option.anyOf ? ', or six' : ''}`;
  if (control === 'seed') return 'number or text';
  if (minimum !== undefined) return rangeOf(option)!;
  if (type === 'array')
    return first?.type === 'string'
      ? `${option.minItems} to ${option.maxItems} colours`
      : `[a, b], each ${allowed(first!)}`;
  if (option.anyOf ?? option.oneOf) return 'a [field spec](../fields.md)';
  return type === 'boolean' ? '`true`, `false`' : type === 'string' ? 'text' : 'an object';
}

function row(name: string, option: Option, inVersion1?: unknown): string {
  const older = inVersion1 === undefined ? '' : ` (${literal(inVersion1)} in version 1)`;
  const fallback = option.default === undefined ? '' : literal(option.default) + older;
  const cells = [`\`${name}\``, fallback, allowed(option), option.unit ?? '', option.description ?? ''];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

/** Each layer's reference page, by path. */
export function referencePages(): [string, string][] {
  return Object.entries(layerTypes).map(([type, { schema, help, version1 }]) => {
    const options = Object.entries(jsonSchemaOf(schema).properties!).filter(([name]) => name !== 'type');
    const picture = PICTURES[type] ? `![The ${type} layer](../images/gallery/${PICTURES[type]}.webp)\n\n` : '';
    const page = `<!-- Written by \`npm run reference\` from src/layers. -->

# \`${type}\`

${help} [Sky documents](../documents.md) explains directions, colours and seeds.

${picture}| Option | Default | Allowed | Unit | Meaning |
|---|---|---|---|---|
${options.map(([name, option]) => row(name, option as Option, Object(version1)[name])).join('\n')}
`;
    return [`docs/layers/${type}.md`, page];
  });
}
