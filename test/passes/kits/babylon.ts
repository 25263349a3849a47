// Babylon.js's pipelines, layers and renderers.
import * as BABYLON from '@babylonjs/core';
import { setSky } from 'warpsky/babylon';
import { optionsOf } from './background';
import { seeded } from './seeded';

const { Color3, Vector3 } = BABYLON;

function furnish(engine) {
  const scene = Object.assign(new BABYLON.Scene(engine), { clearColor: new BABYLON.Color4(0, 0, 0, 1) });
  const camera = Object.assign(new BABYLON.TargetCamera('', new Vector3(0, 0, -4), scene), { fov: Math.PI / 3 });
  Object.assign(camera, { minZ: 0.1, maxZ: 100 });
  const light = Object.assign(new BABYLON.DirectionalLight('', new Vector3(-2, -4, 3), scene), { intensity: 1 });
  const shadows = Object.assign(new BABYLON.ShadowGenerator(128, light), { bias: 0.001, forceBackFacesOnly: true });
  function place(mesh, look, position) {
    const material = Object.assign(new BABYLON.StandardMaterial('', scene), look);
    shadows.addShadowCaster(mesh);
    return Object.assign(mesh, { material, position: Vector3.FromArray(position), receiveShadows: true });
  }
  const ball = place(
    BABYLON.CreateSphere('', { diameter: 1.4 }, scene),
    { diffuseColor: new Color3(0.7, 0.5, 0.2), emissiveColor: new Color3(0.4, 0.2, 0) },
    [0, 0.3, 0],
  );
  const box = place(BABYLON.CreateBox('', { size: 0.8 }, scene), { diffuseColor: Color3.Teal() }, [-1.4, -0.6, 0]);
  const floor = place(BABYLON.CreateGround('', { width: 5, height: 3 }, scene), {}, [0, -1, 0]);
  return { engine, scene, camera, shadows, ball, box, floor };
}

const pipeline =
  (settings, tune?) =>
  ({ scene, camera }) => {
    const made = Object.assign(new BABYLON.DefaultRenderingPipeline('', true, scene, [camera]), settings);
    tune?.(made);
  };
const turn = (camera) => (frame: number) => void (camera.rotation.y = 0.05 * frame);
const turning = (make) => (world) => (make(world), turn(world.camera));
/** A geometry buffer knows nothing of a sky. It would take a skybox for a wall, which SSAO then turns black. */
function leaveOutOfGeometryBuffer({ scene, ball, box, floor }) {
  if (scene.geometryBufferRenderer) scene.geometryBufferRenderer.renderList = [ball, box, floor];
}
const blurring = (isObjectBased: boolean, usesGeometryBuffer = false) =>
  turning(({ scene, camera }) => {
    const rest = [undefined, undefined, false, undefined, false, usesGeometryBuffer] as const;
    const blur = new BABYLON.MotionBlurPostProcess('', scene, 1, camera, ...rest);
    // The blur is otherwise scaled by how long the frame took.
    scene.getAnimationRatio = () => 1;
    Object.assign(blur, { isObjectBased, motionStrength: 2 });
  });
const occluding =
  (usesGeometryBuffer: boolean) =>
  ({ scene, camera }) =>
    void Object.assign(new BABYLON.SSAO2RenderingPipeline('', scene, 1, [camera], usesGeometryBuffer), { radius: 1 });

