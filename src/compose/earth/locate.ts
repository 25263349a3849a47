import { axesOf, momentOf, type Moment } from '../../astronomy/ephemeris';
import { BODIES, bodyKind, findReal, named, sightOfReal } from '../../astronomy/names';
import type { Viewpoint } from '../../document/element';
import { checkName, layerNamed, sightOfLayer, spellingOf, unknownLayer } from '../../document/layer-places';
import { placed, type Located } from '../../document/located';
import { typeOf } from '../../document/registry';
import { outlookOf } from '../../document/seen';
import { visibleLayers } from '../../document/sky';
import { InputError } from '../../errors';
import { Recent } from '../../job/recent';
import type { ParsedSky, SkyInput } from '../../layers';
import { air, isAir, type AirLayer } from '../../layers/air';
import { refractionOf } from '../../layers/air/refraction';
import { isObserver, isRealSky, observer as observerType, type ObserverLayer } from '../../layers/observer';
import { withUsualNames } from '../../layers/observer/usual-names';
import { checkSky } from '../../layers/parse';
import { standpointOf as standpointTypeOf } from '../../layers/standpoint';
import { turnAboutY } from '../../math/vector';
import { notOneOf } from '../../schema/messages';
import { validate } from '../../schema/validate';
import type { EarthSkyOptions } from './earth-sky';
import { checkObserver, type ObserverOptions } from './observer';

export type { Located };

function standpointOf(observer: ObserverOptions | SkyInput): ObserverLayer {
  if (!observer || typeof observer !== 'object') return checkObserver(observer);
  if (!('layers' in observer)) {
    // The options of `earthSky` serve too.
    const {
      air: _air,
      constellations: _lines,
      catalogue: _stars,
      seed: _seed,
      weather: _weather,
      stationHeight: _station,
      ...own
    } = withUsualNames(observer as EarthSkyOptions);
    return checkObserver(own);
  }
  const layers = Array.isArray(observer.layers) ? observer.layers : [];
  const layer = layers.find((each) => each && isObserver(each) && !each.hidden) ?? { type: 'observer' };
  return validate(observerType.schema, layer, 'observer');
}

/** A frame's labels all ask about one moment. */
const moments = new Recent<Moment>(2);

function momentFor(standpoint: ObserverLayer): Moment {
  const key = JSON.stringify(standpoint);
  return (
    moments.get(key) ?? moments.set(key, { ...momentOf(standpoint), ...(!standpoint.ground && { horizon: undefined }) })
  );
}

const EARTH_AIR: Pick<AirLayer, 'kind' | 'density' | 'height'> = { kind: 'earth', density: 1 };

/** The air as it is drawn bends 1.5% less than the almanacs say. Between the two, a place is within a minute of each. */
const TOWARDS_ALMANAC = 1.01;
const airs = new Recent<typeof EARTH_AIR>(2);

/** That of a document, or else the Earth's. */
function airFor(observer: ObserverOptions | SkyInput): typeof EARTH_AIR {
  const layers = 'layers' in observer && Array.isArray(observer.layers) ? observer.layers : [];
  const layer = layers.find((each) => each && isAir(each) && !each.hidden);
  if (!layer) return EARTH_AIR;
  const key = JSON.stringify(layer);
  return airs.get(key) ?? airs.set(key, validate(air.schema, layer, 'air'));
}

/** A column-major 3×3 matrix that turns the equatorial axes, in which a real sky's layers lie, to the observer's. */
export const starsToWorld = (observer: ObserverOptions | SkyInput): number[] =>
  momentFor(standpointOf(observer)).toWorld.flat();

const documents = new Recent<ParsedSky>(2);

/** Nothing unless a layer may be what is sought. So a real sky's names need no check of its other layers. */
function documentFor(name: string, observer: ObserverOptions | SkyInput): ParsedSky | undefined {
  const { layers } = Object(observer) as SkyInput;
  if (!Array.isArray(layers)) return undefined;
  const wanted = spellingOf(name);
  const isSought = layers.some((layer) => typeof layer?.name === 'string' && spellingOf(layer.name) === wanted);
  if (!isSought && layers.some((layer) => layer && isObserver(layer) && !layer.hidden)) return undefined;
  const key = JSON.stringify(observer);
  return documents.get(key) ?? documents.set(key, checkSky(observer));
}

function locateLayer(name: string, sky: ParsedSky): Located | undefined {
  const isReal = isRealSky(sky);
  const layer = layerNamed(sky, name, !isReal);
  if (!layer && !isReal && standpointTypeOf(sky)) throw unknownLayer(sky, name);
  if (!layer) return undefined;
  const real = isReal ? standpointOf(sky) : undefined;
  const outlook = real ? {} : outlookOf(sky);
  const { toWorld = turnAboutY(0), height = 0 }: Partial<Viewpoint> = real ? { ...real, ...momentFor(real) } : outlook;
  const hasAir =
    visibleLayers(sky).some(isAir) || sky.layers.some((each) => isAir(typeOf(each).implies?.(each) ?? { type: '' }));
  const medium = airFor(sky);
  const { seenAt } = refractionOf(medium, medium.height ?? height);
  return placed(sightOfLayer(sky, layer, outlook), toWorld, hasAir ? seenAt : undefined);
}

/** An invented sky with no standpoint has always answered to the real names too, but its complaint is about its layers. */
function findFor(name: string, sky?: ParsedSky): ReturnType<typeof findReal> {
  try {
    return findReal(name);
  } catch (error) {
    throw sky && !standpointTypeOf(sky) ? unknownLayer(sky, name) : error;
  }
}

/**
 * Where the Sun, the Moon, a planet, a star, a constellation or a bright nebula is, for an observer or a document's. A
 * document's own layers come first, by their names.
 */
export function locate(name: string, observer: ObserverOptions | SkyInput): Located {
  const wanted = checkName(name);
  const sky = documentFor(wanted, observer);
  const own = sky && locateLayer(wanted, sky);
  if (own) return own;
  const [found, standpoint] = [findFor(wanted, sky), standpointOf(observer)];
  const moment = momentFor(standpoint);
  function seenAt(elevation: number): number {
    const medium = airFor(observer);
    const lift = refractionOf(medium, medium.height ?? standpoint.height).seenAt(elevation) - elevation;
    return elevation + TOWARDS_ALMANAC * lift;
  }
  return placed(sightOfReal(found, moment), moment.toWorld, axesOf(standpoint) === 'horizon' ? seenAt : undefined);
}

/** The usual names of all that `locate` knows, or of one kind. Stars come brightest first. */
export function skyNames(kind?: Located['kind']): string[] {
  const all = [...BODIES.map((name) => ({ names: [name], kind: bodyKind(name) })), ...named];
  const kinds = [...new Set(all.map((each) => each.kind))];
  if (kind !== undefined && !kinds.includes(kind)) throw new InputError(`kind: ${notOneOf(kind, kinds)}`);
  return all.filter((each) => !kind || each.kind === kind).map(({ names }) => names[0]);
}
