// The user's own types of layer, in the built studio.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useFolder } from '../cli/run';
import { readPng } from '../formats/decoders';
import { display } from '../sky/support';
import { linkTo, useBuiltSite } from './driver';

const open = useBuiltSite('examples/canvas.html')({ webgpu: false });
const folder = useFolder();
const EMPTY = { version: 2, layers: [] };

/** Its spare options have names that built-in layers give to other things. */
const fileWith = (light: string, ...names: string[]) => `import { defineLayer } from "warpsky/layer";
  const option = { type: 'number', default: 0.25, range: [0, 1], help: 'How <b>much.' };
  defineLayer({
    name: 'glow',
    help: 'An even <b>glow.',
    options: { ${[...names, 'kind', 'position', 'velocity', 'src'].map((name) => `${name}: option`)} },
    wgsl: \`fn main(ray: Ray) -> vec3f {
      return vec3f(${light});
    }\`,
  });`;

async function load(studio, text: string) {
  await studio.press('Add a layer');
  const [chooser] = await Promise.all([studio.page.waitForFileChooser(), studio.press('Load your own layer')]);
  writeFileSync(join(folder.path, 'glow.js'), text);
  await chooser.accept([join(folder.path, 'glow.js')]);
}

function shows({ page }, radiance: number, selector = '#canvas') {
  const read = (canvas) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(canvas, 0, 0, 1, 1);
    return context.getImageData(0, 0, 1, 1).data[1];
  };
  return expect.poll(() => page.$eval(selector, read), { timeout: 30_000 }).toBeCloseTo(display(radiance), -0.7);
}

const says = ({ page }, text) =>
  expect.poll(() => page.$eval('#notice', (node) => node.textContent), { timeout: 30_000 }).toMatch(text);

test('a layer from a file gets controls, is exported, outlasts a reload, and follows an edit of its file', async () => {
  const studio = await open(linkTo(EMPTY));
  await load(studio, fileWith('options.level * options.gain * 4', 'level', 'gain'));
  await shows(studio, 0.25);
  await studio.type('Level, exact', '0.5');
  await studio.type('Gain, exact', '0.1');
  await shows(studio, 0.2);
  await studio.page.reload();
  await shows(studio, 0.2);

  await studio.pressText('Export');
  await studio.pressText('Any viewer');
  await studio.choose('Size in pixels', '512');
  const { bytes } = await studio.download(() => studio.pressText('Download'));
  expect(readPng(bytes).data[1]).toBeCloseTo(display(0.2), -0.7);
  await studio.press('Close');
  await studio.pressText('Share');
  expect(await studio.textOf('dialog')).toContain('Send glow.js too');
  await studio.press('Close');

  await load(studio, fileWith('options.levle', 'level'));
  await says(studio, 'glow.js:8: layer "glow": the layer has no option "levle"');
  await load(studio, fileWith('options.level', 'level'));
  await shows(studio, 0.5);

  await studio.press('Add a layer');
  expect(await (await studio.find('Add Glow')).evaluate((card) => card.textContent)).toBe('GlowAn even <b>glow.');
  await studio.press('Forget Glow');
  await studio.page.reload();
  await shows(studio, 0.5);
  await studio.press('Add a layer');
  await studio.find('Load your own layer');
  expect(await studio.page.$('[aria-label="Add Glow"], b')).toBeNull();
  await studio.press('Close');

  await studio.pressText('Copy code');
  expect(await studio.valueOf('Code')).toContain('import "./glow.js";');
  await studio.pressText('Canvas');
  const scene = await (
    await studio.page.waitForSelector('dialog a[href*="canvas.html#"]')
  ).evaluate(({ href }) => href);
  await studio.page.goto(scene);
  await shows(studio, 0.5, 'canvas');
});

test('a link only names a layer, and a wrong file is refused by name', async () => {
  const studio = await open(linkTo({ version: 2, layers: [{ type: 'glow' }] }));
  await says(studio, /"glow" is unknown.*load it under Add a layer/);
  await load(studio, "import { defineLayer } from 'warpsky/layer';\nconst a: number = 1;");
  await says(studio, /^glow.js: SyntaxError.*takes JavaScript/);
  await load(studio, "import 'three';");
  await says(studio, "imports only 'warpsky/layer'");
  await load(studio, 'export const a = 1;');
  await says(studio, 'glow.js: defines no layer');
});
