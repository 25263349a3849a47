// The app that bench/cases/clouds.node.ts bundles: a live sky in three.js.
import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { WebGPURenderer } from 'three/webgpu';
import type { SkyDocument } from 'warpsky';
import { setSky, type ThreeSkyOptions } from 'warpsky/three';
import { toVector } from '../../src/math/directions';
import type { Vec2 } from '../../src/math/vector';
import { finishWebGl, play, type Animation, type Size } from './paged-frames';

export interface LiveView {
  api: 'WebGPU' | 'WebGL';
  look: Vec2;
  fov: number;
  sky: SkyDocument;
  options: ThreeSkyOptions;
}

export interface LiveAnimation extends Animation {
  /** The texels that frames have put into textures. The clouds' marched rays are nearly all of them. */
  texels: number;
  /** Waits for the sharpest clouds. */
  settle(): Promise<void>;
}

function onTexelsWritten(count: (texels: number) => void): void {
  const [encoder, gl] = [GPUCommandEncoder.prototype, WebGL2RenderingContext.prototype];
  const [copy, upload] = [encoder.copyBufferToTexture, gl.texSubImage2D];
  encoder.copyBufferToTexture = function (source, destination, size) {
    const [width, height] = size as number[];
    count(width * height);
    return copy.call(this, source, destination, size);
  };
  gl.texSubImage2D = function (this: WebGL2RenderingContext, ...args: unknown[]) {
    count(Number(args[4]) * Number(args[5]));
    Reflect.apply(upload, this, args);
  };
}

async function rendererOn(api: LiveView['api']): Promise<[WebGLRenderer | WebGPURenderer, Animation['finish']]> {
  if (api === 'WebGL') {
    const renderer = new WebGLRenderer();
    return [renderer, () => finishWebGl(renderer.getContext())];
  }
  const renderer = await new WebGPURenderer().init();
  const { device } = renderer.backend as unknown as { device: GPUDevice };
  return [renderer, () => device.queue.onSubmittedWorkDone()];
}

async function start({ width, height }: Size, view: LiveView): Promise<LiveAnimation> {
  const [renderer, finish] = await rendererOn(view.api);
  renderer.setSize(width, height);
  const [scene, camera] = [new Scene(), new PerspectiveCamera(view.fov, width / height)];
  camera.lookAt(...toVector(view.look));
  const sky = await setSky(renderer, scene, view.sky, { sharp: true, ...view.options });
  const animation: LiveAnimation = {
    canvas: renderer.domElement,
    texels: 0,
    draw(seconds) {
      sky.step(seconds);
      renderer.render(scene, camera);
    },
    finish,
    async settle() {
      while (sky.changing) await new Promise((resolve) => setTimeout(resolve, 50));
      await finish();
      animation.texels = 0;
    },
  };
  onTexelsWritten((texels) => (animation.texels += texels));
  return animation;
}

Object.assign(globalThis, { start, play });
