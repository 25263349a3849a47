// Skies with clouds. Each seed is one that puts something worth seeing ahead of the observer.
import type { SkyDocument } from '../../layers';

type Layer = SkyDocument['layers'][number];

const sunAt = (direction: [number, number]): Layer => ({ type: 'sun', direction, size: 0.53, brightness: 12 });

export const summer = (): SkyDocument => ({
  version: 2,
  name: 'Cumulus on a summer afternoon',
  seed: 4,
  exposure: 0.3,
  layers: [
    sunAt([120, 48]),
    { type: 'air', haze: 6 },
    { type: 'clouds', kind: 'cumulus', cover: 0.25 },
    { type: 'clouds', kind: 'cirrus', cover: 0.2, wind: 25 },
  ],
});

export const afterglow = (): SkyDocument => ({
  version: 2,
  name: 'Altocumulus, still lit after sunset',
  seed: 1,
  layers: [
    sunAt([10, -1.2]),
    { type: 'air', haze: 5 },
    { type: 'clouds', kind: 'altocumulus', cover: 0.4 },
    { type: 'clouds', kind: 'cumulus', cover: 0.08, base: 900, thickness: 700 },
  ],
});

export const rainbow = (): SkyDocument => ({
  version: 2,
  name: 'Showers, and a rainbow',
  seed: 6,
  layers: [
    sunAt([180, 22]),
    { type: 'air', haze: 8 },
    { type: 'clouds', kind: 'cumulus', cover: 0.3, base: 1800, thickness: 3500, rain: 0.8 },
  ],
});

export const thunderhead = (): SkyDocument => ({
  version: 2,
  name: 'A thunderstorm comes over',
  seed: 7,
  layers: [
    sunAt([-110, 20]),
    { type: 'air', haze: 8 },
    { type: 'clouds', kind: 'cumulonimbus', cover: 0.5, base: 1400, rain: 1 },
  ],
});

export const cloudsea = (): SkyDocument => ({
  version: 2,
  name: 'Evening above a sea of cloud',
  seed: 3,
  exposure: 0.8,
  layers: [
    sunAt([-30, 4]),
    { type: 'air', haze: 4, height: 2300 },
    { type: 'clouds', kind: 'stratocumulus', cover: 0.95 },
    { type: 'clouds', kind: 'cumulus', cover: 0.1, thickness: 2600 },
    { type: 'clouds', kind: 'cirrus', cover: 0.3 },
  ],
});
