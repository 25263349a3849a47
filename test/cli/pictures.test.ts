import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { zipSync } from 'fflate';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { zipFiles } from '../../src/formats/blobs';
import { useFolder } from './run';

const folder = useFolder();
const [RED, BLUE] = [
  [200, 40, 20],
  [20, 60, 180],
];
const QUICK = '--size 16 --backend cpu -q';

const plain = ([r, g, b], width = 32, height = 16) =>
  sharp({ create: { width, height, channels: 3, background: { r, g, b } } })
    .png()
    .toBuffer();
const skyOf = (src, ...more) => ({ version: 2, layers: [{ type: 'image', src, layout: 'equirect' }, ...more] });

function put(name, content) {
  mkdirSync(dirname(folder.at(name)), { recursive: true });
  folder.write(name, content);
}

async function expectColour(name, colour) {
  const { channels } = await sharp(folder.read(name)).stats();
  for (const [i, code] of colour.entries()) expect(Math.abs(channels[i].mean - code), name).toBeLessThan(2);
}

async function expectBakes(args, colour, options) {
  await folder.succeeds(`bake ${args} ${QUICK} -o out.png`, options);
  await expectColour('out.png', colour);
}

test.each(['art/Été.png', './art/../art/Été.png', 'art\\Été.png', 'ART/e\u0301te\u0301.PNG'])(
  "%s is found from the document's folder, not the current one",
  async (src) => {
    put('game/art/Été.png', await plain(RED));
    put('art/Été.png', await plain(BLUE));
    put('game/sky.json', skyOf(src));
    await expectBakes('game/sky.json', RED);
  },
);

test('one outside, by its name or by a link, is read only when --pictures allows it', async () => {
  put('game-art/red.png', await plain(RED));
  mkdirSync(folder.at('game'));
  symlinkSync('../game-art', folder.at('game/linked'));
  for (const src of ['../game-art/red.png', '..\\game-art\\red.png', folder.at('game-art/red.png'), 'linked/red.png']) {
    put('game/sky.json', skyOf(src));
    await folder.fails(
      `bake game/sky.json ${QUICK} -o new/out.png`,
      /layers\[0\]\.src: .* outside .*game; .*--pictures/,
    );
    await expectBakes('game/sky.json --pictures game-art', RED);
  }
  expect(folder.list()).not.toContain('new/out.png');
});

test('the folders of --pictures are searched first, in their order', async () => {
  put('sky.json', skyOf('a.png'));
  put('a.png', await plain(RED));
  put('large/a.png', await plain(BLUE));
  mkdirSync(folder.at('empty'));
  await expectBakes('sky.json --pictures empty --pictures large', BLUE);
  await folder.fails('bake sky.json --pictures a.png', /--pictures.*Name a folder/);
});

test.each([
  ['art/none.png', /"art\/none.png" is missing \(looked for .*art.none\.png\)/],
  ['https://example.invalid/a.png', /is an address/],
  ['cut.png', /layers\[0\]\.src: "cut.png" is cut short/],
  ['.', /is missing/],
  ['a\0.png', /is missing/],
])('%j is refused by name', async (src, message) => {
  put('cut.png', (await plain(RED)).subarray(0, 70));
  put('sky.json', skyOf(src));
  await folder.fails(`bake sky.json ${QUICK}`, message);
  expect(folder.list()).toEqual(['cut.png', 'sky.json']);
});

test('standard input has no folder but those of --pictures', async () => {
  put('a.png', await plain(RED));
  const input = JSON.stringify(skyOf('a.png'));
  await folder.fails(`bake - ${QUICK}`, /standard input has no folder.*--pictures \./, { input });
  await expectBakes('- --pictures .', RED, { input });
});

