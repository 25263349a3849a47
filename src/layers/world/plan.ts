import type { LayerDefinition } from '../../document/definition';
import { groundOf } from '../shared/ground';
import { world, type WorldLayer } from './index';

export const definition: LayerDefinition<WorldLayer> = {
  type: world,
  prepare:
    ({ radius }) =>
    (viewpoint) => [{ ...groundOf(viewpoint), sphere: { centre: [0, 0, 0], radius } }],
};
