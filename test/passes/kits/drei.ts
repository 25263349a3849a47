// drei's helpers and @react-three/postprocessing, in React Three Fiber.
import * as drei from '@react-three/drei';
import { createRoot, extend } from '@react-three/fiber';
import { Bloom, EffectComposer, N8AO, Outline } from '@react-three/postprocessing';
import { act, createElement as h } from 'react';
import * as THREE from 'three';
import { seeded } from './seeded';
import { furnish, setBackground } from './three-scene';

extend(THREE as never);

const orb = (material, props = {}) =>
  h('mesh', { position: [1.3, 0.6, 0.5], ...props }, h('sphereGeometry', { args: [0.7] }), material);
const basic = (props) => h('meshBasicMaterial', props);
const red = () => h('color', { attach: 'background', args: ['red'] });
const effects = (effect) => h(EffectComposer, { multisampling: 0 }, effect);
const ON_THE_FLOOR = { position: [0, -0.99, 0], scale: 5, resolution: 64 };

const helpers = {
  ContactShadows: () => h(drei.ContactShadows, { ...ON_THE_FLOOR, far: 3, color: '#ff0000' }),
  AccumulativeShadows({ floor }) {
    floor.visible = false;
    const light = h(drei.RandomizedLight, { amount: 2, position: [1, 5, 1], mapSize: 64 });
    return h(drei.AccumulativeShadows, { ...ON_THE_FLOOR, frames: 2, color: '#ff0000', colorBlend: 20 }, light);
  },
  MeshReflectorMaterial: () =>
    h(
      'mesh',
      { position: [1.5, 0, 0], rotation: [0, -1.3, 0] },
      h('planeGeometry', { args: [3, 2] }),
      h(drei.MeshReflectorMaterial, { mirror: 1, mixStrength: 30, emissive: '#202020', resolution: 128 }),
    ),
  MeshTransmissionMaterial: () => orb(h(drei.MeshTransmissionMaterial, { thickness: 0.5, samples: 1 })),
  'MeshTransmissionMaterial with a background': () =>
    orb(h(drei.MeshTransmissionMaterial, { samples: 1, background: new THREE.Color('#ff00ff') })),
  CubeCamera: () =>
    h(drei.CubeCamera, { resolution: 64, position: [1.3, 0.6, 0.5] }, (envMap) =>
      orb(basic({ envMap: Object.assign(envMap, { mapping: THREE.CubeRefractionMapping }) }), { position: [0, 0, 0] }),
    ),
  PerspectiveCamera: () =>
    h(drei.PerspectiveCamera, { resolution: 64, position: [0, 0, 3] }, (map) => orb(basic({ map }))),
  Environment: () =>
    h(drei.Environment, { resolution: 16 }, h(drei.Lightformer, { position: [0, 2, 3], scale: 5, intensity: 3 })),
  RenderTexture: () => orb(h('meshBasicMaterial', null, h(drei.RenderTexture, { attach: 'map', samples: 0 }, red()))),
  MeshPortalMaterial: () => orb(h(drei.MeshPortalMaterial, { resolution: 32, blur: 0 }, red())),
  Hud: () => h(drei.Hud, null, orb(basic({ color: 'red' }))),
  Outlines: () => orb([h('meshBasicMaterial', { key: 0 }), h(drei.Outlines, { key: 1, thickness: 3, color: 'red' })]),
  Preload: () => [h('group', { key: 0 }, orb(basic({}))), h(drei.Preload, { key: 1, all: true })],
  '<Bloom>': () => effects(h(Bloom, { luminanceThreshold: 0.1, levels: 4 })),
  '<Outline>': ({ ball }) =>
    h(EffectComposer, { multisampling: 0, autoClear: false }, h(Outline, { selection: [ball], edgeStrength: 5 })),
  '<N8AO>': () => effects(h(N8AO, { aoRadius: 1, intensity: 5, quality: 'performance' })),
};

let root;
let gl;

/** Resolves once React has mounted `element` and done all that follows from that. */
async function show(element) {
  Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });
  let store;
  await act(async () => void (store = root.render(element)));
  Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: false });
  return store;
}

export async function begin(canvas, _backEnd, helper, background, document) {
  gl ??= new THREE.WebGLRenderer({ canvas });
  root ??= createRoot(canvas);
  const size = { width: canvas.width, height: canvas.height, top: 0, left: 0 };
  await root.configure({ gl, size, dpr: 1, frameloop: 'never', shadows: 'percentage' });
  const store = await show(null);
  const { scene, camera, ...world } = furnish(store.getState().scene.clear());
  store.setState({ camera });
  Object.assign(gl, { autoClear: true }).setClearColor(0, 1);
  const removeBackground = await setBackground(gl, scene, background, document);
  if (helper) await seeded(() => show(helpers[helper](world)));
  return {
    async draw(frame: number) {
      await new Promise(requestAnimationFrame);
      store.getState().advance(frame / 60);
    },
    async end() {
      await show(null);
      removeBackground();
      scene.background = null;
    },
  };
}
