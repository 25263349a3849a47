import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allpass, antipoleOf, poleOf } from '../../demo/studio/lab/allpass';
import { readPng } from '../formats/decoders';
import { useBuiltSite } from './driver';

const useStudio = useBuiltSite();

/** The share of a canvas that is lit. */
function coverage(dataUrl) {
  const { data } = readPng(Buffer.from(dataUrl.split(',')[1], 'base64'));
  return data.reduce((sum, value, i) => sum + (i % 4 === 2 && value > 128), 0) / (data.length / 4);
}

async function openTool(open, title, query = '') {
  // Send to sky starts the sky, and an empty one costs nothing to paint.
  const saved = JSON.stringify([{ sky: { version: 2, layers: [] }, locked: [], origin: {} }]);
  const prepare = (page) => page.evaluateOnNewDocument((text) => localStorage.setItem('warpsky-studio-1', text), saved);
  const studio = await open(`${query}#lab`, { prepare });
  await (await studio.page.waitForSelector(`#lab .tabs ::-p-text(${title})`)).click();
  return studio;
}

async function sendToSky(studio, type) {
  await studio.pressText('Send to sky');
  await studio.page.waitForSelector('body[data-mode=sky]');
  return (await studio.sky()).layers.findLast((layer) => layer.type === type);
}

test('the drawn warp keeps the unit circle, and has its pole and antipole where it marks them', () => {
  const [angle, radius] = [fc.double({ min: 0, max: 7, noNaN: true }), fc.double({ min: 0.1, max: 0.9, noNaN: true })];
  const property = fc.property(angle, radius, angle, (turn, length, t) => {
    const alpha = [length * Math.cos(turn), length * Math.sin(turn)];
    expect(Math.hypot(...allpass([Math.cos(t), Math.sin(t)], alpha))).toBeCloseTo(1, 9);
    expect(Math.hypot(...allpass([poleOf(alpha)[0] + 1e-9, poleOf(alpha)[1]], alpha))).toBeGreaterThan(1e6);
    allpass([1e9, 0], alpha).forEach((part, i) => expect(part).toBeCloseTo(antipoleOf(alpha)[i], 5));
  });
  fc.assert(property, { seed: 7 });
});

