import { always, type LayerDefinition } from '../../document/definition';
import { clouds, type CloudsLayer } from './index';

export const definition: LayerDefinition<CloudsLayer> = { type: clouds, prepare: () => always() };
