import { vi } from 'vitest';
import { Steps } from '../../src/runtime/steps';

/** Resolves once this many of the updates that have just been asked for can go no further without a `step`. */
export async function untilStalled(count = 1) {
  const next = vi.spyOn(Steps.prototype, 'next');
  try {
    await vi.waitUntil(() => next.mock.calls.length >= count, { interval: 1, timeout: 60_000 });
  } finally {
    next.mockRestore();
  }
}
