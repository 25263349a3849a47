// WebGPURenderer's `compileAsync` keeps setting the render target that it started with until it is done, so it cannot
// compile for a post-processing pass while the app goes on drawing. A render that encodes nothing can.
import { Scene, type Mesh } from 'three';
import type { WebGPURenderer } from 'three/webgpu';
import { intercept, together } from './hooks';
import type { Pass } from './renderer';

/** What both of the renderer's back ends have. */
interface Backend {
  device?: GPUDevice;
  beginRender(): void;
  draw(): void;
  finishRender(): void;
  /** With `promises`, which is how `compileAsync` calls it, it compiles in the background and adds one to them. */
  createRenderPipeline(renderObject: unknown, promises: Promise<unknown>[] | null): void;
}

const ENCODERS = ['beginRender', 'draw', 'finishRender'] as const;

/** Resolves once the renderer has the pipeline that draws a mesh in a pass. */
export async function dryRun(renderer: WebGPURenderer, mesh: Mesh, { camera, target, mrt }: Pass): Promise<void> {
  const { xr } = renderer;
  const backend = renderer.backend as unknown as Backend;
  const compiling: Promise<unknown>[] = [];
  // On WebGL they are polled in the window's animation frames, which a headset may stop.
  const promises = xr.isPresenting && !backend.device ? null : compiling;
  const before = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()] as const;
  const [mrtBefore, usesXr] = [renderer.getMRT(), xr.enabled];
  const unhook = together(
    ...ENCODERS.map((name) => intercept(backend, name, () => () => {})),
    intercept(backend, 'createRenderPipeline', (create) => (object) => create.call(backend, object, promises)),
  );
  try {
    xr.enabled = false;
    renderer.setRenderTarget(target);
    renderer.setMRT(mrt);
    // Not the app's scene, whose callbacks and meshes must not run for a frame that never shows.
    renderer.render(new Scene().add(mesh), camera);
  } finally {
    mesh.removeFromParent();
    renderer.setMRT(mrtBefore);
    renderer.setRenderTarget(...before);
    xr.enabled = usesXr;
    unhook();
  }
  await Promise.all(compiling);
}
