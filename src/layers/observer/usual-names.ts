// Maps, flight models and the browser's Geolocation have their own words for a place.

const OTHER_NAMES: Record<string, string> = { lat: 'latitude', lon: 'longitude', lng: 'longitude', altitude: 'height' };
/** What else a `GeolocationCoordinates` holds. */
const OF_A_FIX = ['accuracy', 'altitudeAccuracy', 'heading', 'speed', 'floor', 'toJSON'];

/** The browser's own has its values in getters, which spreading would miss. */
function withoutFix(fix: Record<string, unknown>): object {
  const unused = 'height' in fix ? [...OF_A_FIX, 'altitude'] : OF_A_FIX;
  const keys = ['latitude', 'longitude', 'altitude', ...Object.keys(fix)];
  return Object.fromEntries(keys.filter((key) => key in fix && !unused.includes(key)).map((key) => [key, fix[key]]));
}

export function withUsualNames<Options>(given: Options): Options {
  if (!given || typeof given !== 'object') return given;
  const plain = 'accuracy' in given ? withoutFix(given) : given;
  if (Object.getPrototypeOf(plain) !== Object.prototype) return given;
  const usual = (key: string): string =>
    Object.hasOwn(OTHER_NAMES, key) && !(OTHER_NAMES[key] in plain) ? OTHER_NAMES[key] : key;
  return Object.fromEntries(Object.entries(plain).map(([key, value]) => [usual(key), value])) as Options;
}
