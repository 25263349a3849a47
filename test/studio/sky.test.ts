import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { composeSky, parseSky, presets, randomSky } from 'warpsky';
import { airPresets } from 'warpsky/earth';
import { exportSky, openSky } from 'warpsky/formats';
import { layerUnion, tagOf } from '../../demo/studio/schema/schema';
import { useFolder } from '../cli/run';
import { readPng } from '../formats/decoders';
import { linkTo, useBuiltSite, viewIn } from './driver';

const useStudio = useBuiltSite('benchmark.html');
const folder = useFolder();

const SMALL = {
  version: 1,
  layers: [
    { type: 'galaxy', direction: [-25, 20], size: 20 },
    { type: 'sun', direction: [0, 20] },
  ],
};

/** In place of the first preset, which a software adapter takes seconds to compile. */
const EMPTY = linkTo({ version: 2, layers: [] });

function psnr(a, b) {
  expect(a.length).toBe(b.length);
  return 10 * Math.log10((255 ** 2 * a.length) / a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0));
}

describe.each([
  ['with WebGPU', true, 'WebGPU'],
  ['without WebGPU', false, 'CPU · WebAssembly'],
])('%s', (_, webgpu, backendName) => {
  const open = useStudio({ webgpu });

  test('the real sky takes a place, a date and a time, finds things, and keeps a dragged layer among the stars', async () => {
    const studio = await open(linkTo(SMALL));
    const { page } = studio;
    const observer = async () => (await studio.sky()).layers.find(({ type }) => type === 'observer');
    await studio.pressText('Real sky');
    await studio.type('Place', '24°37.8′S 70°24′W');
    await studio.enter('Date', '2027-07-03', 'change');
    await studio.enter('Time of day', '660', 'input');
    expect(await observer()).toMatchObject({
      latitude: expect.closeTo(-24.63),
      longitude: -70.4,
      date: '2027-07-03T23:00:00-05:00',
    });
    await studio.type('Place', '95N 0E');
    expect(await studio.textOf('#notice')).toContain('past 90°');
    expect(await studio.valueOf('Place')).toBe('24.63S 70.4W');

    await studio.type('Find', 'antares');
    expect(viewIn(await studio.link()).slice(0, 2)).toEqual([
      expect.closeTo(259.915 - 360, 0),
      expect.closeTo(68.511, 0),
    ]);
    await studio.press('Add a layer');
    await studio.press('Add Planet');
    const planet = async () => (await studio.sky()).layers.at(-1).direction;
    // Antares is at 247.4°, −26.4°.
    expect(await planet()).toEqual([-157, -26]);
    await studio.drag(await studio.centreOf(studio.find('Move Planet')), [30, 0]);
    const [azimuth, elevation] = await planet();
    expect(Math.hypot(azimuth + 157, elevation + 26)).toBeCloseTo(3, -0.5);
    await studio.picture();

    await studio.press('Lines');
    await studio.press('Now');
    expect(Math.abs(Date.parse((await observer()).date) - Date.now())).toBeLessThan(60_000);
    await page.reload();
    await studio.find('Place');
    expect(await studio.layers()).toContain('Constellations');
  });

  test('shuffle, edit, undo, reload, share and export', async () => {
    // Left to itself, an export would prefer the CPU to a software adapter.
    const studio = await open(`${webgpu ? '?backend=gpu' : ''}${EMPTY}`);
    const { page } = studio;
    expect(await studio.valueOf('Style')).toBe('any');
    await studio.choose('Style', 'classic');
    await studio.type('Sky from a seed', 'orion');
    const shuffled = await studio.picture();
    expect(await studio.textOf('#backend')).toBe(backendName);

    await studio.pressText('Whole sky');
    await studio.drag(await studio.centreOf(studio.find('Exposure')), [20, 0]);
    const edited = await studio.sky();
    expect(edited).toEqual({ ...randomSky('orion'), exposure: Number(await studio.valueOf('Exposure')) });
    const brighter = await studio.picture();
    expect(brighter).not.toBe(shuffled);

    await studio.chord('Control', 'z');
    expect(await studio.picture()).toBe(shuffled);
    await studio.press('Redo');
    await page.reload();
    expect(await studio.picture()).toBe(brighter);
    const link = await studio.link();
    await studio.press('Undo');
    expect(await studio.sky()).toEqual(randomSky('orion'));

    await page.goto('about:blank');
    await page.goto(link.replace('#', webgpu ? '?backend=gpu#' : '#'));
    expect(await studio.picture()).toBe(brighter);
    expect(page.url()).not.toContain('#');

    await studio.pressText('Export');
    await studio.pressText('Any viewer');
    await studio.choose('Size in pixels', '512');
    const file = await studio.download(() => studio.pressText('Download'));
    folder.write('sky.json', edited);
    await folder.succeeds('bake sky.json --size 512 --backend cpu -q -o command.png');
    expect(psnr(readPng(file.bytes).data, readPng(folder.read('command.png')).data)).toBeGreaterThan(webgpu ? 40 : 90);

    await studio.press('Close');
    await studio.pressText('Borowicz');
    const [chooser] = await Promise.all([page.waitForFileChooser(), studio.pressText('Open')]);
    await chooser.accept([file.path]);
    await page.waitForSelector('#notice ::-p-text(Opened)');
    expect(await studio.sky()).toEqual(edited);

    // Last, so that no picture waits for a random sky's kernels to compile.
    await studio.pressText('Shuffle');
    expect(await studio.sky()).toEqual(randomSky(await studio.valueOf('Sky from a seed')));
  });

  test('the panorama follows edits, takes a ring and a click, and the view outlasts a reload', async () => {
    const sky = { version: 1, layers: [{ type: 'sun', direction: [90, 45], size: 20, corona: 0 }] };
    const studio = await open(`${webgpu ? '?backend=gpu' : ''}${linkTo(sky)}&view=10,5,33`);
    const { page } = studio;
    await studio.pressText('Panorama');
    const areLit = async (...points) => {
      await page.waitForSelector('#backend[data-final=true]');
      const read = (canvas, all) =>
        all.map(([u, v]) => canvas.getContext('2d').getImageData(u * canvas.width, v * canvas.height, 1, 1).data[0]);
      return (await page.$eval('#panorama canvas', read, points)).map((red) => red > 128);
    };
    const [east, west] = [
      [0.75, 0.25],
      [0.125, 0.5],
    ];
    expect(await areLit(east, west)).toEqual([true, false]);
    const { x, y, width, height } = await (await page.$('#panorama canvas')).boundingBox();
    await studio.drag([x + east[0] * width, y + east[1] * height], [-0.625 * width, 0.25 * height]);
    expect(await areLit(east, west)).toEqual([false, true]);

    // The rest is the same on both back ends, and slow on a software adapter.
    if (webgpu) return;
    await page.mouse.click(x + 0.625 * width, y + 0.75 * height);
    await page.waitForSelector('#panorama', { hidden: true });
    const near = (angle) => expect.closeTo(angle, -0.5);
    expect(viewIn(await studio.link())).toEqual([near(45), near(-45), 33]);
    await (await page.$('#canvas')).press('ArrowLeft');
    await page.keyboard.press('+');
    const view = viewIn(await studio.link());
    expect(view[2]).toBe(28.05);
    await page.reload();
    await page.waitForSelector('a[aria-current]');
    expect(viewIn(await studio.link())).toEqual(view);
    expect((await studio.sky()).layers[0].direction).toEqual([near(-135), near(0)]);
  });

  test('the mouse looks around, and c, α and λ are in sight on the published sky', async () => {
    const studio = await open(EMPTY);
    await studio.pressText('Borowicz');
    const pictures = [await studio.picture()];
    for (const label of ['c real', 'α 1 imaginary', 'Turbulence amplitude λ']) {
      const slider = await studio.find(label);
      const at = await studio.centreOf(slider);
      expect(await slider.evaluate((input, point) => document.elementFromPoint(...point) === input, at)).toBe(true);
      await slider.press('PageUp');
      pictures.push(await studio.picture());
    }
    await studio.drag([300, 300], [100, 50]);
    pictures.push(await studio.picture());
    expect(new Set(pictures).size).toBe(5);
    const { field } = (await studio.sky()).layers.find(({ type }) => type === 'fractal');
    expect([field.warp[0][0], field.warp[0][1] > 0, field.turbulence.amplitude]).toEqual([-0.3, true, 0.3]);
  });
});

