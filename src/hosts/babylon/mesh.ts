import type { Material } from '@babylonjs/core/Materials/material.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';

const HUGE = 1e30;
let lastOrder = -1e9;

/** A place in the order of drawing: before everything that the app has made, and after every earlier sky. */
export const nextOrder = (): number => ++lastOrder;

/** A triangle that `material` spreads over the view. Its positions are all zero, so depth, shadow and glow passes draw nothing. */
export function backdropMesh(scene: Scene, material: Material, order: number): Mesh {
  const mesh = new Mesh('warpsky', scene);
  mesh.setVerticesData('position', new Float32Array(9));
  mesh.setVerticesData('corner', [-1, -1, 3, -1, -1, 3], false, 2);
  mesh.setIndices([0, 1, 2]);
  // Opaque meshes are drawn in the order of their materials' numbers.
  material.uniqueId = order;
  Object.assign(mesh, {
    material,
    alphaIndex: order,
    infiniteDistance: true,
    alwaysSelectAsActiveMesh: true,
    isPickable: false,
    applyFog: false,
    doNotSerialize: true,
  });
  // The glTF exporter takes every root node, whatever its `doNotSerialize`.
  mesh._removeFromSceneRootNodes();
  // An inside-out box adds nothing to the scene's extent, and an octree finds this one everywhere.
  const { boundingBox } = Object.assign(mesh.getBoundingInfo(), { isLocked: true });
  boundingBox.minimumWorld.setAll(HUGE);
  boundingBox.maximumWorld.setAll(-HUGE);
  boundingBox.intersectsMinMax = () => true;
  return mesh;
}
