// Records what a release makes, for test/release to hold every later commit to. It takes a built checkout of the
// release and the release's commit, and uses only what that checkout exports.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import type * as Main from '../../src';
import type * as Earth from '../../src/earth';
import type * as Fields from '../../src/fields';
import type * as Formats from '../../src/formats';
import { encodeSrgb, toneMap } from '../../src/math/colour';
import { STYLES } from '../../src/compose/options';
import { documentFrom, OWN_FILES, ownPictures, type Source } from './sources';
import { defaultsOf, subjectsOf, type Subject } from './subjects';
import { importBuilt, runCommand, surfaceOf } from './surface';

const RELEASED = 'test/fixtures/released';

const [path, commit] = process.argv.slice(2);
if (!commit) throw new Error('usage: npm run pin -- BUILT_CHECKOUT COMMIT');
const checkout = resolve(path);
const folder = join(RELEASED, commit);
if (existsSync(folder)) throw new Error(`${folder} exists, and what a release made never changes`);

const library = {
  ...(await importBuilt<typeof Main>(checkout, 'dist/index.js')),
  ...(await importBuilt<typeof Earth>(checkout, 'dist/earth.js')),
};
const { fieldExamples, parseField } = await importBuilt<typeof Fields>(checkout, 'dist/fields.js');
const { engines } = await importBuilt<typeof Formats>(checkout, 'dist/formats/index.js');

const mapValues = <From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

const schema = JSON.parse(readFileSync(join(checkout, 'dist/schema.json'), 'utf8'));
const subjects = subjectsOf(library, schema);
const earlier = readdirSync(RELEASED).flatMap((release): Subject[] =>
  JSON.parse(readFileSync(join(RELEASED, release, 'pictures.json'), 'utf8')),
);
// Versions differ only in their defaults, so a layer that has the same ones in each needs no second picture.
const keyOf = ({ source, options }: Subject): string =>
  JSON.stringify([{ ...documentFrom(library, source), version: undefined }, options]);
const pinned = new Set(earlier.map(keyOf));
const pictured = subjects.filter((subject) => !pinned.has(keyOf(subject)));

mkdirSync(join(folder, 'pictures'), { recursive: true });
for (const { name, source, options } of pictured) {
  const { width, height, data } = await library.bake(documentFrom(library, source), {
    ...options,
    pictures: ownPictures,
    backend: 'cpu',
  });
  const shown = Uint8Array.from(data, (radiance) => Math.round(255 * encodeSrgb(toneMap(radiance))));
  await sharp(shown, { raw: { width, height, channels: 3 } })
    .webp({ lossless: true, effort: 6 })
    .toFile(join(folder, 'pictures', `${name}.webp`));
}

const ODD_SEEDS = ['', ' ', 'orion', 'Orion', '007', '4k', 'red', 'Ångström 星', '🌌', -1, 0.5, 1e21];
const COLOURS = ['#800080', '#008080', '#ffd700'];
const seeds = [
  ...Array.from({ length: 200 }, (_, i) => i),
  ...Array.from({ length: 100 }, (_, i) => `level ${i}`),
  ...ODD_SEEDS,
];
const composed = STYLES.flatMap((style) =>
  seeds
    .filter((_, i) => style === 'any' || i % 20 === 0)
    .map((seed, i): Source => ({ composed: [seed, { style, ...(i % 4 === 3 && { colours: COLOURS.slice(i % 3) }) }] })),
);
// The first release holds `randomSky` for all these seeds.
const sources = new Map(
  [...subjects.map(({ source }) => source), ...defaultsOf(schema), ...composed].map((source) => [
    JSON.stringify(source),
    source,
  ]),
);
const documents = [...sources.values()].map((source) => ({ source, parsed: documentFrom(library, source) }));
const fields = mapValues(fieldExamples, parseField);
writeFileSync(join(folder, 'documents.json.gz'), gzipSync(JSON.stringify({ documents, fields }), { level: 9 }));

const lines = pictured.map((subject) => `  ${JSON.stringify(subject)}`);
writeFileSync(join(folder, 'pictures.json'), `[\n${lines.join(',\n')}\n]\n`);
const surface = { ...(await surfaceOf(checkout)), engines };
writeFileSync(join(folder, 'surface.json'), `${JSON.stringify(surface, null, 2)}\n`);

const EXPORTS = {
  'view.png': '--seed orion --look 5,18 --fov 50 --roll 10 --size 160x90',
  'godot.exr': '--preset carina --engine godot --size 128',
  'own-layer.png': `${OWN_FILES}/layer.json --define ${OWN_FILES}/layer.js --look 0,20 --fov 50 --size 160x90`,
};
const LOSSY_EXPORTS = {
  'real.jpg': '--place 46.5,8 --date 2027-03-11T18:00Z --constellations --look 265,20 --fov 60 --size 160x90',
  'gain-map.jpg': '--preset binary --size 128',
  'planet.webp': '--seed Ångström --style planet --colours purple,teal --layout fisheye --tilt 60 --size 96',
};

function exportAs(name: string, flags: string): void {
  runCommand(checkout, 'bake', ...flags.split(' '), '--backend', 'cpu', '-o', join(folder, name));
}

for (const [name, flags] of Object.entries(EXPORTS)) exportAs(name, flags);
for (const [name, flags] of Object.entries(LOSSY_EXPORTS)) {
  exportAs(name, name === 'gain-map.jpg' ? `${flags} --gain-map` : flags);
  // A lossy encoder magnifies the least change, so the same picture as a PNG is what the tests compare.
  exportAs(`${name}.png`, flags);
}
