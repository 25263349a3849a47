// <WarpSky>. The rig's app is always in StrictMode.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Canvas } from '@react-three/fiber';
import react from '@vitejs/plugin-react';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, test } from 'vitest';
import { WarpSky } from 'warpsky/react';
import { under } from '../air/support';
import { display } from '../sky/support';
import { useTemporaryFolder } from '../studio/site';
import { callInPage, useBrowser } from '../support/browser';
import { WITH_ENGINES } from '../support/engines';
import { repository } from '../support/paths';
import { baked, decibels, expectColour, shotOf, useRig } from './rig';
import { flat, grey, LANDMARKS } from './skies';
import { expectScene, HAZED, showSky } from './three-air';

const PATIENT = { timeout: 30_000 };

describe('in an app', () => {
  const rig = useRig(useBrowser());
  const show = (props?: object) =>
    rig.run(
      (host, given) => host.show(given && { size: 32, onReady: () => (host.bakes = (host.bakes ?? 0) + 1), ...given }),
      props,
    );
  const expectSoon = (code: number) =>
    expect.poll(async () => expectColour(await rig.shoot(), grey(code)), PATIENT).toBeUndefined();
  const count = () =>
    rig.run(({ state, bakes }) => ({ bakes, skies: state.scene.getObjectsByProperty('name', 'warpsky').length }));

  test('it follows its props, bakes only for those that need it, and leaves nothing behind', async () => {
    await rig.start('react');
    await show({ sky: flat(0.1) });
    await expectSoon(display(0.1));
    await show({ sky: flat(0.1), exposure: 1 });
    await expectSoon(display(0.2));
    expect(await count()).toEqual({ bakes: 1, skies: 1 });
    await show({ sky: flat(0.5) });
    await expectSoon(display(0.5));

    await show({ sky: LANDMARKS, size: 128, environment: true, rotation: [0, Math.PI / 9, 0] });
    await expect.poll(count, PATIENT).toEqual({ bakes: 3, skies: 1 });
    const shot = await rig.shoot();
    expect(decibels(shot, await baked(LANDMARKS, [20, 0], 60, shot))).toBeGreaterThan(35);
    expect(await rig.run(({ state }) => state.scene.environmentRotation.y)).toBeCloseTo(Math.PI / 9);
    await show();
    expect(await rig.call('isEmpty')).toBe(true);
  });

  test('quick changes end on the last, and unmounting stops a bake', async () => {
    await rig.start('react');
    await rig.run(
      (host, list) => Promise.all(list.map((props) => host.show(props))),
      [
        { sky: LANDMARKS, size: 512 },
        { sky: flat(0.1), size: 16 },
        { sky: flat(0.4), size: 16 },
      ],
    );
    await expectSoon(display(0.4));
    const props = { sky: flat(0.2), size: 1024 };
    expect(await callInPage(rig.page, '/test/engines/react-page.ts', 'unmountWhileBaking', props)).toEqual([false]);
    expect(await count()).toEqual({ skies: 0 });
  });

  test('a `sky` that changes in every frame shows from the start, and ends on the last', async () => {
    await rig.start('react');
    const isShown = await rig.run(async (host, sky) => {
      for (let frame = 1; frame < 3000 && host.isEmpty(); frame++) {
        await host.show({ sky: { ...sky, exposure: -1 / frame }, size: 128 });
      }
      return !host.isEmpty();
    }, LANDMARKS);
    expect(isShown).toBe(true);
    await show({ sky: flat(0.5), size: 128 });
    await expectSoon(display(0.5));
  });

  test('it drives a paced fade to its end in an app that draws on demand', async () => {
    await rig.start('react', { frameloop: 'demand' } as never);
    await show({ sky: flat(0.1) });
    await expectSoon(display(0.1));
    await show({ sky: flat(0.5), budget: 2000, fade: 0.5 });
    await expectSoon(display(0.5));
  });

  test('it lights and hazes the scene, follows the camera up when drawn on demand, and takes its lights away', async () => {
    const props = { ...HAZED, lights: true };
    await rig.start('react', { frameloop: 'demand' } as never);
    await showSky(rig, under(4, { height: 11_000 }), props);
    await rig.run((host) => {
      const { gl: renderer, scene } = host.state;
      Object.assign(host, { renderer, scene });
    });
    await expectScene(rig, 0.03, 'lowFloor', 90);

    await showSky(rig, under(-2), props);
    const sunlight = () => rig.run(({ sky }) => sky.lights.sun.intensity);
    await expect.poll(sunlight, PATIENT).toBe(0);
    // From 11 km the horizon dips by more than 3°.
    await rig.run(({ state }) => void (state.camera.position.setY(110), state.invalidate()));
    await expect.poll(sunlight, PATIENT).toBeGreaterThan(0);

    await show();
    expect(await rig.run(({ scene }) => scene.getObjectsByProperty('name', 'warpsky sun').length)).toBe(0);
  });

  test('a bad document goes to onError and the sky stays, or else to an error boundary', async () => {
    const bad = { version: 1, layers: [{ type: 'son' }] };
    await rig.start('react');
    await show({ sky: flat(0.1) });
    await expectSoon(display(0.1));
    const message = await rig.run(
      (host, sky) => new Promise((resolve) => host.show({ sky, size: 32, onError: (error) => resolve(error.message) })),
      bad,
    );
    expect(message).toMatch(/layers\[0\]\.type/);
    await expectSoon(display(0.1));
    await show({ sky: { ...bad, seed: 1 } });
    await expect.poll(() => rig.run((host) => host.caught.at(-1)), PATIENT).toMatch(/layers\[0\]\.type/);
    // React logs what a boundary catches.
    for (const logged of rig.errors.splice(0)) expect(logged).toMatch(/layers\[0\]\.type|error boundary/);
  });
});

