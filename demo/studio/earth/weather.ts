// The weather of the real sky that is being edited.
import { secondsBetween, withWeather } from '../../../src/compose/earth/weather';
import { WEATHER_NAMES, type WeatherName } from '../../../src/compose/earth/weather/names';
import { isAir } from '../../../src/layers/air';
import { drifted, isClouds } from '../../../src/layers/clouds';
import { isObserver, type ObserverLayer } from '../../../src/layers/observer';
import { newRow, skyOf, type Layer, type Work } from '../work/work';

const observerIn = (work: Work): ObserverLayer => skyOf(work).layers.find(isObserver)!;

const layersUnder = (work: Work, weather: string): Layer[] =>
  withWeather(skyOf(work).layers, observerIn(work), weather) as Layer[];

const isWeather = (layer: Layer): boolean => isAir(layer) || isClouds(layer);

/** The air, and each clouds layer whose kind stays, keep their rows, and so stay selected or locked. */
export function underWeather(work: Work, weather: string): Work {
  const rows = layersUnder(work, weather).map((layer) => {
    const isItsPast = (old: Layer): boolean =>
      isWeather(layer) ? old.type === layer.type && old.seed === layer.seed : old === layer;
    return { ...(work.rows.find((row) => isItsPast(row.layer)) ?? newRow(layer)), layer };
  });
  return { ...work, rows };
}

/** The name whose haze and clouds the sky has, if any. A document does not say where they came from. */
export function weatherNameOf(work: Work): WeatherName | undefined {
  const shown = skyOf(work).layers.filter((layer) => isWeather(layer) && !layer.hidden);
  const isShown = (wanted: Layer): boolean =>
    shown.some((layer) =>
      Object.entries(wanted).every(([key, value]) => key === 'timeOffset' || layer[key as keyof Layer] === value),
    );
  return WEATHER_NAMES.find((name) => {
    const wanted = layersUnder(work, name).filter(isWeather);
    return wanted.length === shown.length && wanted.every(isShown);
  });
}

/** `next` with its clouds moved on by as long as its date has moved from `work`'s. */
export function withCloudsKeepingTime(work: Work, next: Work): Work {
  const seconds = secondsBetween(observerIn(work).date, observerIn(next).date);
  return { ...next, rows: next.rows.map((row) => ({ ...row, layer: drifted(row.layer, seconds) })) };
}
