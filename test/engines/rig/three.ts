import * as THREE from 'three';
import { WebGPURenderer } from 'three/webgpu';
import { setSky } from 'warpsky/three';
import { vectorOf } from '../../gpu/draw';
import { loseWebGl, type Host, type Variant } from './host';

export async function create(canvas: HTMLCanvasElement, backEnd: string, variant: Variant) {
  const { width, height } = canvas;
  const { pixelRatio = 1, reversedDepth, logarithmicDepth, antialias } = variant;
  const options = { canvas, antialias, reversedDepthBuffer: reversedDepth, logarithmicDepthBuffer: logarithmicDepth };
  const renderer =
    backEnd === 'webgl'
      ? new THREE.WebGLRenderer(options)
      : await new WebGPURenderer({ ...options, forceWebGL: backEnd === 'fallback' }).init();
  renderer.setDrawingBufferSize(width, height, pixelRatio);
  renderer.setClearColor(0, 1);
  const scene = new THREE.Scene();
  let far = 1000;
  const host = {
    THREE,
    renderer,
    scene,
    camera: new THREE.PerspectiveCamera() as THREE.PerspectiveCamera | THREE.OrthographicCamera,
    setSky: (document, skyOptions) => setSky(renderer, scene, document, skyOptions),
    look(direction, fov) {
      const aspect = width / height;
      host.camera = fov
        ? new THREE.PerspectiveCamera(fov, aspect, 0.1, far)
        : new THREE.OrthographicCamera(-4 * aspect, 4 * aspect, 4, -4, 0.1, far);
      host.camera.lookAt(new THREE.Vector3(...vectorOf(direction)));
    },
    setFar(distance) {
      host.camera.far = far = distance;
      host.camera.updateProjectionMatrix();
    },
    addBall({ distance, radius, colour, metalness = 0, roughness = 1 }) {
      const material = colour
        ? new THREE.MeshBasicMaterial({ color: new THREE.Color(...colour) })
        : new THREE.MeshStandardMaterial({ metalness, roughness });
      scene.add(new THREE.Mesh(new THREE.SphereGeometry(radius, 96, 48), material).translateZ(-distance));
    },
    toneMap: () => void (renderer.toneMapping = THREE.ReinhardToneMapping),
    async render() {
      await new Promise(requestAnimationFrame);
      renderer.render(scene, host.camera);
    },
    loseContext: () => loseWebGl(canvas),
    dispose: () => void renderer.dispose(),
    isEmpty: () => !scene.background && !scene.environment && !scene.getObjectByName('warpsky'),
  } satisfies Host & Record<string, unknown>;
  return host;
}
