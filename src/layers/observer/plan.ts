// Puts layers that can be drawn in place of a document's real ones. An app downloads it only with such a document.
import type { Cap } from '../../job/job';
import { typeOf, type Layer, type MadeLayer, type ParsedSky } from '../../document/document';
import { loadType } from '../load';
import type { ObservedSky } from '../../planner/observed';
import { constellationLines } from '../constellations/plan';
import { momentOf, type Moment } from '../../astronomy/ephemeris';
import { DEFAULT_DATE, type ObserverLayer } from './index';
import { milkyWay } from '../milky-way/plan';
import { outlookOf } from './outlook';
import { realStars } from '../real-stars/plan';
import { planetGlows, sunAndMoon } from '../solar-system/plan';

const NO_OBSERVER: ObserverLayer = {
  type: 'observer',
  hidden: false,
  brightness: 1,
  date: DEFAULT_DATE,
  height: 0,
  ground: true,
  drawn: true,
};

const observerOf = ({ layers }: ParsedSky): ObserverLayer =>
  layers.find((layer): layer is ObserverLayer => layer.type === 'observer' && !layer.hidden) ?? NO_OBSERVER;

/** A hidden one makes way, since a sky has only one. */
const withObserver = (sky: ParsedSky, observer: ObserverLayer): ParsedSky => ({
  ...sky,
  layers: [...sky.layers.filter(({ type }) => type !== 'observer'), observer],
});

/** What stands in for a layer whatever the observer does. */
async function fixedLayers(layer: Layer, index: number, { instant }: Moment): Promise<MadeLayer[]> {
  if (layer.type === 'observer' || (layer.hidden && typeOf(layer).isObserved)) return [];
  if (layer.type === 'real-stars') return [await realStars(layer, `layers[${index}]`, instant)];
  if (layer.type === 'constellations') return [await constellationLines(layer)];
  if (layer.type === 'solar-system') await loadType('sun');
  return layer.type === 'milky-way' ? milkyWay(layer) : [layer];
}

/** Lines are a chart's, and no black hole bends them. */
function withLinesUnbent(layers: Layer[]): Layer[] {
  const depth = layers.findIndex((layer) => typeOf(layer).bends) + 1;
  const isLines = ({ type }: Layer): number => Number(type === 'constellations');
  return [...layers.slice(0, depth).sort((a, b) => isLines(a) - isLines(b)), ...layers.slice(depth)];
}

interface Setting {
  document: ParsedSky;
  fixed: Layer[];
  hasAir: boolean;
}

function seenBy(observer: ObserverLayer, setting: Setting, moment = momentOf(observer)): ObservedSky {
  const { document, fixed, hasAir } = setting;
  const system = fixed.find((layer) => layer.type === 'solar-system');
  const layers = fixed.flatMap((layer) => (layer === system ? sunAndMoon(system, moment) : layer));
  const discs = layers.flatMap((layer): Cap | [] => (!layer.hidden && typeOf(layer).discOf?.(layer)) || []);
  const glows = system?.drawn && system.planets ? planetGlows(system, moment, discs) : [];
  const outlook = outlookOf(moment, observer.ground && observer.drawn && !hasAir, glows, 2 ** document.exposure);
  function moved(change: Partial<ObserverLayer>): { sky: ObservedSky; document: ParsedSky } {
    const next = { ...observer, ...change };
    return { sky: seenBy(next, setting), document: withObserver(document, next) };
  }
  return { ...document, layers, outlook: { ...outlook, height: observer.height, moved } };
}

/** `layers` are those of the document that are not its air. Air has ground of its own. */
export async function observeEarth(document: ParsedSky, layers: Layer[], hasAir: boolean): Promise<ObservedSky> {
  const observer = observerOf(document);
  const moment = momentOf(observer);
  const fixed = await Promise.all(layers.map((layer) => fixedLayers(layer, document.layers.indexOf(layer), moment)));
  return seenBy(observer, { document, fixed: withLinesUnbent(fixed.flat()), hasAir }, moment);
}