test('no output replaces a picture, even a hidden one or through a link', async () => {
  const red = await plain(RED);
  for (const name of ['sky.png', 'old_px.png']) put(name, red);
  symlinkSync('sky.png', folder.at('link.png'));
  put('sky.json', skyOf('sky.png', ...['old_px.png', 'gone.png'].map((src) => ({ type: 'image', src, hidden: true }))));
  for (const output of ['', ' -o sky.png', ' -o link.png'])
    await folder.fails(`bake sky.json ${QUICK}${output}`, /is the picture of layers\[0\]\.src/);
  await folder.fails(`bake sky.json ${QUICK} --layout cube -o old.png`, /old_px.png: .*layers\[1\]\.src/);
  expect([folder.read('sky.png'), folder.read('old_px.png')]).toEqual([red, red]);
  await expectBakes('sky.json', RED);
});

test('batches, sequences, split layers and lighting have the pictures', async () => {
  put('red.png', await plain(RED));
  put('blue.png', await plain(BLUE));
  put('sky.json', skyOf('red.png', ...skyOf('blue.png').layers));
  await folder.succeeds(
    `bake sky.json ${QUICK} --seeds 1..2 --frames 2 --split-layers -o out/{layer}/{seed}-{frame}.png`,
  );
  expect(folder.list('out')).toHaveLength(8);
  for (const name of folder.list('out')) await expectColour(`out/${name}`, name.startsWith('00') ? RED : BLUE);
  await folder.succeeds(`bake sky.json ${QUICK} --engine bevy --lighting -o lit/sky`);
  expect(folder.list('lit')).toHaveLength(3);
});

test('an exported image finds the pictures beside it, and never takes itself for one', async () => {
  put('a.png', await plain(RED));
  put('sky.json', skyOf('a.png'));
  for (const output of ['first.jpg', 'done/a.png']) await folder.succeeds(`bake sky.json ${QUICK} -o ${output}`);
  await expectBakes('first.jpg', RED);
  await folder.fails(`bake done/a.png ${QUICK}`, /the sky's own file.*--pictures/);
  await expectBakes('done/a.png --pictures .', RED);
});

test("the studio's ZIP bakes as it is, and when its folder is zipped again", async () => {
  const [json, red] = [Buffer.from(JSON.stringify(skyOf('art/星.png'))), await plain(RED)];
  const saved = await zipFiles([new File([json], 'sky.json'), new File([red], 'art/星.png')], 'sky.zip');
  put('art/星.png', await plain(BLUE));
  put('saved.zip', Buffer.from(await saved.arrayBuffer()));
  put('again.zip', Buffer.from(zipSync({ 'sky/art/星.png': red, 'sky/sky.json': json })));
  for (const name of ['saved.zip', 'again.zip']) await expectBakes(name, RED);
  put('alone/sky.zip', Buffer.from(zipSync({ 'sky.json': json })));
  await folder.fails(`bake alone/sky.zip ${QUICK}`, /looked in alone\/sky\.zip and for .*alone.art/);
});

test("one engine's skybox becomes another's", async () => {
  const layers = [{ type: 'backdrop' }, { type: 'sun', size: 50, direction: [40, 20], brightness: 0.2 }];
  put('first.json', { version: 2, layers });
  await folder.succeeds('bake first.json --backend cpu -q --size 128 --engine unity --layout cross -o bought.png');
  put('sky.json', { version: 2, layers: [{ type: 'image', src: 'bought.png', layout: 'cube', madeFor: 'unity' }] });
  const [direct, converted] = await Promise.all(
    ['first', 'sky'].map(async (stem) => {
      await folder.succeeds(`bake ${stem}.json --backend cpu -q --size 256 --engine godot -o ${stem}.png`);
      return sharp(folder.read(`${stem}.png`))
        .raw()
        .toBuffer();
    }),
  );
  const error = direct.reduce((sum, code, i) => sum + (code - converted[i]) ** 2, 0) / direct.length;
  expect(10 * Math.log10(255 ** 2 / error)).toBeGreaterThan(35);
});
