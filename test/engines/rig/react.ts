import { Canvas, useThree } from '@react-three/fiber';
import { Component, createElement as h, StrictMode, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Vector3 } from 'three';
import { WarpSky, type WarpSkyProps } from 'warpsky/react';
import { vectorOf } from '../../gpu/draw';

/** An app with React Three Fiber's defaults, in StrictMode. */
export async function create(
  placeholder: HTMLCanvasElement,
  _backEnd: string,
  { pixelRatio = 1, frameloop = 'never' },
) {
  const { width, height } = placeholder;
  const container = document.createElement('div');
  placeholder.replaceWith(container);
  const root = createRoot(container);
  let get;
  let ball: ReactNode;
  let props: WarpSkyProps | undefined;

  class Boundary extends Component<{ children?: ReactNode }> {
    state = { failed: false };
    static getDerivedStateFromError(error) {
      host.caught.push(String(error));
      return { failed: true };
    }
    render = () => !this.state.failed && this.props.children;
  }
  function Probe() {
    get = useThree((state) => state.get);
    return null;
  }

  const host = {
    caught: [] as string[],
    get state() {
      return get();
    },
    /** Without props there is no sky. Resolves once React has shown them. */
    async show(next?: WarpSkyProps) {
      props = next;
      const settings = { style: { width, height }, dpr: pixelRatio, frameloop, gl: { antialias: false, alpha: false } };
      const canvas = h(Canvas, settings as never, h(Probe), ball, h(Boundary, null, props && h(WarpSky, props)));
      flushSync(() => root.render(h(StrictMode, null, canvas)));
      do await new Promise((resolve) => setTimeout(resolve, 50));
      while (!get);
    },
    setSky: (sky, options = {}) =>
      new Promise((onReady, onError) => void host.show({ sky, ...options, onReady, onError })),
    look(direction, fov) {
      const { camera } = get();
      camera.position.set(0, 0, 0);
      camera.lookAt(new Vector3(...vectorOf(direction)));
      Object.assign(camera, { fov }).updateProjectionMatrix();
    },
    addBall({ distance, radius }) {
      ball = h(
        'mesh',
        { position: [0, 0, -distance] },
        h('sphereGeometry', { args: [radius] }),
        h('meshStandardMaterial'),
      );
      return host.show(props);
    },
    async render() {
      await new Promise(requestAnimationFrame);
      const { gl, scene, camera } = get();
      gl.render(scene, camera);
    },
    isEmpty: () => !get().scene.environment && !get().scene.getObjectByName('warpsky'),
    dispose: () => root.unmount(),
  };
  await host.show();
  return host;
}
