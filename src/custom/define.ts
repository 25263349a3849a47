import type { LayerSpec } from '../document/custom-spec';
import { registerCustom } from '../document/registry';
import { InputError } from '../errors';
import { quote } from '../schema/messages';
import { checkSpec } from './check-spec';
import { definitionOf } from './definition';

/**
 * Adds a type of layer that documents may then name, on both back ends and in every host. Defining a name again replaces
 * it, from the next bake or update. A fault throws an `InputError` at once. It returns what it was given, whose
 * type goes in `CustomLayers`.
 */
export function defineLayer<const Spec extends LayerSpec>(spec: Spec): Spec {
  try {
    const checked = checkSpec(spec);
    registerCustom(checked.name, definitionOf(checked));
    return spec;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${typeof spec?.name === 'string' ? `layer ${quote(spec.name)}` : 'defineLayer'}: ${error.message}`,
    );
  }
}
