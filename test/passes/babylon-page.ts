// Runs in the page: what the tests of test/engines/rig need of the rest of Babylon.js.
import * as BABYLON from '@babylonjs/core';
import { GLTF2Export } from '@babylonjs/serializers';

/** Post-processing in floats, with a bloom of about the strength of three.js's example. */
export function addBloom() {
  const pipeline = new BABYLON.DefaultRenderingPipeline('', true, host.scene, [host.camera]);
  Object.assign(pipeline, { bloomEnabled: true, bloomWeight: 0.5 });
}

/** The names of the nodes in a glTF file, and what a saved scene would ask its loader for. */
export async function exported() {
  const { files } = await GLTF2Export.GLTFAsync(host.scene, 'scene', { removeNoopRootNodes: true });
  const { meshes, materials, environmentTexture } = JSON.parse(
    JSON.stringify(BABYLON.SceneSerializer.Serialize(host.scene)),
  );
  return {
    gltf: JSON.parse(files['scene.gltf']).nodes.flatMap(({ name, mesh }) => (mesh === undefined ? [] : name)),
    saved: meshes.map(({ name }) => name),
    materials: materials.filter(({ name }) => name === 'warpsky'),
    environmentTexture,
  };
}

/** The greatest radiance in a float target, flat or a cube, under image processing that is left to a post-process. */
export async function brightestIn(kind: 'buffer' | 'probe') {
  const { scene, sky } = host;
  scene.imageProcessingConfiguration.applyByPostProcess = true;
  const options = { type: BABYLON.Constants.TEXTURETYPE_FLOAT, generateMipMaps: false, samplingMode: 1 };
  const target = new BABYLON.RenderTargetTexture('', 16, scene, { ...options, isCube: kind === 'probe' });
  target.renderList = [sky.mesh];
  scene.customRenderTargets = [target];
  for (let frame = 0; frame < 2; frame++) await host.render();
  return Math.max(...(await target.readPixels()));
}