describe('editing', () => {
  const open = useStudio({ webgpu: false });

  test('layers are added, duplicated, reordered, soloed, locked and removed', async () => {
    const studio = await open(linkTo(SMALL));
    await studio.press('Add a layer');
    await studio.press('Add Nebula');
    await studio.press('Duplicate layer');
    await studio.press('Send backward');
    await studio.press('Send backward');
    expect(await studio.layers()).toEqual(['Nebula', 'Sun', 'Nebula copy', 'Galaxy']);
    const items = await studio.page.$$('#layers li');
    await studio.drag(await studio.centreOf(items[3]), [0, -3 * (await items[0].boundingBox()).height]);
    await studio.press('Remove layer');
    expect(await studio.layers()).toEqual(['Galaxy', 'Nebula', 'Sun']);

    const [whole, sky] = [await studio.picture(), await studio.sky()];
    await studio.press('Solo Sun');
    const solo = await studio.picture();
    expect(solo).not.toBe(whole);
    expect(await studio.sky()).toEqual(sky);
    await studio.press('Solo Sun');
    await studio.press('Hide Galaxy');
    await studio.press('Hide Nebula');
    expect(await studio.picture()).toBe(solo);

    await studio.press('Lock Sun');
    await studio.page.reload();
    await studio.page.waitForSelector('#layers li');
    await studio.choose('Style', 'classic');
    await studio.pressText('Shuffle');
    const { layers, seed } = await studio.sky();
    expect([seed, layers.length > 3]).toEqual([sky.seed, true]);
    expect(layers).toContainEqual(sky.layers[0]);
  });

  test('a style and colours outlast a reload, and make seeds, shuffles and candidates', async () => {
    const studio = await open(linkTo(SMALL));
    const { page } = studio;
    await studio.choose('Style', 'classic');
    await studio.press('Add a colour');
    expect(await studio.valueOf('Style')).toBe('any');
    await studio.choose('Style', 'quiet');
    await page.reload();
    await page.waitForSelector('a[aria-current]');
    const options = { style: 'quiet', colours: [await studio.valueOf('Chief colour')] };

    await studio.pressText('Browse');
    await page.waitForSelector('.candidates img');
    await page.click('dialog footer button');
    const seeds = await page.$$eval('.candidates button', (cards) => cards.map((card) => card.textContent));
    expect(seeds).toHaveLength(24);
    await page.waitForSelector('.candidates :nth-child(13) img');
    await studio.chord('Shift', 'Tab');
    for (const key of ['ArrowRight', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    expect(await studio.sky()).toEqual(composeSky(seeds[17], options));
    await studio.pressText('Copy code');
    expect(await studio.valueOf('Command')).toContain(`--seed ${seeds[17]} --style quiet --colours`);
    await studio.press('Close');
    await studio.press('Undo');
    expect(await studio.sky()).toEqual(parseSky(SMALL));

    await studio.pressText('Shuffle');
    const seed = await studio.valueOf('Sky from a seed');
    expect(await studio.sky()).toEqual(composeSky(seed, options));
    await studio.press('Remove the last colour');
    await studio.type('Sky from a seed', seed);
    expect(await studio.sky()).toEqual(composeSky(seed, { style: 'quiet' }));
  });

  test('Ctrl+Z undoes in the instant that any dialog closes, and the export takes a short name', async () => {
    const studio = await open(linkTo({ ...SMALL, name: presets.andromeda.name }));
    const { page } = studio;
    const openers = ['Share', 'Copy code', 'Export', 'Browse'].map((text) => () => studio.pressText(text));
    for (const openDialog of [...openers, () => studio.press('Add a layer')]) {
      await studio.press('Remove layer');
      await openDialog();
      await page.waitForSelector('dialog[open]');
      // One task, so that the key always comes before the dialog's `close` event.
      const counts = await page.$eval('dialog[open]', (dialog) => {
        const undo = () => {
          const press = new KeyboardEvent('keydown', { key: 'z', ctrlKey: true, bubbles: true });
          document.activeElement.dispatchEvent(press);
          return document.querySelectorAll('#layers li').length;
        };
        const box = dialog.querySelector('input[type=text]');
        box?.focus();
        box?.dispatchEvent(new Event('input', { bubbles: true }));
        const whileOpen = undo();
        dialog.close();
        return [whileOpen, undo()];
      });
      expect(counts).toEqual([1, 2]);
    }

    await studio.pressText('Export');
    expect(await studio.valueOf('File name')).toBe('andromeda');
    await studio.choose('Size in pixels', '256');
    const file = await studio.download(() => studio.type('File name', '../Level 3 <b>'));
    expect([file.name, Object.keys(unzipSync(file.bytes))[0]]).toEqual(['Level-3-b.zip', 'Level-3-b_px.png']);
  });

  test('a sun is dragged across the sky in one step, or moved by keys', async () => {
    const studio = await open(`${linkTo({ version: 1, layers: [{ type: 'sun', direction: [0, 0] }] })}&view=0,0,90`);
    const direction = async () => (await studio.sky()).layers[0].direction;
    // At 90°, the focal length is half the height: 450 pixels.
    await studio.drag(await studio.centreOf(studio.find('Move Sun')), [-450, 0]);
    expect(await direction()).toEqual([-45, 0]);
    await (await studio.find('Move Sun')).press('ArrowUp');
    expect(await direction()).toEqual([-45, 1]);
    await studio.press('Undo');
    await studio.press('Undo');
    expect(await direction()).toEqual([0, 0]);
  });

  test('an automatic option is set and cleared, and a bad value is refused', async () => {
    const studio = await open(linkTo({ version: 1, layers: [{ type: 'galaxy' }] }));
    const inclination = async () => (await studio.sky()).layers[0].inclination;
    expect(await studio.valueOf('Inclination, exact')).toBe('');
    await studio.type('Inclination, exact', '72.5');
    await studio.type('Inclination, exact', '400');
    expect(await studio.textOf('[role=alert]')).toMatch(/inclination: must be a number from 0 to 90/);
    expect([await studio.valueOf('Inclination, exact'), await inclination()]).toEqual(['72.5', 72.5]);
    await studio.press('Make Inclination automatic');
    expect(await inclination()).toBeUndefined();
  });

  test('colours are typed in any notation, and shown as hex', async () => {
    const studio = await open(linkTo({ Version: '1', layers: [{ type: 'Nebula', color: 'teal', size: '5' }] }));
    expect(await studio.valueOf('Colour, hex')).toBe('#008080');
    for (const typed of ['Orange', 'FFA500', 'rgb(255 165 0)', 'ornge']) {
      await studio.type('Colour, hex', typed);
      expect(await studio.valueOf('Colour, hex')).toBe('#ffa500');
    }
    expect(await studio.textOf('[role=alert]')).toMatch(/colour: must be a CSS colour.*ornge/);

    const other = await open(linkTo({ version: 1, layers: [{ type: 'fractal', hidden: true }] }));
    await other.type('Palette, as text', 'Navy, rgb(255, 136, 0) fff');
    expect((await other.sky()).layers[0].palette).toEqual(['#000080', '#ff8800', '#ffffff']);
    expect(await other.valueOf('Colour 2')).toBe('#ff8800');
  });

  test('a catalogue comes from a CSV file, and a bad one leaves it as it was', async () => {
    const studio = await open(linkTo({ version: 2, layers: [{ type: 'real-stars' }] }));
    const { page } = studio;
    const choose = async (text) => {
      folder.write('stars.csv', text);
      await (await page.$('#inspector input[type=file]')).uploadFile(folder.at('stars.csv'));
    };
    await page.click('#layers li .pick');
    await choose('ra,dec,mag\n101.29,-16.72,-1.4\n279.23,38.78,0\n');
    await page.waitForSelector('::-p-text(2 stars of your own)');
    expect(await studio.textOf('[role=alert]')).toMatch(/^2 stars: no column gives colours/);
    const before = await studio.sky();
    await choose('ra,dec,mag\n101.29,-116.72,-1.4\n');
    await page.waitForSelector('[role=alert] ::-p-text(catalogue)');
    expect(await studio.textOf('[role=alert]')).toMatch(/catalogue: line 2: .*"-116.72"/);
    expect(await studio.sky()).toEqual(before);
  });

  test('every option of every layer has a labelled control, and every preset a thumbnail', async () => {
    const layers = layerUnion.oneOf.map((schema) => ({
      type: tagOf(schema),
      hidden: true,
      ...(schema.properties.src && { src: 'a.png' }),
    }));
    const { page } = await open(linkTo({ version: 1, layers }), { thumbnails: true });
    const picks = (await page.$$('#layers li .pick')).toReversed();
    for (const [i, { properties }] of layerUnion.oneOf.entries()) {
      await picks[i].click();
      const help = await page.$$eval('#inspector [data-help]', (rows) => rows.map((row) => row.dataset.help));
      const { type: _type, name: _name, hidden: _hidden, ...options } = properties;
      for (const { description } of Object.values(options)) if (description) expect(help).toContain(description);
      const unlabelled = await page.$$eval('input, select, button', (controls) =>
        controls
          .filter((each) => !each.ariaLabel && !(each.matches('button') && each.textContent))
          .map((each) => each.outerHTML),
      );
      expect(unlabelled).toEqual([]);
    }
    for (const frame of await page.$$('.thumbnail')) {
      await frame.scrollIntoView();
      await page.waitForFunction((each) => each.firstChild?.naturalWidth, {}, frame);
    }
    expect(await page.$$('.thumbnail img')).toHaveLength(Object.keys({ ...presets, ...airPresets }).length);
  });

  test('a broken file or link shows its error and keeps the work', async () => {
    const studio = await open(linkTo(SMALL));
    const drop = (name, text) =>
      studio.page.evaluate(
        (fileName, content) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([content], fileName));
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        },
        name,
        text,
      );
    await drop('bad.json', '{ "version": 1,\n "layers": [}');
    expect(await studio.textOf('[role=alert]')).toMatch(/^bad\.json: line 2/);
    await studio.press('Dismiss');
    await studio.page.evaluate((hash) => (location.hash = hash), linkTo(presets.borowicz).slice(0, -20));
    expect(await studio.textOf('[role=alert]')).toMatch(/link could not be opened: it is damaged/);
    expect(await studio.sky()).toEqual(parseSky(SMALL));

    await drop('good.json', JSON.stringify(presets.borowicz));
    await studio.page.waitForSelector('#notice ::-p-text(Opened good.json)');
    expect(await studio.sky()).toEqual(parseSky(presets.borowicz));
  });

  test('saved work that cannot be read is reported and set aside', async () => {
    const saved = '[{"sky":{"version":99}}]';
    const prepare = (page) =>
      page.evaluateOnNewDocument((text) => localStorage.setItem('warpsky-studio-1', text), saved);
    const studio = await open('', { prepare });
    expect(await studio.textOf('[role=alert]')).toMatch(/saved work could not be read: version/);
    expect(await studio.page.evaluate(() => localStorage.getItem('warpsky-studio-1-unreadable'))).toBe(saved);
  });

  test('HTML in a name or a seed stays text', async () => {
    const html = '<img src=x class=injected></textarea></script>';
    const studio = await open(
      linkTo({ version: 1, name: html, seed: html, layers: [{ type: 'sun', name: html, seed: html }] }),
    );
    expect([await studio.layers(), await studio.textOf('.handle')]).toEqual([[html], html]);
    await studio.pressText('Copy code');
    expect(await studio.valueOf('Code')).not.toContain('</script>');
    await studio.press('Close');
    await studio.pressText('Share');
    await studio.find('Link');
    const file = await studio.download(() => studio.pressText('Save as JSON'));
    expect([file.name, parseSky(file.bytes).name]).toEqual(['img-src-x-class-injected-textarea-script.json', html]);
    await studio.press('Close');
    await studio.press(`Lock ${html}`);
    await studio.type('Sky from a seed', html);
    await studio.page.reload();
    await studio.page.waitForSelector('#layers li');
    expect(await studio.valueOf('Sky from a seed')).toBe(html);
    expect(await studio.page.$('.injected')).toBeNull();
  });

  test("an export shows progress and can be cancelled, and an engine's files are the command's", async () => {
    const studio = await open(linkTo(SMALL));
    await studio.pressText('Export');
    await studio.choose('Size in pixels', '8192');
    await studio.pressText('Download');
    await studio.page.waitForFunction(`document.querySelector('progress').value > 0`);
    await studio.pressText('Cancel');
    expect(await studio.textOf('dialog [role=status]')).toBe('Cancelled.');

    await studio.choose('Size in pixels', '256');
    const faces = unzipSync((await studio.download(() => studio.pressText('Download'))).bytes);
    folder.write('document.json', SMALL);
    await folder.succeeds('bake document.json --engine three --size 256 --backend cpu -q -o sky.png');
    expect([...Object.keys(faces), 'document.json'].toSorted()).toEqual(folder.list());
    for (const [name, bytes] of Object.entries(faces)) {
      expect(psnr(readPng(bytes).data, readPng(folder.read(name)).data)).toBeGreaterThan(90);
    }
  });

  test('an export offers small files with their size and import steps, and tells of lost light', async () => {
    const studio = await open(linkTo({ version: 1, layers: [{ type: 'sun', size: 10, brightness: 10000 }] }));
    const optionsOf = async (label) =>
      (await studio.find(label)).evaluate((select) => [...select].map(({ text }) => text));
    await studio.pressText('Export');
    await studio.choose('Kind of file', 'equirect webp');
    expect((await optionsOf('Size in pixels')).at(-1)).toBe('8192 × 4096');
    expect(await optionsOf('Kind of file')).toContain('Panorama, WebP · about 1.8 MB');
    await studio.choose('Kind of file', 'equirect gainMap');
    await studio.choose('Size in pixels', '512');
    await studio.choose('Quality', '0');
    expect(await studio.textOf('.guide')).toContain("new UltraHDRLoader().loadAsync('sky.jpg')");
    const { name, bytes } = await studio.download(() => studio.pressText('Download'));
    expect(await studio.textOf('dialog [role=status]')).toMatch(/^Saved sky.jpg .* use a .hdr file/);
    const [expected] = await exportSky(await openSky(bytes), {
      engine: 'three',
      gainMap: true,
      size: 512,
      quality: 60,
      backend: 'cpu',
      onWarning() {},
    });
    expect([name, bytes.equals(Buffer.from(await expected.arrayBuffer()))]).toEqual(['sky.jpg', true]);

    await studio.pressText('Bevy');
    await studio.choose('Kind of file', 'cube ktx2Bc6h');
    await studio.choose('Size in pixels', '256');
    await studio.press('Prefiltered lighting');
    expect(await studio.textOf('.guide')).toContain('sky_diffuse.ktx2');
    const archive = (await studio.download(() => studio.pressText('Download'))).bytes;
    expect(Object.keys(unzipSync(archive))).toEqual(['sky.ktx2', 'sky_specular.ktx2', 'sky_diffuse.ktx2', 'sky.json']);
    expect(await openSky(archive)).toEqual(await openSky(bytes));
  });

  test('the link and the code are copied', async () => {
    const studio = await open(linkTo(SMALL));
    const { page } = studio;
    await page
      .browserContext()
      .overridePermissions(new URL(page.url()).origin, ['clipboard-read', 'clipboard-sanitized-write']);
    const copy = async () => {
      await page.click('dialog .primary');
      await page.waitForSelector('dialog ::-p-text(Copied)');
      await studio.press('Close');
      return page.evaluate(() => navigator.clipboard.readText());
    };
    await studio.pressText('Share');
    expect(await studio.valueOf('Link')).toBe(await copy());
    await studio.pressText('Copy code');
    await studio.pressText('Babylon.js');
    const code = await copy();
    expect(code).toContain('warpsky/babylon');
    expect(parseSky(/parseSky\((.*)\);/s.exec(code)[1])).toEqual(parseSky(SMALL));
  });

  test('the keyboard alone reaches presets, layers, options and the export', async () => {
    const studio = await open(linkTo(SMALL));
    const { page } = studio;
    const tabTo = async (label) => {
      for (let presses = 0; presses < 120; presses++) {
        await page.keyboard.press('Tab');
        if (
          (await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent)) === label
        )
          return;
      }
      throw new Error(`Tab never reached ${label}`);
    };
    await tabTo('Export');
    await page.keyboard.press('Enter');
    await page.waitForSelector('dialog');
    await page.keyboard.press('Escape');
    await tabTo('Borowicz');
    await page.keyboard.press('Enter');
    await tabTo('Lock Fractal');
    await page.keyboard.press('Space');
    await tabTo('c real');
    await page.keyboard.press('Home');
    await page.keyboard.press('s');
    const { layers } = await studio.sky();
    expect(layers.length).toBeGreaterThan(3);
    expect(layers.find(({ type }) => type === 'fractal').field.c[0]).toBe(-1.5);
  });

  test('on a phone every control fits the width, and a finger works a slider', async () => {
    const viewport = { width: 390, height: 844, deviceScaleFactor: 0.3, hasTouch: true };
    const studio = await open(linkTo(SMALL), { viewport });
    const { page } = studio;
    for (let i = 0; i < 2; i++) await studio.press('Add a colour');
    for (const tab of ['Layers', 'Presets', 'Adjust']) {
      await page.tap(`#sheet-tabs ::-p-text(${tab})`);
      const edges = await page.$$eval(
        ':is(#bar, #stage-tools, .seed, .panel, #sheet-tabs) :is(a, button, input, select)',
        (controls) =>
          controls.flatMap((control) => [control.getBoundingClientRect().left, control.getBoundingClientRect().right]),
      );
      expect([Math.min(...edges) >= 0, Math.max(...edges) <= 390]).toEqual([true, true]);
    }
    await (await studio.find('Brightness')).tap();
    await studio.press('More');
    expect((await studio.sky()).layers.some(({ brightness }) => Math.abs(brightness - 2) < 0.1)).toBe(true);
  });

  test('the benchmark is linked, and links back', async () => {
    const { page, pressText } = await open(linkTo(SMALL));
    await Promise.all([page.waitForNavigation(), page.click('nav ::-p-text(Benchmark)')]);
    await page.waitForSelector('#run:enabled');
    await Promise.all([page.waitForNavigation(), pressText('Studio')]);
    await page.waitForSelector('#layers li ::-p-text(Sun)');
    expect(page.url()).toMatch(/sub-path\/index\.html$/);
  });
});

