// A user's layer in each engine, in React and in the viewer.
import { describe, expect, test } from 'vitest';
import { defineLayer } from 'warpsky/layer';
import { comet } from '../../demo/examples/comet';
import { toneMap } from '../../src/math/colour';
import { baked, decibels, expectColour, PAIRS, shotOf, useRig } from '../engines/rig';
import { grey } from '../engines/skies';
import { display, skyOf } from '../sky/support';
import { callInPage, useBrowser } from '../support/browser';

const PAGE = '/test/custom/hosts-page.ts';
const glow = (light: number) => ({ name: 'glow', wgsl: `fn main(ray: Ray) -> vec3f { return vec3f(${light}); }` });
const smoke = defineLayer({
  name: 'smoke',
  size: 20,
  wgsl: 'fn main(ray: Ray) -> Medium { return Medium(vec3f(), vec3f(smoothstep(0.3, 1, length(ray.point)))); }',
});
const document = skyOf({ type: comet.name, direction: [0, 0], rotation: 20 }, { type: 'smoke', direction: [-6, 0] });
const site = useBrowser();

describe('in an engine', () => {
  const rig = useRig(site);

  test.each([...PAIRS, 'react'])('%s shows what a bake does, plain and sharp', async (name) => {
    await rig.start(name);
    for (const spec of [comet, smoke]) await callInPage(rig.page, PAGE, 'define', spec);
    for (const options of name === 'react'
      ? [{ size: 32, insetSize: 256 }]
      : [{ size: 192 }, { sharp: true, size: 32, insetSize: 256 }]) {
      await rig.setSky(document, options);
      const shot = await rig.shoot();
      // Babylon.js encodes a plain background itself, with a gamma of 2.2.
      const curve = name.startsWith('babylon') && !options.sharp ? (x) => 255 * toneMap(x) ** (1 / 2.2) : display;
      expect(decibels(shot, await baked(document, [0, 0], 60, shot, curve)), JSON.stringify(options)).toBeGreaterThan(
        40,
      );
      if (name !== 'react') await rig.run((host) => host.sky.destroy());
    }
  });

  test('<WarpSky> takes a new definition at its next render', async () => {
    await rig.start('react');
    for (const light of [0.1, 0.3]) {
      await callInPage(rig.page, PAGE, 'define', glow(light));
      await rig.run((host, sky) => host.show({ sky, size: 8 }), skyOf({ type: 'glow' }));
      await expect
        .poll(async () => expectColour(await rig.shoot(), grey(display(light))), { timeout: 30_000 })
        .toBeUndefined();
    }
  });
});

test.each(['gpu', 'cpu'])('the viewer shows it on the %s, and a new definition at its next update', async (backend) => {
  const [page, sky] = [await site.open(undefined, { viewport: { width: 40, height: 40 } }), skyOf({ type: 'glow' })];
  await callInPage(page, PAGE, 'define', glow(0.1));
  await callInPage(page, '/test/hosts/viewer-page.ts', 'mount', sky, { backend });
  await page.evaluate('viewer.settled()');
  expectColour(shotOf(await page.screenshot()), grey(display(0.1)));
  await callInPage(page, PAGE, 'define', glow(0.3));
  await page.evaluate(`viewer.update(${JSON.stringify(sky)}), viewer.settled()`);
  expectColour(shotOf(await page.screenshot()), grey(display(0.3)));
});
