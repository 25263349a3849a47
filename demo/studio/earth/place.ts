// The observer's place, as it is typed, shown, or given by the browser.
import { earthSky } from 'warpsky/earth';
import { isObserver } from '../../../src/layers/observer';
import { messageOf } from '../ui/notice';

export type Place = { latitude: number; longitude: number };

const PATIENCE_MS = 20_000;
const TYPE_ONE = 'type a latitude and a longitude';

export function placeText({ latitude, longitude }: Partial<Place>): string {
  if (latitude === undefined && longitude === undefined) return '';
  const part = (angle = 0, letters: string): string =>
    `${Number(Math.abs(angle).toFixed(4))}${letters[Number(angle < 0)]}`;
  return `${part(latitude, 'NS')} ${part(longitude, 'EW')}`;
}

export function readPlace(place: string): Place {
  try {
    const { latitude, longitude } = earthSky({ place }).layers.find(isObserver) as Place;
    return { latitude, longitude };
  } catch (error) {
    const hasWord = /\p{L}{2}/u.test(place);
    if (!hasWord) throw error;
    throw new Error(`${messageOf(error)}. Names are not looked up, but Here takes the browser's location.`, {
      cause: error,
    });
  }
}

/** To about a kilometre: the sky is the same, and a shared link does not give away a house. */
export async function browserPlace(): Promise<Place> {
  const { coords } = await new Promise<GeolocationPosition>((resolve, reject) => {
    const explain = ({ code, PERMISSION_DENIED }: GeolocationPositionError): void =>
      reject(
        new Error(
          code === PERMISSION_DENIED
            ? `The browser did not allow your location. Allow it for this site, or ${TYPE_ONE}.`
            : `The browser could not find your location. Try again, or ${TYPE_ONE}.`,
        ),
      );
    navigator.geolocation.getCurrentPosition(resolve, explain, { timeout: PATIENCE_MS });
  });
  return { latitude: Number(coords.latitude.toFixed(2)), longitude: Number(coords.longitude.toFixed(2)) };
}