describe('with hot reload', () => {
  const root = useTemporaryFolder();
  const writeApp = (radiance: number) =>
    writeFileSync(
      join(root, 'App.jsx'),
      `import { Canvas, useThree } from '@react-three/fiber';
      import { WarpSky } from 'warpsky/react';
      function Night() {
        window.scene = useThree(({ scene }) => scene);
        return <WarpSky sky={${JSON.stringify(flat(radiance))}} size={16} />;
      }
      export default function App() { return <Canvas style={{ height: 64 }}><Night /></Canvas>; }`,
    );
  writeApp(0.1);
  symlinkSync(join(repository, 'node_modules'), join(root, 'node_modules'), 'junction');
  writeFileSync(
    join(root, 'main.jsx'),
    `import { StrictMode } from 'react'; import { createRoot } from 'react-dom/client'; import App from './App';
    createRoot(document.querySelector('main')).render(<StrictMode><App /></StrictMode>);`,
  );
  writeFileSync(
    join(root, 'index.html'),
    '<!doctype html><main></main><script type="module" src="./main.jsx"></script>',
  );
  const server = { hmr: true, watch: {}, fs: { allow: [root, repository] } };
  const site = useBrowser({ vite: { ...WITH_ENGINES, root, plugins: [react()], server } });

  test('an edit shows, in the same page, with one sky', async () => {
    const page = await site.open('/index.html', { viewport: { width: 64, height: 64 } });
    const expectSoon = (code: number) =>
      expect.poll(async () => expectColour(shotOf(await page.screenshot()), grey(code)), PATIENT).toBeUndefined();
    await expectSoon(display(0.1));
    await page.evaluate('window.isSamePage = true');
    writeApp(0.5);
    await expectSoon(display(0.5));
    expect(await page.evaluate(`[isSamePage, scene.getObjectsByProperty('name', 'warpsky').length]`)).toEqual([
      true,
      1,
    ]);
  });
});

test('it renders on a server, and is marked as a client component', () => {
  expect(renderToString(createElement(Canvas, null, createElement(WarpSky, { sky: flat(0.1) })))).toContain('<canvas');
  expect(readFileSync(join(repository, 'dist/react/index.js'), 'utf8')).toMatch(/^["']use client["']/);
});
