// Records that a release drew one of its pinned pictures wrongly, with the picture that this checkout draws in its place.
// Usage: npm run pin:correct -- COMMIT PICTURE REASON
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import * as earth from '../../src/earth';
import * as main from '../../src/index';
import { encodeSrgb, toneMap } from '../../src/math/colour';
import { documentFrom, ownPictures } from './sources';

const FOLDER = 'test/fixtures/corrected';
const LIST = `${FOLDER}/corrections.json`;

const [commit, name, reason] = process.argv.slice(2);
if (!reason) throw new Error('give a commit, a picture and a reason: npm run pin:correct -- COMMIT PICTURE REASON');
const pictures = `test/fixtures/released/${commit}/pictures.json`;
const picture = JSON.parse(readFileSync(pictures, 'utf8')).find((each: { name: string }) => each.name === name);
if (!picture) throw new Error(`${name} is not a pinned picture; ${pictures} has their names`);

const document = documentFrom({ ...main, ...earth }, picture.source);
const { width, height, data } = await main.bake(document, {
  ...picture.options,
  pictures: ownPictures,
  backend: 'cpu',
});
const shown = Uint8Array.from(data, (radiance) => Math.round(255 * encodeSrgb(toneMap(radiance))));
mkdirSync(FOLDER, { recursive: true });
await sharp(shown, { raw: { width, height, channels: 3 } })
  .webp({ lossless: true, effort: 6 })
  .toFile(`${FOLDER}/${commit}-${name}.webp`);

const earlier: { commit: string; name: string }[] = existsSync(LIST) ? JSON.parse(readFileSync(LIST, 'utf8')) : [];
const others = earlier.filter((each) => each.commit !== commit || each.name !== name);
writeFileSync(LIST, `${JSON.stringify([...others, { commit, name, reason }], null, 2)}\n`);
