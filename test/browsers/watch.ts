// Runs in the page, before its own scripts. WebKit's driver reports no errors, so each page keeps a record of its own.
function watch() {
  const devices: GPUDevice[] = [];
  const errors: string[] = [];
  async function takeErrors() {
    // A device answers in order, so the errors of its earlier calls come first. A lost one may refuse to answer.
    await Promise.allSettled(devices.map(({ queue }) => queue.onSubmittedWorkDone()));
    return errors.splice(0);
  }
  const seen = { errors, takeErrors, dispatches: 0 };
  Object.assign(window, { seen });
  addEventListener('error', ({ message, target }) => errors.push(message ?? `no ${target.src}`), true);
  addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));

  function after(owner, name, note) {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      note(result, args);
      return result;
    };
  }
  after(console, 'error', (_, parts) => errors.push(parts.join(' ')));
  after(console, 'warn', (_, parts) => /warpsky|error/i.test(parts.join()) && errors.push(parts.join(' ')));
  if (!window.GPUAdapter) return;
  after(GPUComputePassEncoder.prototype, 'dispatchWorkgroups', () => seen.dispatches++);
  after(GPUAdapter.prototype, 'requestDevice', async (request) => {
    const device = await request;
    devices.push(device);
    device.addEventListener('uncapturederror', ({ error }) => errors.push(error.message));
  });
}

/** The page, with the global `seen`: its errors, among them a fall to the CPU, and how many compute dispatches it made. */
export const watched = (html: string) => html.replace('<title>', `<script>(${watch})()</script><title>`);
