// Puts clouds before the air.
import { always, type LayerDefinition } from '../../document/definition';
import type { ResolvedSky } from '../../document/element';
import type { WeatherElement } from '../../document/weather';
import { cloudsKernel } from '../../generated/shaders/layers/clouds/clouds';
import { once } from '../../job/once';
import { pass, type Pass } from '../../job/job';
import { airIn } from '../air/found';
import { deckOf, decksOf, hasDeck, overcastOf, type CloudsElement } from './decks';
import { clouds, type CloudsLayer } from './index';
import { NO_JOB, partFor } from './live/part';
import { positionOf } from './live/place';
import { sightOf } from './sight';

/** The air has applied the eye's adaptation by now, and the march works without it. */
function passesOf(sky: ResolvedSky): Pass[] {
  const { params, table, cost } = sightOf(sky, decksOf(sky), positionOf(sky));
  const { passOf } = airIn(sky);
  return [passOf('unexposes'), pass(cloudsKernel, { ...params, job: NO_JOB }, { table, cost }), passOf('exposes')];
}

const loadPlanner = once(async () => (await import('./live/weather')).planner);

export const definition: LayerDefinition<CloudsLayer> = {
  type: clouds,
  prepare(layer, setting) {
    const deck = deckOf(layer, setting);
    const element: CloudsElement & WeatherElement = {
      phase: 'weather',
      deck,
      overcast: overcastOf(deck),
      draw: partFor,
      weather: loadPlanner,
      // Decks pass through each other and shade each other, so the first marches them all.
      plan: ({ sky }) => (sky.elements.find(hasDeck) === element ? passesOf(sky) : []),
    };
    return always(element);
  },
};
