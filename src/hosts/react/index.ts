'use client';
import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useRef, useState } from 'react';
import { Euler, Matrix4 } from 'three';
import type { UpdateOptions } from '../../runtime/options';
import type { SkyDocument } from '../../layers';
import type { ObserverChange } from '../../layers/observer';
import type { SceneSettings } from '../scene/settings';
import { setSky, type ThreeSky, type ThreeSkyOptions } from '../three';

export interface WarpSkyProps
  extends Omit<ThreeSkyOptions, 'sharp' | 'signal' | 'settings'>, UpdateOptions, Omit<SceneSettings, 'rotation'> {
  /** Compared by its content, so it may be written in place. */
  sky: SkyDocument;
  /** As in `setSky`, but the default is `sky`, since React Three Fiber turns on a curve of its own. */
  toneMapping?: ThreeSkyOptions['toneMapping'];
  /** Euler angles in radians, as for a mesh, or a matrix. */
  rotation?: Euler | readonly [x: number, y: number, z: number] | SceneSettings['rotation'];
  /** Moves a real sky's observer with no bake. For every frame, call `setObserver` on what `onReady` gives. */
  observer?: ObserverChange;
  /** Called whenever the newest `sky` has been baked. */
  onReady?: (sky: ThreeSky) => void;
  /** Takes errors, which otherwise go to the nearest error boundary. The last sky stays. */
  onError?: (error: unknown) => void;
}

function matrixOf(rotation: WarpSkyProps['rotation']): SceneSettings['rotation'] {
  const angles = Array.isArray(rotation) && rotation.length === 3 ? new Euler(...rotation) : rotation;
  return angles && 'isEuler' in angles ? new Matrix4().makeRotationFromEuler(angles) : angles;
}

function settingsOf(props: WarpSkyProps): SceneSettings {
  const { rotation, exposure, opacity, extinction, twinkle, time, up, maxRadiance } = props;
  return { rotation: matrixOf(rotation), exposure, opacity, extinction, twinkle, time, up, maxRadiance };
}

/** A sharp sky for the scene of the enclosing `<Canvas>`. */
export function WarpSky(props: WarpSkyProps): null {
  const renderer = useThree(({ gl }) => gl);
  const scene = useThree((state) => state.scene);
  const invalidate = useThree((state) => state.invalidate);
  const [, setFailure] = useState();
  const latest = useRef(props);
  /** `build` stands for the options that an update cannot change. */
  const shown = useRef<{ sky: ThreeSky; build: string; content?: string }>(undefined);
  const { size, insetSize, compact, environment, toneMapping = 'sky' } = props;
  const [build, content] = [
    JSON.stringify([size, insetSize, compact, environment, toneMapping]),
    JSON.stringify(props.sky),
  ];

  function fail(error: unknown): void {
    if (latest.current.onError) return latest.current.onError(error);
    // Only what is thrown while rendering reaches an error boundary.
    setFailure(() => {
      throw error;
    });
  }

  /** The sky that shows may not yet be the real one that the prop is for. */
  function moveObserver(): void {
    const { observer, sky } = latest.current;
    if (observer && shown.current?.content === JSON.stringify(sky)) shown.current.sky.setObserver(observer);
  }

  async function show(signal: AbortSignal): Promise<void> {
    const { sky: document, budget, fade, preview } = latest.current;
    const before = shown.current;
    if (before?.build === build) {
      if (!(await before.sky.update(document, { budget, fade }))) return;
    } else {
      const onProgress = (fraction: number): void => {
        latest.current.onProgress?.(fraction);
        if (preview) invalidate();
      };
      const settings = settingsOf(latest.current);
      const options = {
        sharp: true,
        size,
        insetSize,
        compact,
        environment,
        toneMapping,
        preview: preview && !before,
        settings,
        signal,
        onProgress,
      };
      const sky = await setSky(renderer, scene, document, options);
      if (signal.aborted) return sky.destroy();
      before?.sky.destroy();
      shown.current = { sky, build };
      sky.set(settingsOf(latest.current));
    }
    // While the prop changes in every frame, what shows is always an earlier one.
    if (shown.current?.build === build) shown.current.content = content;
    moveObserver();
    invalidate();
    if (!signal.aborted) latest.current.onReady?.(shown.current!.sky);
  }

  useEffect(() => {
    latest.current = props;
    try {
      shown.current?.sky.set(settingsOf(props));
      moveObserver();
      invalidate();
    } catch (error) {
      fail(error);
    }
  });

  useEffect(
    () => () => {
      shown.current?.sky.destroy();
      shown.current = undefined;
      invalidate();
    },
    [renderer, scene, invalidate],
  );

  useEffect(() => {
    const request = new AbortController();
    show(request.signal).catch((error) => request.signal.aborted || fail(error));
    return () => request.abort();
  }, [renderer, scene, build, content]);

  useFrame((_, seconds) => {
    if (!shown.current?.sky.changing) return;
    shown.current.sky.step(seconds);
    invalidate();
  });
  return null;
}
