// A stand-in for a fast GPU behind Firefox: it does no work, and it answers only when the browser next polls.
import { LATE_MS } from '../../src/gpu/readback';

export const POLL_MS = 100;

export interface Traffic {
  /** Polls that had something to answer. Whatever a caller waits for in series takes one each. */
  waits: number;
  submits: number;
  /** Summed over passes. */
  invocations: number;
  /** The most bytes that were on their way back at once. */
  peakBytes: number;
}

/** Passes each result of a method through `around`. */
function wrap<Name extends string, Target extends Record<Name, (...args: never[]) => unknown>>(
  target: Target,
  name: Name,
  around: (result: ReturnType<Target[Name]>) => unknown,
): void {
  const original = target[name].bind(target) as (...args: never[]) => ReturnType<Target[Name]>;
  Object.defineProperty(target, name, { value: (...args: never[]) => around(original(...args)), configurable: true });
}

/**
 * Drops a real device's dispatches and draws, and holds back its answers. Its validation still applies. A `patient`
 * poll comes as soon as the caller has stopped asking, which one that draws on every frame never does.
 */
export function answerLate(device: GPUDevice, patient = false): Traffic {
  const pause = patient ? 1 : POLL_MS;
  const traffic = { waits: 0, submits: 0, invocations: 0, peakBytes: 0 };
  const held: { real: Promise<unknown>; release(): void }[] = [];
  let mappedBytes = 0;

  /** A reader asks for more when a strip is late, which is long before a real poll. */
  async function untilQuiet(): Promise<void> {
    for (let answered = 0; answered < held.length;) {
      while (answered < held.length) await held[answered++].real;
      if (mappedBytes) await new Promise((resolve) => setTimeout(resolve, 2 * LATE_MS));
    }
  }
  async function poll(): Promise<void> {
    if (patient) await untilQuiet();
    traffic.waits++;
    const due = held.length;
    // However slow the adapter underneath, what was asked before a poll is answered by it.
    if (!patient) await Promise.all(held.map(({ real }) => real));
    for (const { release } of held.splice(0, due)) release();
    if (held.length) setTimeout(poll, pause);
  }
  function hold(answer: Promise<unknown>): Promise<unknown> {
    if (!held.length) setTimeout(poll, pause);
    return new Promise((resolve) => held.push({ real: answer.catch(() => {}), release: () => resolve(answer) }));
  }

  wrap(device, 'createComputePipelineAsync', hold);
  wrap(device, 'createRenderPipelineAsync', hold);
  wrap(device, 'popErrorScope', hold);
  wrap(device.queue, 'onSubmittedWorkDone', hold);
  wrap(device.queue, 'submit', () => void traffic.submits++);
  wrap(device, 'createBuffer', (buffer) => {
    wrap(buffer, 'mapAsync', (answer) => {
      traffic.peakBytes = Math.max(traffic.peakBytes, (mappedBytes += buffer.size));
      return hold(answer);
    });
    wrap(buffer, 'unmap', () => void (mappedBytes -= buffer.size));
    return buffer;
  });
  const dispatch = (x: number, y: number): void => void (traffic.invocations += 64 * x * y);
  wrap(device, 'createCommandEncoder', (encoder) => {
    wrap(encoder, 'beginComputePass', (pass) => Object.defineProperty(pass, 'dispatchWorkgroups', { value: dispatch }));
    wrap(encoder, 'beginRenderPass', (pass) => Object.defineProperty(pass, 'draw', { value: () => {} }));
    return encoder;
  });
  return traffic;
}

/** Until `performance.now` is deleted, the clock moves only at polls, and so alike on every machine. */
export function tickAtPolls(traffic: Traffic): void {
  const start = performance.now();
  Object.defineProperty(performance, 'now', { value: () => start + POLL_MS * traffic.waits, configurable: true });
}

/** What `work` asks of a new device. */
export async function trafficOf(device: GPUDevice, work: () => Promise<unknown>): Promise<Traffic> {
  const traffic = answerLate(device, true);
  tickAtPolls(traffic);
  try {
    await work();
    return { ...traffic };
  } finally {
    Reflect.deleteProperty(performance, 'now');
  }
}
