import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { composeSky, presets, randomSky } from 'warpsky';
import { chooseName, exportNameOf, stemOf } from '../../demo/studio/files/names';
import { oneLinersFor } from '../../demo/studio/files/one-liners';
import { withOptions, withRow } from '../../demo/studio/work/edits';
import { remember } from '../../demo/studio/work/preferences';
import { CLASSIC } from '../../demo/studio/work/recipe';
import { shuffled } from '../../demo/studio/work/shuffle';
import { briefSkyOf, checked, skyOf, workFrom } from '../../demo/studio/work/work';
import { safeName } from '../../src/formats/names';
import { COMMAND, useFolder } from '../cli/run';

const START = workFrom(presets.andromeda, { preset: 'andromeda' });
const edited = (work) => checked(withOptions(work, work.rows[0].id, { brightness: 0.123 }));

describe('file names', () => {
  test('an edited preset goes by its key, even after a link', () => {
    for (const [preset, sky] of Object.entries(presets)) {
      for (const origin of [{ preset }, {}]) expect(exportNameOf(edited(workFrom(sky, origin)))).toBe(preset);
    }
  });

  test('another sky goes by its name, file or seed, in whole words', () => {
    const works = [
      workFrom({ ...presets.andromeda, name: "The smugglers' moon beyond the reef" }, { preset: 'andromeda' }),
      workFrom(presets.andromeda, { file: 'level 3.PNG' }),
      shuffled(START, 'Orión 星', CLASSIC),
      workFrom(randomSky('vega')),
      shuffled(START, '???', CLASSIC),
      shuffled(START, 'con', CLASSIC),
    ];
    expect(works.map(exportNameOf)).toEqual(['The-smugglers-moon', 'level-3', 'Orión-星', 'vega', 'sky', 'con-sky']);
  });

  test('no text gains a checksum', () => {
    const texts = fc.oneof(
      ...['binary', 'grapheme', 'grapheme-ascii'].map((unit) => fc.string({ unit, maxLength: 60, size: 'max' })),
    );
    fc.assert(
      fc.property(texts, (text) => void expect(safeName(stemOf(text))).toBe(stemOf(text))),
      { seed: 7, numRuns: 500 },
    );
  });

  test('a name that was typed in a released studio is still offered', () => {
    remember('file-name', { owner: '["carina",{"preset":"carina"}]', name: 'level 2' });
    expect(exportNameOf(workFrom(presets.carina, { preset: 'carina' }))).toBe('level-2');
  });

  test('a typed name holds through edits, but not for another sky', () => {
    chooseName(START, 'boss room.exr');
    expect([edited(START), shuffled(START, 'vega', CLASSIC)].map(exportNameOf)).toEqual(['boss-room', 'vega']);
    expect(exportNameOf({ ...START, settings: { ...START.settings, name: 'Renamed' } })).toBe('boss-room');
    const [linked, another] = [1, 2].map(() => workFrom(presets.borowicz));
    chooseName(linked, 'menu');
    expect([START, linked, another].map(exportNameOf)).toEqual(['boss-room', 'menu', 'borowicz']);
    chooseName(START, ' ');
    expect(exportNameOf(START)).toBe('andromeda');
  });
});

describe('one-liners', () => {
  const folder = useFolder();
  const recipe = { style: 'black-hole', colours: ['#800080', '#008080'] };

  test.each([
    ['level 3', CLASSIC],
    ['-it\'s "$HOME" `x` \\ </script>', recipe],
  ])('for the seed %s give the same sky', async (seed, chosen) => {
    const work = checked(shuffled(START, seed, chosen));
    const { call, command } = oneLinersFor(work);
    expect(call).not.toContain('</script>');
    expect(new Function('composeSky', 'randomSky', `return ${call}`)(composeSky, randomSky)).toEqual(skyOf(work));
    const line = command.replace('npx warpsky bake', '"$0" "$1" init');
    const { stdout } = await folder.start('sh', ['-c', line, process.execPath, COMMAND]).done;
    expect(skyOf(workFrom(stdout))).toEqual(skyOf(work));
  });

  test('outlast a lock, a reload and a link without colours', () => {
    const work = shuffled(START, 'vega', recipe);
    const call = "composeSky('vega', { style: 'black-hole', colours: ['#800080', '#008080'] })";
    expect(oneLinersFor(withRow(work, work.rows[0].id, { locked: true })).call).toBe(call);
    expect(oneLinersFor(workFrom(briefSkyOf(work), work.origin)).call).toBe(call);
    const linked = workFrom(briefSkyOf(shuffled(START, 'vega', { style: 'quiet', colours: [] })));
    const lines = oneLinersFor(linked);
    // `any` may give this very sky too.
    expect(composeSky('vega', { style: /--style (.*)/.exec(lines.command)[1] })).toEqual(skyOf(linked));
  });

  test('are not offered for a preset, an edit, or a sky around a lock', () => {
    const around = shuffled(withRow(START, START.rows[0].id, { locked: true }), 'vega', recipe);
    for (const work of [START, edited(shuffled(START, 'vega', recipe)), around]) {
      expect(oneLinersFor(work)).toBeUndefined();
    }
  });
});
