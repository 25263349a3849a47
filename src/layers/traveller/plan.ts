import { always, type LayerDefinition } from '../../document/definition';
import { traveller, type TravellerLayer } from './index';

/** It shows nothing itself: the other layers read its viewpoint. */
export const definition: LayerDefinition<TravellerLayer> = { type: traveller, prepare: () => always() };
