// An autosave of three steps and a link to each, as a released studio wrote them. Never change the fixture.
import { afterEach, expect, test, vi } from 'vitest';
import { composeSky, parseSky, presets } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { Autosave } from '../../demo/studio/work/autosave';
import { readLink } from '../../demo/studio/work/link';
import { skyOf } from '../../demo/studio/work/work';
import { autosave, links } from '../fixtures/studio.json';
import { stubStorage } from './storage';

const recipe = { style: 'planet', colours: ['#800080', '#008080'] };
const skies = [
  presets.carina,
  composeSky('Orión', recipe),
  earthSky({ latitude: 51.48, longitude: 0, date: '2027-01-15T20:00:00Z', constellations: true }),
].map(parseSky);

afterEach(() => vi.unstubAllGlobals());

test('the autosave opens with its steps of undo, their origins and a lock', () => {
  stubStorage({ 'warpsky-studio-1': autosave });
  const steps = new Autosave().load(expect.unreachable);
  expect(steps.map(skyOf)).toEqual(skies);
  expect(steps.map(({ origin }) => origin)).toEqual([
    { preset: 'carina' },
    { seed: 'Orión', recipe },
    { file: 'real-sky' },
  ]);
  expect(steps.map(({ rows }) => rows.flatMap(({ locked }, i) => (locked ? i : [])))).toEqual([[], [1], []]);
});

test('the links open', async () => {
  const view = { direction: [12.5, -30], fov: 45 };
  expect(await Promise.all(links.map(readLink))).toEqual(skies.map((sky) => ({ sky, view })));
});