describe('a slow sky', () => {
  const open = useStudio({ webgpu: false });

  test('is asked about as a link, a file and an autosave, and declining only hides its slow layers', async () => {
    const studio = await open(linkTo(SMALL));
    const { page } = studio;
    const field = { kind: 'mandelbrot', maxIterations: 100_000, supersample: { k: 16 } };
    const slow = { version: 2, layers: [{ type: 'sun' }, ...Array(40).fill({ type: 'fractal', name: '<b>', field })] };
    const follow = () => page.evaluate((hash) => void (location.hash = hash), linkTo(slow));
    const answered = () => page.waitForSelector('dialog', { hidden: true });

    await follow();
    expect(await studio.textOf('dialog')).toMatch(/about \d+ (minutes|hours) .* “<b>” and \d+ more/);
    await page.keyboard.press('Escape');
    await answered();
    const { layers } = await studio.sky();
    expect(layers.slice(0, 2).map(({ hidden }) => hidden)).toEqual([false, true]);
    expect(layers.map((layer) => ({ ...layer, hidden: false }))).toEqual(parseSky(slow).layers);

    folder.write('huge.json', { version: 2, layers: Array(17).fill({ type: 'volume', resolution: 256 }) });
    const [chooser] = await Promise.all([page.waitForFileChooser(), studio.pressText('Open')]);
    await chooser.accept([folder.at('huge.json')]);
    expect(await studio.textOf('dialog')).toMatch(/too much to paint(?!.*anyway)/);

    // A link that arrives meanwhile closes that dialog, and the file is a step of undo.
    await follow();
    await page.waitForSelector('::-p-text(Paint it anyway)');
    await studio.pressText('Paint it anyway');
    await answered();
    await page.reload();
    expect(await studio.textOf('dialog')).toContain('Open with them hidden');
  });
});
