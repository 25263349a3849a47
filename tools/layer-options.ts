// The types of the built-in layers, written out so that an editor shows each option's help. An inferred type has no comments.
import type * as v from 'valibot';
import type { LayerType } from '../src/document/layer';
import { jsonSchemaOf } from './json-schema';
import { literal, rangeOf, type Option } from './option-text';

type Form = 'Written' | 'Parsed';

function commentOn(option: Option, inVersion1: unknown): string {
  const range = rangeOf(option);
  const older = inVersion1 === undefined ? '' : `, or ${literal(inVersion1)} in a version 1 document`;
  const lines = [
    option.description,
    option.control === 'direction' && 'It is [azimuth, elevation] in degrees, or a vector.',
    option.control !== 'direction' && option.unit && `Unit: ${option.unit === '°' ? 'degrees' : option.unit}.`,
    range && `From ${range}.`,
    option.default !== undefined && `Default: ${literal(option.default)}${older}.`,
  ];
  return `/** ${lines.filter(Boolean).join(' ')} */`;
}

/** `inferred` is the type that valibot gives the whole. Options named in `own` have that type in place of theirs. */
function membersOf(
  schema: v.GenericSchema,
  form: Form,
  inferred: string,
  { help, version1 }: Partial<LayerType>,
  own: Record<string, string> = {},
): string {
  const { properties = {}, required = [] } = jsonSchemaOf(schema);
  const members = Object.entries(properties as Record<string, Option>).map(([name, option]) => {
    const isAlways = required.includes(name) || (form === 'Parsed' && option.default !== undefined);
    const isDirection = form === 'Written' && option.control === 'direction';
    const type = own[name] ?? (isDirection ? 'Direction | undefined' : `${inferred}['${name}']`);
    const comment = name === 'type' ? `/** ${help} */` : commentOn(option, Object(version1)[name]);
    return `  ${comment}\n  ${name}${isAlways ? '' : '?'}: ${type};\n`;
  });
  return `{\n${members.join('')}}`;
}

const titled = (name: string): string => name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());

/** They are aliases and not interfaces, which a program could not take as records. */
export function layerOptionsOf(types: Record<string, LayerType>, skySchema: v.GenericSchema): string {
  const forms = (['Written', 'Parsed'] as const).map((form) => {
    const parameter = form === 'Written' ? '<Direction>' : '';
    const infer = form === 'Written' ? 'v.InferInput' : 'v.InferOutput';
    const layers = Object.entries(types).map(
      ([name, type]) =>
        `type ${form}${titled(name)}${parameter} = ${membersOf(type.schema, form, `${form}<'${name}'>`, type)};\n`,
    );
    const sky = membersOf(skySchema, form, `${infer}<SkySchema>`, {}, { layers: 'Layer[]' });
    return `type ${form}<Name extends keyof Types> = ${infer}<Types[Name]['schema']>;
${layers.join('')}
export type ${form}Layer${parameter} = ${Object.keys(types)
      .map((name) => form + titled(name) + parameter)
      .join(' | ')};
export type ${form}Sky<Layer> = ${sky};\n`;
  });
  return `import type * as v from 'valibot';
import type { SkySchema } from '../document/schema';
import type { layerTypes } from './layer-types';

type Types = typeof layerTypes;

${forms.join('\n')}`;
}
