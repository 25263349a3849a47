import { expect } from 'vitest';
import { FADE } from '../../src/generated/shaders/drawLayout';
import { callInPage } from '../support/browser';
import type { rigOn } from './rig';

interface Log {
  blocking: number[];
  drawn: number[];
}

/** Drives compiles-page.ts. */
export function compilesOn(rig: ReturnType<typeof rigOn>) {
  const call = <Result>(name: string, ...args: unknown[]) =>
    callInPage<Result>(rig.page, '/test/engines/compiles-page.ts', name, ...args);

  /** Every frame has one of the two draws, and none waits for a compiler. */
  async function expectChange(from: number, to: number, document, options = {}) {
    for (const { blocking, drawn } of await call<Log[]>('update', document, options)) {
      expect(blocking).toEqual([]);
      expect([[from], [to]]).toContainEqual(drawn);
    }
    expect(await call('frame')).toEqual({ blocking: [], drawn: [to] });
  }

  async function expectFade(from: number, to: number, document) {
    await expectChange(from, from | to | FADE, document, { fade: 1 });
    expect(await call('frame', 0.5)).toEqual({ blocking: [], drawn: [from | to | FADE] });
    expect(await call('frame', 0.5)).toEqual({ blocking: [], drawn: [to] });
  }

  /** The first frames of a pass compile whatever it draws. */
  async function settle() {
    await rig.shoot();
    await call('frame');
  }

  return { watch: () => call('watch'), addPasses: () => call('addPasses'), settle, expectChange, expectFade };
}
