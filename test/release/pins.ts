// What each release made, as `npm run pin` recorded it. Never edit or remake these files.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import sharp from 'sharp';
import * as main from 'warpsky';
import * as earth from 'warpsky/earth';
import { documentFrom } from '../../tools/release/sources';
import { display } from '../sky/support';
import { repository } from '../support/paths';

const RELEASED = join(repository, 'test/fixtures/released');

const CORRECTED = join(repository, 'test/fixtures/corrected');

export const SAME_LOOK_DECIBELS = 45;

/** Pictures that a release drew wrongly: `commit`, `name` and `reason`. Each has the right picture beside that list. */
export const corrections = JSON.parse(readFileSync(join(CORRECTED, 'corrections.json'), 'utf8')).map((each) => ({
  ...each,
  readPicture: () =>
    sharp(join(CORRECTED, `${each.commit}-${each.name}.webp`))
      .raw()
      .toBuffer(),
}));

export const releases = readdirSync(RELEASED).map((commit) => {
  const path = (name) => join(RELEASED, commit, name);
  return {
    commit,
    isFirst: commit === 'ccc923b',
    path,
    pictures: JSON.parse(readFileSync(path('pictures.json'), 'utf8')),
    surface: JSON.parse(readFileSync(path('surface.json'), 'utf8')),
    ...JSON.parse(gunzipSync(readFileSync(path('documents.json.gz'))).toString()),
    /** 8-bit sRGB. */
    readPicture: (name) =>
      sharp(path(`pictures/${name}.webp`))
        .raw()
        .toBuffer(),
  };
});

export const documentOf = (source) => documentFrom({ ...main, ...earth }, source);

/** PSNR between two lists of values from 0 to 255. */
export function decibels(a, b) {
  if (a.length !== b.length) throw new Error(`the pictures have ${a.length} and ${b.length} values`);
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) ** 2;
  return 10 * Math.log10((255 * 255 * a.length) / squares);
}

export const likeness = (radiances, reference) => decibels(Array.from(radiances, display), reference);
