// What the tests of haze and lights in three.js share.
import { expect } from 'vitest';
import { errorOf, under } from '../air/support';
import { callInPage } from '../support/browser';

export const BACK_ENDS = ['three webgl', 'three webgpu', 'three fallback'];
export const SMALL = { sharp: true, size: 16, insetSize: 32, toneMapping: 'none' };
export const HAZED = { ...SMALL, aerialPerspective: true, metresPerUnit: 100 };
export const HAZY = under(25, { haze: 8, height: 500 });

export const inScene = (rig, name: string, ...args: unknown[]) =>
  callInPage(rig.page, '/test/engines/three-air-page.ts', name, ...args);

export async function showSky(rig, document, options) {
  await rig.run((host, shown) => void (host.document = shown), document);
  await rig.setSky(document, options);
}

/** Of a scene in three-air-page.ts. `tolerance` is a share of each channel. */
export async function expectScene(rig, tolerance: number, name: string, ...args: unknown[]) {
  const found = await inScene(rig, name, ...args);
  expect(found.length).toBeGreaterThan(0);
  for (const [what, seen, expected] of found)
    expect.soft(errorOf(seen, expected), `${what}: ${seen} for ${expected}`).toBeLessThan(tolerance);
}