/** Each may return what it does before a frame. `backdrop` is the mesh that shows the sky. */
const passes = {
  'DefaultRenderingPipeline with bloom': pipeline({ bloomEnabled: true, bloomThreshold: 0.1, bloomWeight: 1 }),
  'DefaultRenderingPipeline with depth of field': pipeline({ depthOfFieldEnabled: true }, ({ depthOfField }) =>
    Object.assign(depthOfField, { focusDistance: 500, focalLength: 100 }),
  ),
  'DefaultRenderingPipeline with MSAA, FXAA and ACES': pipeline(
    { samples: 4, fxaaEnabled: true },
    ({ imageProcessing }) => Object.assign(imageProcessing, { toneMappingEnabled: true, toneMappingType: 1 }),
  ),
  SSAO2RenderingPipeline: occluding(false),
  'SSAO2RenderingPipeline with a geometry buffer': occluding(true),
  // Its rays never reach a sky at infinity, and here they stop short of the skybox too.
  SSRRenderingPipeline({ scene, camera, sky, backdrop }) {
    const settings = { maxSteps: 100, maxDistance: 20, environmentTexture: sky.texture };
    Object.assign(new BABYLON.SSRRenderingPipeline('', scene, [camera]), settings);
    // It would take a skybox for a mirror.
    if (backdrop !== sky.mesh) scene.prePassRenderer.excludedMaterials.push(backdrop.material);
  },
  TAARenderingPipeline({ scene, camera }) {
    const settings = { factor: 0.3, samples: 1, reprojectHistory: true, disableOnCameraMove: false };
    Object.assign(new BABYLON.TAARenderingPipeline('', scene, [camera]), settings);
    return turn(camera);
  },
  MotionBlurPostProcess: blurring(true),
  'MotionBlurPostProcess with a geometry buffer': blurring(true, true),
  'MotionBlurPostProcess from depth': blurring(false),
  VolumetricLightScatteringPostProcess({ camera, ball }) {
    Object.assign(new BABYLON.VolumetricLightScatteringPostProcess('', 1, camera, ball, 20), { exposure: 0.5 });
  },
  GlowLayer: ({ scene }) => void new BABYLON.GlowLayer('', scene, { blurKernelSize: 16 }),
  HighlightLayer: ({ scene, ball }) => new BABYLON.HighlightLayer('', scene).addMesh(ball, Color3.Green()),
  SelectionOutlineLayer: ({ scene, ball }) => new BABYLON.SelectionOutlineLayer('', scene).addSelection(ball),
  renderOutline: ({ ball }) => void Object.assign(ball, { renderOutline: true, outlineWidth: 0.1 }),
  useOrderIndependentTransparency({ scene, ball }) {
    scene.useOrderIndependentTransparency = true;
    ball.material.alpha = 0.5;
  },
  RefractionTexture({ scene, backdrop, ball }) {
    const refractionTexture = new BABYLON.RefractionTexture('', 128, scene);
    Object.assign(refractionTexture, { renderList: [backdrop], refractionPlane: new BABYLON.Plane(0, 0, -1, 0) });
    Object.assign(ball.material, { refractionTexture, indexOfRefraction: 0.9 });
  },
  layerMask({ camera, ball, backdrop }) {
    camera.layerMask = ball.layerMask = backdrop.layerMask = 0x10000000;
  },
  freezeActiveMeshes: turning(({ scene }) => {
    scene.performancePriority = BABYLON.ScenePerformancePriority.Intermediate;
    scene.freezeActiveMeshes();
    scene.freezeMaterials();
  }),
  async FrameGraph({ scene, camera }) {
    const graph = new BABYLON.NodeRenderGraph('', scene);
    graph.setToDefault();
    camera.rotation.y = 0.1;
    await graph.buildAsync();
  },
};

async function setBackground(scene, background, document) {
  const sky = await setSky(scene, document, optionsOf(background));
  if (background !== 'own') return { sky, backdrop: sky.mesh };
  const backdrop = scene.createDefaultSkybox(sky.texture, true, 100, 0, false);
  // It would be a copy, which is loaded again from an address.
  backdrop.material.reflectionTexture = sky.mesh.material.reflectionTexture;
  sky.mesh.dispose();
  return { sky, backdrop };
}

let created;

export async function begin(canvas, backEnd, pass, background, document) {
  const options = { stencil: true, antialias: false };
  const engine = await (created ??=
    backEnd === 'webgl'
      ? new BABYLON.Engine(canvas, false, options)
      : BABYLON.WebGPUEngine.CreateAsync(canvas, options));
  const world = furnish(engine);
  const { scene } = world;
  const shown = await setBackground(scene, background, document);
  const prepare = pass ? await seeded(() => passes[pass]({ ...world, ...shown })) : undefined;
  if (background === 'own') leaveOutOfGeometryBuffer(world);
  function render() {
    engine.beginFrame();
    scene.render();
    engine.endFrame();
  }
  // Passes ask for their shaders only when they are first drawn, and then download them.
  do {
    await scene.whenReadyAsync(true);
    render();
    await new Promise(requestAnimationFrame);
  } while (!scene.isReady(true) || !engine.areAllEffectsReady());
  return {
    async draw(frame: number) {
      await new Promise(requestAnimationFrame);
      prepare?.(frame);
      render();
    },
    end: () => scene.dispose(),
  };
}
