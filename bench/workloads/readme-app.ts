// An app that bench/cases/first-visit.node.ts bundles: the README's first example, with the renderer already up.
import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { composeSky } from 'warpsky';
import { setSky } from 'warpsky/three';
import type { Visit } from './first-cube-app';

const SIDE = 64;
const [renderer, scene, camera] = [new WebGLRenderer(), new Scene(), new PerspectiveCamera(70)];
renderer.setSize(SIDE, SIDE);
renderer.render(scene, camera);

async function visit(size: number): Promise<Visit> {
  const [gl, pixels] = [renderer.getContext(), new Uint8Array(4 * SIDE ** 2)];
  const start = performance.now();
  const doc = composeSky('level 3', { style: 'inside', colours: ['purple', 'teal'] });
  await setSky(renderer, scene, doc, { sharp: true, environment: true, size });
  renderer.render(scene, camera);
  gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return { milliseconds: performance.now() - start, values: [...pixels].filter((_, i) => i % 4 < 3) };
}

Object.assign(globalThis, { visit });
