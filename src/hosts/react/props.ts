import { Euler, Matrix4 } from 'three';
import { registryRevision } from '../../document/registry';
import { identityOf } from '../../job/identity';
import type { SkyInput } from '../../layers';
import type { ObserverChange } from '../../layers/standpoint';
import type { UpdateOptions } from '../../runtime/options';
import type { SceneSettings } from '../scene/settings';
import type { ThreeSky, ThreeSkyOptions } from '../three';
import { picturesKey } from './pictures';

export interface WarpSkyProps
  extends Omit<ThreeSkyOptions, 'sharp' | 'signal' | 'settings'>, UpdateOptions, Omit<SceneSettings, 'rotation'> {
  /** Compared by its content, so it may be written in place. */
  sky: SkyInput;
  /**
   * As in `setSky`, but the default is `sky`, since React Three Fiber turns on a curve of its own. With `aerialPerspective`
   * it is `auto`, since haze joins the sky only under the same curve.
   */
  toneMapping?: ThreeSkyOptions['toneMapping'];
  /** Euler angles in radians, as for a mesh, or a matrix. */
  rotation?: Euler | readonly [x: number, y: number, z: number] | SceneSettings['rotation'];
  /** Moves the sky's observer with no bake. For every frame, call `setObserver` on what `onReady` gives. */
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

export function settingsOf(props: WarpSkyProps): SceneSettings {
  const { rotation, exposure, opacity, extinction, twinkle, time, up, maxRadiance } = props;
  return { rotation: matrixOf(rotation), exposure, opacity, extinction, twinkle, time, up, maxRadiance };
}

/** The options of `setSky` that an update cannot change. */
export function fixedOptionsOf(props: WarpSkyProps): ThreeSkyOptions {
  const { size, insetSize, compact, environment, lights, aerialPerspective, followCamera, metresPerUnit } = props;
  const { toneMapping = aerialPerspective ? 'auto' : 'sky' } = props;
  const scene = { environment, lights, aerialPerspective, followCamera, metresPerUnit };
  return { sharp: true, size, insetSize, detail: props.detail, compact, ...scene, toneMapping };
}

/** The props that need a bake, as text for comparing. */
export interface BakeKeys {
  options: string;
  document: string;
  pictures: string;
  prebaked: number;
  /** It changes when a hot reload defines a layer again. */
  types: number;
}

export const bakeKeysOf = (props: WarpSkyProps): BakeKeys => ({
  options: JSON.stringify([fixedOptionsOf(props), typeof props.pictures === 'function']),
  document: JSON.stringify(props.sky),
  pictures: picturesKey(props.pictures),
  prebaked: props.prebaked ? identityOf(Object(props.prebaked)) : -1,
  types: registryRevision(),
});
