// The steps for engines that the tests cannot run, in the studio and in the manual.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importSteps } from '../../demo/studio/files/import-steps';
import { TARGETS } from '../../demo/studio/files/targets';

const manual = readFileSync(new URL('../../docs/importing.md', import.meta.url), 'utf8');

function guidesFor(engine) {
  const offers = TARGETS.flatMap((target) => target.offers).filter((offer) => offer.engine === engine);
  expect(offers).not.toEqual([]);
  return offers.map((offer) => importSteps(offer, 'sky'));
}

test("Godot's steps turn off the compression that it applies on detecting 3D, before the file is used", () => {
  const inManual = [
    ...manual
      .split('## Godot 4')[1]
      .split('##')[0]
      .matchAll(/^\d\. (.*)/gm),
  ].map(([, step]) => step);
  expect(inManual[0]).toMatch(/Mode to Lossless.*Detect 3D > Compress To to Disabled.*Reimport/);
  // The studio's first step is about tone mapping.
  for (const { steps } of guidesFor('godot')) expect(steps.slice(1)).toEqual(inManual);
});

test("Bevy's code converts its handle, so that the image may be an Option or not", () => {
  const [, inManual] = /```rust\n(.*)\n```/.exec(manual);
  expect(inManual).toContain('image: assets.load::<Image>("sky.ktx2").into(),');
  for (const { code } of guidesFor('bevy')) expect(code).toBe(inManual);
});
