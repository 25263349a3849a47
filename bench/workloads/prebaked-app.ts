// The app that bench/cases/prebaked.node.ts bundles: three.js on WebGL, with the renderer already up.
import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import type { SkyDocument } from 'warpsky';
import { setSky } from 'warpsky/three';

const [WIDTH, HEIGHT, FOV, ELEVATION] = [960, 540, 60, 20];

const [renderer, scene, camera] = [new WebGLRenderer(), new Scene(), new PerspectiveCamera(FOV, WIDTH / HEIGHT)];
renderer.setSize(WIDTH, HEIGHT);
camera.rotation.x = (ELEVATION * Math.PI) / 180;

/** RGBA. Reading it waits for all that the GPU's process has been asked to do. */
function read(width: number, height: number): Uint8Array {
  const [gl, pixels] = [renderer.getContext(), new Uint8Array(4 * width * height)];
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

async function showSky(document: SkyDocument, size: number, file?: string): Promise<void> {
  const prebaked = file ? fetch(file).then((response) => response.blob()) : undefined;
  await setSky(renderer, scene, document, { sharp: true, size, prebaked });
  read(1, 1);
}

/** As a PNG in a data URL. */
function shoot(): string {
  renderer.render(scene, camera);
  return renderer.domElement.toDataURL();
}

renderer.render(scene, camera);
read(1, 1);
Object.assign(globalThis, { showSky, shoot });
