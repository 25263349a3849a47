import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Scene } from '@babylonjs/core/scene.js';

/** Mirrors, probes and the eyes of a headset become the active camera only while they are drawn. */
const mainCameraOf = (scene: Scene): Camera | null | undefined =>
  scene.activeCameras?.[0] ?? scene.activeCamera ?? scene.frameGraph?.findMainCamera?.();

/** Calls `follow` once a frame, after the app has moved the main camera and before any pass. The result stops that. */
export function beforeFrames(scene: Scene, follow: (camera?: Camera) => void): () => void {
  let isDue = false;
  function notify(): void {
    const camera = mainCameraOf(scene) ?? undefined;
    // This brings its `globalPosition` up to date.
    camera?.getViewMatrix();
    follow(camera);
  }
  const observers = [
    scene.onBeforeRenderObservable.add(() => {
      // The app's own observers may yet move the camera or the sky, but a frame graph gives no later notice.
      if (scene.frameGraph) notify();
      else isDue = true;
    }),
    scene.onBeforeRenderTargetsRenderObservable.add(() => {
      if (isDue) notify();
      isDue = false;
    }),
  ];
  return () => observers.forEach((observer) => observer.remove());
}
