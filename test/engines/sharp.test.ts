// What a sharp sky does in every engine, on every back end.
import { mat4 } from 'wgpu-matrix';
import { describe, expect, test } from 'vitest';
import { createSky } from '../../src';
import { camera, draw, encodeSrgb, skyOf } from '../gpu/draw';
import { display, oneStar } from '../sky/support';
import { useBrowser } from '../support/browser';
import { useDevice } from '../support/gpu';
import { baked, decibels, expectColour, HOSTS, radianceOf, useRig, type Shot } from './rig';
import { BUSY, flat, grey, WORLDS } from './skies';

const gpu = useDevice();
const rig = useRig(useBrowser());
const SHARP = { sharp: true, size: 64 };

async function rawWebGpu(document, frame): Promise<Shot> {
  const sky = await createSky(gpu.device, document, { size: SHARP.size });
  const target = { format: 'rgba8unorm', size: 96 } as const;
  const { data } = await draw(gpu.device, sky.createRenderer({ format: target.format }), frame, target);
  sky.destroy();
  return { width: 96, height: 96, data: data.filter((_, i) => i % 4 < 3).map((value) => 255 * value) };
}

/** The full width at half height of the Gaussian that has the same second moment as the light. */
function starWidth({ width, data }: Shot) {
  const lit = Array.from({ length: data.length / 3 }, (_, i) => [i % width, Math.floor(i / width), data[3 * i + 1]])
    .filter(([, , code]) => code > 2)
    .map(([x, y, code]) => [x, y, radianceOf(code)]);
  const meanOf = (of) =>
    lit.reduce((sum, point) => sum + of(point) * point[2], 0) / lit.reduce((sum, point) => sum + point[2], 0);
  const [cx, cy] = [meanOf(([x]) => x), meanOf(([, y]) => y)];
  return 2.355 * Math.sqrt(meanOf(([x, y]) => (x - cx) ** 2 + (y - cy) ** 2) / 2);
}

test.each([...HOSTS, 'react'])(
  '%s keeps a star under 2.6 pixels wide, through any lens and at any pixel ratio',
  async (name) => {
    for (const pixelRatio of [1, 2.5]) {
      await rig.start(name, { width: 64, pixelRatio });
      for (const fov of [2, 60, 130]) {
        // The star is dimmed or brightened so that its peak is on the straight part of the curve.
        const star = skyOf(oneStar([0, 0], { brightest: 0 }));
        const { data } = await baked(star, [0, 0], fov, { width: 64 * pixelRatio, height: 64 * pixelRatio }, (x) => x);
        const document = { ...star, exposure: Math.log2(0.5 / Math.max(...data)) };
        if (fov === 2 || name === 'react') await rig.setSky(document, SHARP);
        else await rig.run((host, next) => host.sky.update(next), document);
        await rig.call('look', [0, 0], fov);
        const shot = await rig.shoot();
        expect(shot.width).toBe(64 * pixelRatio);
        expect(starWidth(shot), `${fov}° at ${pixelRatio}`).toBeLessThan(2.6);
      }
    }
  },
);

