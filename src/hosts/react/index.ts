'use client';
import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo, useRef, useState } from 'react';
import { SkyBinding } from './binding';
import { bakeKeysOf, type WarpSkyProps } from './props';

export type { WarpSkyProps };

/** A sharp sky for the scene of the enclosing `<Canvas>`. */
export function WarpSky(props: WarpSkyProps): null {
  const renderer = useThree(({ gl }) => gl);
  const scene = useThree((state) => state.scene);
  const invalidate = useThree((state) => state.invalidate);
  const [, setFailure] = useState();
  const latest = useRef(props);
  const binding = useMemo(() => new SkyBinding(renderer, scene, latest, invalidate), [renderer, scene, invalidate]);
  const keys = bakeKeysOf(props);

  function fail(error: unknown): void {
    if (latest.current.onError) return latest.current.onError(error);
    // Only what is thrown while rendering reaches an error boundary.
    setFailure(() => {
      throw error;
    });
  }

  useEffect(() => {
    latest.current = props;
    try {
      binding.applySettings();
    } catch (error) {
      fail(error);
    }
  });
  useEffect(() => () => binding.clear(), [binding]);
  useEffect(
    () => void binding.bake().catch(fail),
    [binding, keys.options, keys.document, keys.pictures, keys.prebaked, keys.types],
  );
  useFrame((_, seconds) => binding.step(seconds));
  return null;
}
