// three.js has no way to give a background a shader of its own in both renderers, so a mesh stands in for it.
// Passes hide a background by setting `scene.background` to null, and exporters and traversals never meet one.
// So the mesh obeys `scene.background`, and is among the scene's children only while the scene is being rendered.
import type { Camera, Mesh, Scene, Texture } from 'three';
import { assigning, type Take } from '../scene/claims';
import { destinationOf } from './destination';
import { aroundRenders, findableByName, intercept, together, type Unhook } from './hooks';
import { isClassic, type Renderer } from './renderer';

type Background = Scene['background'];

export interface Parts {
  renderer: Renderer;
  scene: Scene;
  /** The sky's cube, which is what the app sees in `scene.background`. */
  cube: Texture;
  mesh: Mesh;
}

/** Draws `mesh` in each render for which `isWanted`, and keeps three.js from drawing the cube beneath it. */
function standIn({ scene, cube, mesh }: Parts, isWanted: (camera: Camera) => boolean): Unhook {
  /** For each render under way, from the outermost: whether it took the cube out of `scene.background`. */
  const tookCube: boolean[] = [];

  function leave(): void {
    const index = scene.children.indexOf(mesh);
    if (index >= 0) scene.children.splice(index, 1);
  }

  function before(camera: Camera): void {
    // A mirror's render finds no background only because the outer render took it.
    const inherits = tookCube.includes(true) && !scene.background && !scene.overrideMaterial;
    const isDrawn = inherits || isWanted(camera);
    const takesCube = isDrawn && scene.background === cube;
    tookCube.push(takesCube);
    if (takesCube) scene.background = null;
    leave();
    // First, for a renderer that does not sort; and not by `add`, which would send the app an event in every frame.
    if (isDrawn) scene.children.unshift(mesh);
  }

  function after(): void {
    leave();
    if (tookCube.pop()) scene.background ??= cube;
  }

  return aroundRenders(scene, before, after);
}

/** The cube is the scene's background. `mesh` draws it where three.js cannot do so as it should. */
export const plainBackground =
  (parts: Parts, isCapped: () => boolean): Take =>
  () => {
    const { renderer, scene, cube } = parts;
    const giveBack = assigning(scene, 'background', cube)();
    const unhook = standIn(parts, (camera) => {
      // WebGPURenderer prefers a `backgroundNode`.
      if (scene.background !== cube || Reflect.get(scene, 'backgroundNode')) return false;
      const isOrthographic = 'isOrthographicCamera' in camera;
      // Only three.js can blur it, but WebGLRenderer shows an orthographic camera no more than a box one unit wide.
      if (scene.backgroundBlurriness > 0) return isOrthographic && isClassic(renderer);
      return isOrthographic || isCapped();
    });
    return () => (unhook(), giveBack());
  };

/**
 * `mesh` draws over the app's own background, which `opacity` can show, and the cube fills `scene.background` if the app
 * has none. A pass hides the sky by setting that to null, or by swapping in another background to fill a target.
 */
export const sharpBackground =
  (parts: Parts): Take =>
  () => {
    const { renderer, scene, cube, mesh } = parts;
    scene.background ??= cube;
    /** What the scene has between frames. A pass has put it back before any microtask runs. */
    let lasting: Background = scene.background;
    const noteLasting = (): void => void (lasting = scene.background);
    const unhook = together(
      standIn(parts, () => {
        const { background } = scene;
        if (!background) return false;
        return background === cube || background === lasting || destinationOf(renderer) === 'screen';
      }),
      intercept(scene, 'background', (assigned) => {
        if (assigned && assigned !== lasting) queueMicrotask(noteLasting);
        return assigned;
      }),
      findableByName(scene, mesh),
    );
    return () => {
      unhook();
      if (scene.background === cube) scene.background = null;
      return true;
    };
  };
