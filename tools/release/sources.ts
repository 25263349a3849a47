// How a pinned sky is asked for. The tool asks a release, and the tests ask today's library.
import { readFileSync } from 'node:fs';
import type * as Main from '../../src';
import type * as Earth from '../../src/earth';

/** A preset's name, a seed for `randomSky`, the arguments of `composeSky` or `earthSky`, or a document. */
export type Source =
  | { preset: string }
  | { airPreset: string }
  | { seed: string | number }
  | { composed: [string | number, Main.ComposeOptions] }
  | { earth: Earth.EarthSkyOptions }
  | { document: object };

export type Library = typeof Main & typeof Earth;

export function documentFrom(library: Library, source: Source): Main.ParsedSky {
  const { airPresets, composeSky, earthSky, parseSky, presets, randomSky } = library;
  if ('preset' in source) return parseSky(presets[source.preset as keyof typeof presets]);
  if ('airPreset' in source) return parseSky(airPresets[source.airPreset as keyof typeof airPresets]);
  if ('seed' in source) return randomSky(source.seed);
  if ('composed' in source) return composeSky(...source.composed);
  return parseSky('earth' in source ? earthSky(source.earth) : source.document);
}

/** A user's own files, which pinned skies name. They never change. */
export const OWN_FILES = 'test/fixtures/own';

export const ownPictures = (name: string): Uint8Array => readFileSync(`${OWN_FILES}/${name}`);
