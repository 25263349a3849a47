import { expect, test } from 'vitest';
import { InputError } from 'warpsky';
import { fieldExamples, parseField } from 'warpsky/fields';
import { Fields } from '../../demo/studio/lab/fields';

const C = [0.28, 0.01];
const plain = { first: { kind: 'julia', c: [-0.75, 0.11] } };
const warped = { first: { kind: 'julia', c: [-0.8, 0.156], warp: [[0.5, 0.25]] } };
const stirred = { first: { kind: 'julia', turbulence: {}, domain: { type: 'polar' } } };
const rings = { first: { kind: 'rings' } };

function lab() {
  const fields = new Fields();
  return { fields, change: (tool, options) => fields.edit(tool, { ...fields.of(tool), ...options }) };
}

test('what is set in one tool holds in the others, beside what each starts with', () => {
  const { fields, change } = lab();
  change(plain, { c: C, maxIterations: 77 });
  change(warped, { value: 'log' });
  for (const tool of [plain, warped, stirred]) {
    expect(fields.of(tool)).toEqual(parseField({ ...tool.first, c: C, maxIterations: 77, value: 'log' }));
  }
  expect(fields.of(rings)).toEqual(parseField(rings.first));
});

test('any option brings the c that it was chosen for, and a view brings nothing', () => {
  const { fields, change } = lab();
  change(warped, { domain: { type: 'rect', center: [1, 1] } });
  expect(fields.of(plain)).toEqual(parseField(plain.first));
  change(warped, { warp: [[0.1, 0]] });
  expect(fields.of(plain)).toEqual(parseField({ ...warped.first, warp: [[0.1, 0]] }));
});

test('an option that is switched off is off everywhere, and a refused one changes nothing', () => {
  const { fields, change } = lab();
  change(plain, { turbulence: { amplitude: 1 } });
  change(plain, { turbulence: undefined });
  expect(() => change(plain, { c: C, warp: [[1, 0]] })).toThrow(InputError);
  expect(fields.of(stirred)).toMatchObject({ turbulence: undefined, c: plain.first.c });
});

test('a tool that changes to Julia sets shows the shared one, and an example replaces it whole', () => {
  const { fields, change } = lab();
  change(warped, { c: C, warp: [[0.1, 0]] });
  fields.edit(rings, { kind: 'julia' });
  expect(fields.of(rings)).toMatchObject({ c: C, warp: [[0.1, 0]] });
  fields.replace(plain, fieldExamples['julia-rabbit']);
  for (const tool of [plain, warped]) expect(fields.of(tool)).toEqual(parseField(fieldExamples['julia-rabbit']));
});