describe.each(HOSTS)('%s', (name) => {
  test('a compact sky is within 40 dB of a half-float one, at every level of detail and after a fade', async () => {
    await rig.start(name);
    const views = async () => {
      const shots = [];
      for (const fov of [30, 150]) {
        await rig.call('look', [0, 20], fov);
        shots.push(await rig.shoot());
      }
      return shots;
    };
    await rig.setSky(BUSY, { sharp: true, size: 131 });
    const expected = await views();
    await rig.setSky(flat(0.5), { sharp: true, size: 131, compact: true });
    await rig.run(async (host, next) => (await host.sky.update(next, { fade: 1 }), host.sky.step(1)), BUSY);
    for (const [i, shot] of (await views()).entries()) expect(decibels(shot, expected[i])).toBeGreaterThan(40);
  });

  test('draws what raw WebGPU draws, under every setting, and for an orthographic camera', async () => {
    await rig.start(name);
    await rig.setSky(BUSY, SHARP);
    // A left-handed world has z the other way.
    const mirror = mat4.scaling([1, 1, name.startsWith('babylon') ? -1 : 1]);
    const turn = mat4.rotateZ(mat4.rotationY(0.3), 0.5);
    const changes = [
      {},
      { exposure: 1.5 },
      { rotation: turn },
      { extinction: 0.5, up: [1, 0.3, 0] },
      { twinkle: 1, time: 3.3 },
    ];
    let settings = {};
    for (const change of changes) {
      settings = { ...settings, ...change };
      const inWorld = change.rotation ? { rotation: [...mat4.multiply(mat4.multiply(mirror, turn), mirror)] } : change;
      await rig.run((host, given) => host.sky.set(given), inWorld);
      const expected = await rawWebGpu(BUSY, { ...camera([0, 0], 60), ...settings });
      expect(decibels(await rig.shoot(), expected), Object.keys(change).join()).toBeGreaterThan(45);
    }
    await rig.call('look', [20, 10]);
    expect(
      decibels(await rig.shoot(), await rawWebGpu(BUSY, { ...camera([20, 10], 60), ...settings })),
    ).toBeGreaterThan(45);
  });

  test('shows a small sun with a clean limb through a long lens, and moves it', async () => {
    const at = (direction) => skyOf({ type: 'sun', size: 0.5, direction, brightness: 0.02 });
    await rig.start(name, { width: 256 });
    await rig.setSky(at([0, 0]), { sharp: true, size: 256 });
    for (const direction of [
      [0, 0],
      [70, 35],
    ]) {
      await rig.run((host, next) => host.sky.update(next), at(direction));
      await rig.call('look', direction, 1.2);
      const shot = await rig.shoot();
      expect(decibels(shot, await baked(at(direction), direction, 1.2, shot))).toBeGreaterThan(42);
    }
  });

  test('shows a ringed planet beside a black hole as the command does', async () => {
    await rig.start(name, { width: 160 });
    await rig.setSky(WORLDS, { sharp: true, size: 16, insetSize: 256 });
    const shot = await rig.shoot();
    expect(decibels(shot, await baked(WORLDS, [0, 0], 60, shot))).toBeGreaterThan(40);
  });

  test('keeps moving under an update in every frame, and ends on the last', async () => {
    await rig.start(name);
    await rig.setSky(flat(0.1), { ...SHARP, size: 32 });
    const shown = await rig.run(async (host, next) => {
      let count = 0;
      // The budget makes each bake take several frames on any machine.
      for (let frame = 1; count < 3 && frame < 3000; frame++) {
        void host.sky.update({ ...next, exposure: -1 / frame }, { budget: 2048 }).then((isShown) => (count += isShown));
        host.sky.step(0);
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
      const whileUpdating = count;
      await host.sky.update(next);
      return whileUpdating;
    }, flat(0.5));
    expect(shown).toBeGreaterThanOrEqual(3);
    expectColour(await rig.shoot(), grey(display(0.5)));
  });

  test('spreads an update over steps, fades, and lies over the clear colour by its opacity', async () => {
    await rig.start(name);
    await rig.setSky(flat(0.1), { ...SHARP, size: 32 });
    const steps = await rig.run(async (host, next) => {
      let [count, isDone] = [0, false];
      void host.sky.update(next, { budget: 512, fade: 2 }).then(() => (isDone = true));
      for (; !isDone; count++) {
        host.sky.step(0);
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
      return count;
    }, flat(0.5));
    expect(steps).toBeGreaterThanOrEqual((6 * 32 * 32) / 512);
    for (const [seconds, radiance] of [
      [0, 0.1],
      [0.5, 0.2],
      [1.5, 0.5],
    ]) {
      expect(await rig.run((host) => host.sky.changing)).toBe(true);
      await rig.run((host, time) => host.sky.step(time), seconds);
      expectColour(await rig.shoot(), grey(display(radiance)));
    }
    expect(await rig.run((host) => host.sky.changing)).toBe(false);
    await rig.run((host) => host.sky.set({ opacity: 0 }));
    expectColour(await rig.shoot(), grey(0));
    await rig.run((host) => host.sky.set({ opacity: 0.5 }));
    // WebGPURenderer blends before it encodes.
    const half = /three (webgpu|fallback)/.test(name)
      ? 255 * encodeSrgb(((display(0.5) / 255 + 0.055) / 1.055) ** 2.4 / 2)
      : display(0.5) / 2;
    expectColour(await rig.shoot(), grey(half));
  });

  test("goes through the engine's curve, or through its own, or gives its own to the scene", async () => {
    const engines = name.startsWith('three') ? encodeSrgb(0.4 / 1.4) : (1 - 2 ** (-1.590579 * 0.4)) ** (1 / 2.2);
    await rig.start(name);
    await rig.call('toneMap');
    await rig.call('addBall', { distance: 5, radius: 1, colour: [0.4, 0.4, 0.4] });
    const expectShown = async (sky: number, ball: number) => {
      const shot = await rig.shoot();
      expectColour(shot, grey(sky), [2, 2]);
      expectColour(shot, grey(ball));
    };
    await rig.setSky(flat(0.4), SHARP);
    await expectShown(255 * engines, 255 * engines);
    await rig.setSky(flat(0.4), { ...SHARP, toneMapping: 'sky' });
    // WebGPURenderer's curve comes after everything.
    await expectShown(/three (webgpu|fallback)/.test(name) ? 255 * engines : display(0.4), 255 * engines);
    await rig.setSky(flat(0.4), { ...SHARP, toneMapping: 'scene' });
    await expectShown(display(0.4), display(0.4));
    await rig.run((host) => host.sky.destroy());
    expectColour(await rig.shoot(), grey(255 * engines));
  });
});
