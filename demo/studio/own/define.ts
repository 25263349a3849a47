import { defineLayer } from 'warpsky/layer';
import { typeOf } from '../../../src/document/registry';
import { skySchemaOf } from '../../../src/document/schema';
import { jsonSchemaOf } from '../../../tools/json-schema';
import { layerUnion, tagOf, type Schema } from '../schema/schema';
import { ownLayers, type OwnLayer } from './shelf';

/** Defines it for the library, and gives it the schema from which its card and controls come. */
export function define(own: OwnLayer): void {
  const { name } = defineLayer(own.spec);
  const { properties } = jsonSchemaOf(skySchemaOf([typeOf({ type: name })])) as Schema;
  const [schema] = (properties!.layers.items as Schema).oneOf!;
  layerUnion.oneOf = [...layerUnion.oneOf!.filter((other) => tagOf(other) !== name), schema];
  ownLayers.set(name, own);
}
