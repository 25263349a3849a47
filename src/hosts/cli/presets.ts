import type { SkyDocument } from '../../layers';
import { presets } from '../../compose/presets';

const AIR_NAMES = [
  'desert',
  'moonlit',
  'aurora',
  'alien',
  'moons',
  'summer',
  'afterglow',
  'rainbow',
  'thunderhead',
  'cloudsea',
] as const;
type AirName = (typeof AIR_NAMES)[number];

export type PresetName = keyof typeof presets | AirName;
export const PRESET_NAMES = [...Object.keys(presets), ...AIR_NAMES] as PresetName[];

/** Only one that has air loads the ephemeris. */
export const presetNamed = async (name: PresetName): Promise<SkyDocument> =>
  name in presets ? presets[name as keyof typeof presets] : (await import('../../earth')).airPresets[name as AirName];
