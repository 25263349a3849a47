// The app that bench/cases/first-sky.node.ts bundles: three.js on WebGL, with the renderer already up.
import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { randomSky } from 'warpsky';
import { setSky, type ThreeSkyOptions } from 'warpsky/three';

export interface FirstSky {
  /** Milliseconds from the call until a sky was in the scene, until a frame of it had been drawn, and until the full one was in. */
  inScene: number;
  drawn: number;
  whole: number;
  /** RGBA, from the bottom row up. */
  pixels: number[];
}

export const VIEW = { direction: [0, 20] as [number, number], fov: 70, size: 64 };

async function firstSky(seed: number, options: ThreeSkyOptions): Promise<FirstSky> {
  const [renderer, scene, camera] = [new WebGLRenderer(), new Scene(), new PerspectiveCamera(VIEW.fov)];
  const gl = renderer.getContext();
  const pixels = new Uint8Array(4 * VIEW.size ** 2);
  function draw(): void {
    // The engine's own tasks are told apart by this mark.
    console.timeStamp('frame');
    renderer.render(scene, camera);
    gl.readPixels(0, 0, VIEW.size, VIEW.size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  }
  renderer.setSize(VIEW.size, VIEW.size);
  camera.rotation.x = (VIEW.direction[1] * Math.PI) / 180;
  draw();
  await new Promise((resolve) => setTimeout(resolve, 300));

  console.timeStamp('start');
  const start = performance.now();
  const setting = setSky(renderer, scene, randomSky(seed), { ...options, preview: true, toneMapping: 'scene' });
  const whole = setting.then(() => performance.now() - start);
  while (!scene.background && !scene.children.length)
    await Promise.race([setting, new Promise((resolve) => setTimeout(resolve, 2))]);
  const inScene = performance.now() - start;
  await new Promise(requestAnimationFrame);
  draw();
  return { inScene, drawn: performance.now() - start, pixels: [...pixels], whole: await whole };
}

Object.assign(globalThis, { firstSky });