describe('the lab', () => {
  const open = useStudio({ webgpu: false });
  const numberIn = async (studio, label) => Number(await studio.valueOf(`${label}, exact`));

  test('pans and zooms a field, warns past f32, and sends that view to the sky', async () => {
    const studio = await openTool(open, 'Explore');
    await studio.choose('Example', 'mandelbrot');
    const pane = await studio.find('Field');
    const [{ width }, before] = [await pane.boundingBox(), await studio.panes()];
    // The example is 4 wide about −0.5, so a quarter of the pane is 1.
    await studio.drag(await studio.centreOf(pane), [width / 4, 0]);
    await pane.press('+');
    expect(await studio.panes()).not.toEqual(before);
    await studio.type('Domain size width, exact', '1e-7');
    await studio.type('Domain size height, exact', '1e-7');
    await studio.panes();
    expect(await studio.textOf('.warning')).toMatch(/32-bit/);
    await studio.type('Domain size width, exact', '2');
    const { field } = await sendToSky(studio, 'fractal');
    expect([field.kind, field.domain.size]).toEqual(['mandelbrot', [2, 2]]);
    expect(field.domain.center[0]).toBeCloseTo(-1.5, 2);
  });

  test('picks c on the Mandelbrot set, for the other tools and the sky too', async () => {
    const studio = await openTool(open, 'Pick c');
    const [map, julia] = await studio.panes();
    await studio.press('Mandelbrot set');
    expect(await numberIn(studio, 'c real')).toBeCloseTo(-0.7, 1);
    expect(await numberIn(studio, 'c imaginary')).toBeCloseTo(0, 1);
    const after = await studio.panes();
    expect([after[0] === map, after[1] === julia]).toEqual([true, false]);

    const shownC = async () => [await numberIn(studio, 'c real'), await numberIn(studio, 'c imaginary')];
    const c = await shownC();
    for (const title of ['Warp', 'Stages']) {
      await studio.page.click(`#lab .tabs ::-p-text(${title})`);
      expect(await shownC()).toEqual(c);
    }
    expect((await sendToSky(studio, 'fractal')).field).toMatchObject({ c, domain: { type: 'polar' } });
  });

  test('marks the pole and antipole as α is dragged', async () => {
    const studio = await openTool(open, 'Warp');
    const before = await studio.panes();
    const origin = await studio.centreOf(studio.find('Warped grid'));
    const where = async (name) =>
      (await studio.centreOf(studio.page.$(`.marker.${name}`))).map((part, i) => part - origin[i]);
    const grip = await where('grip');
    const expectAt = async (name, [re, im]) => {
      const [x, y] = (await where(name)).map((part) => part / (grip[0] / 0.5));
      expect(Math.hypot(x - re, -y - im)).toBeLessThan(0.06);
    };
    // The published illustration: α = 0.5 + 0.25i.
    await expectAt('pole', [1.6, -0.8]);
    await expectAt('antipole', [-1.6, 0.8]);
    await studio.drag([origin[0] + grip[0], origin[1] + grip[1]], [-2.5 * grip[0], -grip[1]]);
    await expectAt('pole', [-4 / 3, 0]);
    expect(new Set([...before, ...(await studio.panes())]).size).toBe(4);
  });

  test('shows four stages, and λ changes only the last', async () => {
    const studio = await openTool(open, 'Stages');
    const before = await studio.panes();
    expect(new Set(before).size).toBe(4);
    await studio.type('Turbulence amplitude λ, exact', '0.5');
    expect((await studio.panes()).map((picture, i) => picture === before[i])).toEqual([true, true, true, false]);
  });

  test('splits the view, and the halves agree when k is 1', async () => {
    const studio = await openTool(open, 'Supersampling');
    const [plain, smooth] = await studio.panes();
    expect(smooth).not.toBe(plain);
    await studio.type('Supersample k, exact', '1');
    expect(await studio.panes()).toEqual([plain, plain]);
  });

  test('builds the Sierpinski triangle a third at a time', async () => {
    const studio = await openTool(open, 'Sierpinski');
    await studio.page.waitForFunction(`parseInt(document.querySelector('#lab output').textContent) > 5`);
    await (await studio.find('Triangles drawn')).press('End');
    await studio.type('Depth, exact', '2');
    const whole = coverage((await studio.panes())[0]);
    await (await studio.find('Triangles drawn')).press('ArrowLeft');
    expect(await studio.textOf('#lab output')).toBe('2 / 3');
    expect(coverage((await studio.panes())[0]) / whole).toBeCloseTo(2 / 3, 1);
    expect((await sendToSky(studio, 'fractal')).field.triangles).toBe(2);
  });

  test('orbits a 3D set, edits its terms and sends it to the sky', async () => {
    const studio = await openTool(open, '3D sets');
    await studio.choose('Example', 'cheng-tan-3c');
    const before = await studio.panes();
    await studio.drag(await studio.centreOf(studio.find('3D set')), [-50, 0]);
    expect(await studio.panes()).not.toEqual(before);
    await studio.type('Term 2 powers', '1 1 1');
    expect(await studio.textOf('[role=alert]')).toMatch(/parity/);
    await studio.type('Term 2 powers', '2 3 1');
    await studio.press('Remove Term 3');
    const { field, view } = await sendToSky(studio, 'volume');
    expect([view, field.terms.map(({ powers }) => powers.join(''))]).toEqual([
      [50, 20],
      ['100', '231'],
    ]);
  });
});

describe('the lab on WebGPU', () => {
  const open = useStudio({ webgpu: true });

  test('draws a plane field and a solid', async () => {
    const studio = await openTool(open, 'Explore', '?backend=gpu');
    expect(coverage((await studio.panes())[0])).toBeGreaterThan(0.05);
    await studio.pressText('3D sets');
    expect(coverage((await studio.panes())[0])).toBeGreaterThan(0.01);
  });
});
