import { expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { CanvasStore } from '../../src/hosts/viewer/store';

test.each([
  ['galaxy', 5],
  ['clouds', 605],
])("past its period of 600 s, the viewer's time in a sky with %s is %d", (type, time) => {
  const store = new CanvasStore(parseSky({ version: 2, time: 595, layers: [{ type }] }), { invalidate() {} }, () => {});
  store.addTime(10);
  expect(store.document.time).toBe(time);
});
