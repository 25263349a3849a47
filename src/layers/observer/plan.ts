import { momentOf } from '../../astronomy/ephemeris';
import { findReal, sightOfReal } from '../../astronomy/names';
import type { LayerDefinition } from '../../document/definition';
import { groundOf } from '../shared/ground';
import { observer, type ObserverLayer } from './index';

export const definition: LayerDefinition<ObserverLayer> = {
  type: observer,
  prepare: () => (viewpoint) => {
    const { moment, toWorld, horizon } = viewpoint;
    return [
      { ...groundOf(viewpoint), sightOf: (name) => sightOfReal(findReal(name), { ...moment!, toWorld, horizon }) },
    ];
  },
  viewpointOf(layer) {
    const moment = momentOf(layer);
    const horizon = layer.ground && layer.drawn ? moment.horizon : undefined;
    const { latitude = 0, longitude = 0, height } = layer;
    return { toWorld: moment.toWorld, height, horizon, place: [latitude, longitude], moment };
  },
};
