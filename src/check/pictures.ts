import { exportSky } from '../formats';
import { once } from '../job/once';
import type { SkyDocument } from '../layers';
import type { Pictures } from '../pictures/supply';

const PAINTED: SkyDocument = {
  version: 2,
  layers: [
    { type: 'backdrop', colour: '#3a6ea5', farColour: '#a5683a', cirrus: 4 },
    { type: 'band', brightness: 4 },
  ],
};

const painting = once(async () => (await exportSky(PAINTED, { size: 512, backend: 'cpu' }))[0]);

/** Gives one small panorama for every name, so that no picture has to ship. */
export const ANY_PICTURE: Pictures = () => painting();
