// A camera that flies among placed bodies, in scenes whose unit is 1,000 km. Float64 geometry says what should show.
import { describe, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { callInPage, useBrowser } from '../support/browser';
import { distance } from '../gpu/draw';
import { colourAt, shotOfUrl, useRig, type Shot } from './rig';

const rig = useRig(useBrowser());
const page = (name: string, ...args: unknown[]) => callInPage(rig.page, '/test/engines/clouds-page.ts', name, ...args);
const PATIENT = { timeout: 60_000 };
const [SIDE, UNIT, RADIUS] = [64, 1e6, 6];
const OPTIONS = { sharp: true, size: 16, insetSize: 64, followCamera: true, metresPerUnit: UNIT, lights: true };
const [PLANET, SUN] = [
  [0, 0, -60],
  [0, 0, 1e5],
];
const metres = (place: number[]) => place.map((part) => part * UNIT);
const SYSTEM = {
  version: 2,
  layers: [
    { type: 'planet', name: 'Home', kind: 'ice', position: metres(PLANET), radius: RADIUS * UNIT, atmosphere: 0 },
    { type: 'sun', position: metres(SUN), corona: 0 },
  ],
};

/** The middle and the radius of what is lit, in pixels. */
function discIn(shot: Shot) {
  const lit = Array.from({ length: SIDE * SIDE }, (_, i) => [i % SIDE, Math.floor(i / SIDE)]).filter(
    ([x, y]) => colourAt(shot, x, y)[1] > 60,
  );
  const middle = [0, 1].map((axis) => lit.reduce((sum, at) => sum + at[axis] + 0.5, 0) / lit.length);
  return [...middle, Math.sqrt(lit.length / Math.PI)];
}

/** The same for a camera of 60° that faces −Z, from the cone of rays that touch the planet. */
function discFrom(eye: number[]) {
  const offset = vec3d.subtract(PLANET, eye);
  const focal = SIDE / 2 / Math.tan(Math.PI / 6);
  const depth = offset[2] ** 2 - RADIUS ** 2;
  const radius = (focal * RADIUS * (vec3d.lengthSq(offset) - RADIUS ** 2) ** 0.25) / depth ** 0.75;
  return [
    SIDE / 2 - (focal * offset[0] * offset[2]) / depth,
    SIDE / 2 + (focal * offset[1] * offset[2]) / depth,
    radius,
  ];
}

const light = () => rig.run(({ sky: { light } }) => ({ ...light.suns[0], shine: light.irradiance([0, 0, -1])[1] }));

// Each test goes on from the last, since an engine takes seconds to compile its first sky.
describe.each(['three webgl', 'three fallback', 'babylon webgl', 'babylon webgpu'])('%s', (name) => {
  const z = name === 'babylon webgl' ? -1 : 1;
  const inScene = ([east, up, south]: number[]) => [east, up, z * south];

  test('shows where the camera is in the same frame, beyond the origin that the app sets', async () => {
    await rig.start(name, { width: SIDE, rightHanded: z > 0 });
    await rig.setSky(SYSTEM, { ...OPTIONS, environment: true });
    await page('stand', [0, 0, 0], [0, 0], 60);
    expect(distance(discIn(await rig.shoot()), discFrom([0, 0, 0]))).toBeLessThan(0.7);
    const [moved] = await page('afterMoveAndWait', [5, -3, -30], 0);
    expect(distance(discIn(shotOfUrl(moved)), discFrom([5, -3, -30]))).toBeLessThan(0.7);
    await rig.run(({ sky }, position) => sky.setObserver({ position }), metres([-10, 0, 5]));
    expect(distance(discIn(await rig.shoot()), discFrom([-5, -3, -25]))).toBeLessThan(0.7);
  });

  test('lets no second camera move the observer', async () => {
    const shot = shotOfUrl(await page('fromSecondCamera', [5, -3, -30], [20, 20, 20]));
    expect(distance(discIn(shot), discFrom([-5, -3, -25]))).toBeLessThan(0.7);
  });

  test("picks and locates in the scene's axes, under a rotation too", async () => {
    const seek = (towards: number[]) =>
      rig.run(({ sky }, [x, y, z]) => [sky.pick({ x, y, z })?.name, sky.locate('home').direction], towards);
    const towards = inScene([...vec3d.normalize([5, 3, -35])]);
    expect(await seek(towards)).toEqual(['Home', towards.map((part) => expect.closeTo(part, 5))]);

    // Half a turn about the vertical takes the camera's part of the position the other way.
    await rig.run(({ sky }) => sky.set({ rotation: [-1, 0, 0, 0, 1, 0, 0, 0, -1] }));
    await rig.call('render');
    const turned = inScene([...vec3d.normalize([-15, 3, 95])]);
    expect(await seek(turned)).toEqual(['Home', turned.map((part) => expect.closeTo(part, 5))]);
    await rig.run(({ sky }) => (sky.set({ rotation: undefined }), sky.setObserver({ position: [0, 0, 0] })));
  });

  test("lights a ship by the planet as it nears, and takes its sun away in the planet's shadow", async () => {
    const standAt = async (south: number) => (await page('stand', [0, 0, south], [0, 0], 60), page('settle'));
    await standAt(0);
    const far = await light();
    await standAt(-40);
    const near = await light();
    // A disc's irradiance goes by the square of the sine of its radius, and from nearer more of it faces the sun.
    expect(near.shine / far.shine / 9).toBeGreaterThan(0.95);
    expect(near.shine / far.shine / 9).toBeLessThan(1.3);
    expect([near.inSight, near.direction]).toEqual([1, [0, 0, 1].map((part) => expect.closeTo(part, 6))]);

    await page('stand', [0, 0, -80], [0, 0], 60);
    expect(await rig.run(async (host) => (await host.render(), host.sky.lights.sun.intensity))).toBe(0);
  });

  test('shows the planet in the environment, where it is now', async () => {
    await page('stand', [0, 0, 0], [0, 0], 60);
    await rig.call('addBall', { distance: 3, radius: 1, roughness: 0, metalness: 1 });
    await rig.run(({ sky }) => void ((sky.lights.sun.visible = false), sky.lights.sun.setEnabled?.(false)));
    // The ball's left side mirrors what is to the west.
    const sides = async () => ((shot) => [18, 45].map((x) => colourAt(shot, x, 32)[1] > 60))(await rig.shoot());
    for (const side of [1, -1]) {
      await rig.run(({ sky }, position) => sky.setObserver({ position }), metres([9 * side, 0, -57]));
      await expect.poll(sides, PATIENT).toEqual([side > 0, side < 0]);
    }
  });
});

test('followCamera needs a sharp sky', async () => {
  await expect(rig.setSky(SYSTEM, { followCamera: true })).rejects.toThrow('followCamera: needs a sharp sky');
});
