import { Canvas, useThree } from '@react-three/fiber';
import { Component, createElement as h, StrictMode, useEffect, type ReactNode } from 'react';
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
  const waiting: (() => void)[] = [];
  /** It is the last child, so its effect follows the sky's. React may show only the last of several calls. */
  function Probe({ calls }) {
    get = useThree((state) => state.get);
    useEffect(() => waiting.slice(0, calls).forEach((resolve) => resolve()));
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
      const shown = new Promise<void>((resolve) => waiting.push(resolve));
      const sky = h(Boundary, null, props && h(WarpSky, props));
      const canvas = h(Canvas, settings as never, ball, sky, h(Probe, { calls: waiting.length }));
      flushSync(() => root.render(h(StrictMode, null, canvas)));
      await shown;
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
