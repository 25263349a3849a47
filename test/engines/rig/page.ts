// Runs in the page: puts an engine on a canvas, as the global `host`.
import type { Host, Variant } from './host';

const ENGINES = { three: () => import('./three'), babylon: () => import('./babylon'), react: () => import('./react') };

let host: Host;

export async function start(name: string, width: number, height: number, variant: Variant) {
  const [engine, backEnd] = name.split(' ');
  host?.dispose();
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.style.cssText = `width: ${width}px; height: ${height}px`;
  document.body.replaceChildren(canvas);
  const { create } = await ENGINES[engine]();
  host = await create(canvas, backEnd, variant);
  host.look([0, 0], 60);
  Object.assign(globalThis, { host });
}

/** Draws a frame, and returns it as a PNG in a data URL. */
export async function shoot() {
  await host.render();
  return document.querySelector('canvas')!.toDataURL();
}
