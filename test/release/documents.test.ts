import { describe, expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { fieldExamples, parseField } from 'warpsky/fields';
import { documentOf, releases } from './pins';

/** The fewest documents from each kind of source. */
const FIRST = { seed: 300, preset: 12, document: 20 };
const LATER = { seed: 8, preset: 18, document: 100, composed: 400, earth: 10, airPreset: 4 };

describe.each(releases)('what $commit composed', ({ isFirst, documents, fields }) => {
  test.each(Object.entries(isFirst ? FIRST : LATER))('each %s gives the same document', (kind, fewest) => {
    const pinned = documents.filter(({ source }) => kind in source);
    expect(pinned.length).toBeGreaterThanOrEqual(fewest);
    for (const { source, parsed } of pinned) {
      const today = documentOf(source);
      expect(today, JSON.stringify(source)).toMatchObject(parsed);
      // Newer options may be filled in, but only with what the release's own document gets for them.
      expect(today, JSON.stringify(source)).toEqual(parseSky(parsed));
    }
  });

  test('each field example is the same', () => {
    for (const [name, spec] of Object.entries(fields)) expect(parseField(fieldExamples[name])).toMatchObject(spec);
  });
});
