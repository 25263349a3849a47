import type { Scene } from 'three';
import { Backdrop } from './backdrop';
import type { Shaders, SlotTextures } from './renderer';

/** WebGLRenderer draws a background as a box one unit wide, so an orthographic camera gets a backdrop. The result stops it. */
export function helpOrthographic(scene: Scene, shaders: Shaders, textures: SlotTextures): () => void {
  const backdrop = new Backdrop(shaders, textures, () => ({ toneMaps: false, dither: 0 }));
  const before = scene.onBeforeRender;
  let isStopped = false;
  const help: Scene['onBeforeRender'] = (...given) => {
    before.apply(scene, given);
    const isNeeded = !isStopped && 'isOrthographicCamera' in given[2] && scene.background === textures.far;
    if (!isNeeded) backdrop.mesh.removeFromParent();
    else if (!backdrop.mesh.parent) scene.add(backdrop.mesh);
  };
  scene.onBeforeRender = help;
  return () => {
    isStopped = true;
    if (scene.onBeforeRender === help) scene.onBeforeRender = before;
    backdrop.destroy();
  };
}
