// Documents drawn from the JSON Schema, so that every layer and option is covered as soon as it has a schema.
import fc from 'fast-check';
import { InputError, parseSky } from 'warpsky';
import schema from 'warpsky/schema.json';

// These options are always set, and low, to keep bakes quick. Every other number reaches both ends of its range.
const COSTLY = { count: 300, maxIterations: 60, resolution: 24 };
const LONGEST_LIST = 4;

function numberIn({ minimum = -1e6, maximum = 1e6, slider = [minimum, maximum] }) {
  const evenly = (low, high) => fc.nat(1000).map((step) => Math.min(high, low + ((high - low) * step) / 1000));
  const ends = [minimum, maximum, 0, 1].filter((value) => value >= minimum && value <= maximum);
  const anywhere = fc.double({ min: minimum, max: maximum, noNaN: true });
  // Adding zero turns −0 into 0, as writing JSON does.
  return fc.oneof(fc.constantFrom(...ends), evenly(...slider), anywhere).map((value) => value + 0);
}

function fromSchema(node) {
  if ('const' in node) return fc.constant(node.const);
  if (node.enum) return fc.constantFrom(...node.enum);
  if (node.anyOf ?? node.oneOf) return fc.oneof(...(node.anyOf ?? node.oneOf).map(fromSchema));
  switch (node.type) {
    case 'boolean':
      return fc.boolean();
    case 'integer':
      return fc.integer({ min: node.minimum, max: node.maximum });
    case 'number':
      return numberIn(node);
    case 'string':
      if (node.control === 'picture') return fc.string({ unit: 'binary', minLength: 1 });
      return node.control === 'colour' ? fc.stringMatching(/^#[\da-fA-F]{6}$/) : fc.string({ unit: 'binary' });
    case 'array': {
      if (Array.isArray(node.items)) return fc.tuple(...node.items.map(fromSchema));
      const { minItems: minLength = 0, maxItems } = node;
      return fc.array(fromSchema(node.items), { minLength, maxLength: Math.min(maxItems, minLength + LONGEST_LIST) });
    }
    case 'object': {
      const entries = Object.entries(node.properties).filter(([key]) => key !== 'hidden');
      const properties = Object.fromEntries(
        entries.map(([key, child]) => [key, fromSchema(key in COSTLY ? { ...child, maximum: COSTLY[key] } : child)]),
      );
      const requiredKeys = Object.keys(properties).filter((key) => key in COSTLY || node.required.includes(key));
      return fc.record(properties, { requiredKeys, noNullPrototype: true });
    }
  }
  throw new Error(`no generator for ${JSON.stringify(node)}`);
}

/** The parser's result, or undefined after a clear refusal. Any other failure is thrown. */
export async function parsedOrRefused(parse) {
  try {
    return await parse();
  } catch (error) {
    if (error instanceof InputError && /^[^\n\r]{10,500}$/.test(error.message)) return undefined;
    throw error;
  }
}

function isValid(document) {
  try {
    return Boolean(parseSky(document));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const layerSchemas = schema.properties.layers.items.oneOf ?? schema.properties.layers.items.anyOf;

/** Valid layers by type. The filter drops what the JSON Schema cannot express, such as |α| = 1. */
export const validLayers = Object.fromEntries(
  layerSchemas.map((node) => [
    node.properties.type.const,
    fromSchema(node).filter((layer) => isValid({ version: 1, layers: [layer] })),
  ]),
);

export const validDocuments = fromSchema(schema).filter(isValid);

/** The bytes with a few of them overwritten, removed or cut off. */
export function damaged(bytes) {
  const edit = fc.tuple(fc.nat(bytes.length), fc.constantFrom(0, 1, 2, 4, Infinity), fc.uint8Array({ maxLength: 4 }));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (file, [at, cut, insert]) => Buffer.concat([file.subarray(0, at), insert, file.subarray(at + cut)]),
        bytes,
      ),
    );
}
