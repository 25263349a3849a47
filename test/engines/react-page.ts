// Runs in the page, beside the rig's React app.
import { Updater } from '../../src/runtime/updater';

/** Unmounts a sky at its first progress. Resolves once every bake since the call has ended, to whether each was finished. */
export async function unmountWhileBaking(props) {
  const { start } = Updater.prototype;
  const bakes = [];
  Updater.prototype.start = function (...args) {
    bakes.push(start.apply(this, args));
    return bakes.at(-1);
  };
  try {
    await new Promise((onProgress) => host.show({ ...props, onProgress }));
    await host.show();
    return await Promise.all(bakes);
  } finally {
    Updater.prototype.start = start;
  }
}
