// Runs in the page. It is apart from the rig, where these imports could hide one that the library lacks.
import '@babylonjs/core/Engines/WebGPU/Extensions/engine.multiRender.js';
import { MotionBlurPostProcess } from '@babylonjs/core/PostProcesses/motionBlurPostProcess.js';
import '@babylonjs/core/Rendering/prePassRendererSceneComponent.js';

export function addMotionBlur() {
  const { scene, camera } = globalThis.host;
  void new MotionBlurPostProcess('', scene, 1, camera);
}
