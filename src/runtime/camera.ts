// What an engine's camera does to the observer, beyond what the app has set.
import { hasGround, type ResolvedSky } from '../document/element';
import { HIGHEST } from '../layers/air';
import type { CheckedChange } from '../layers/standpoint';
import { add, clamp, type Mat3, type Vec3 } from '../math/vector';

export interface Pose {
  /** In metres east, up and south. */
  readonly camera?: Vec3;
  readonly wheel?: Mat3;
}

/** In metres, and as a share of that plus the camera's height. */
const [LOW_HEIGHT, NOTICEABLE_CLIMB] = [100, 2e-3];

/** A traveller's `position` is that of the scene's origin, so the camera's place is added to it. */
export function withCamera({ home }: ResolvedSky, change: CheckedChange, camera?: Vec3): CheckedChange {
  return home.position && camera ? { ...change, position: add(change.position ?? home.position, camera) } : change;
}

/** The camera's height counts only where the app has given none, in the document or since. */
export function cameraHeight(
  { viewpoint, world }: ResolvedSky,
  change: CheckedChange,
  camera?: Vec3,
): number | undefined {
  const isGiven = change.height !== undefined || viewpoint.height !== 0 || world?.height !== 0;
  return isGiven || !camera ? undefined : clamp(camera[1], 0, HIGHEST);
}

/** `given` is a sky after the app's `change`. */
export function seenByCamera(given: ResolvedSky, change: CheckedChange, { camera, wheel }: Pose): ResolvedSky {
  const travelled = withCamera(given, change, camera);
  const sky = travelled === change ? given : given.moved!(travelled);
  const height = cameraHeight(sky, change, camera);
  const raised = height === undefined ? sky : sky.raisedTo(height);
  return wheel && hasGround(sky) ? raised.wheeledBy(wheel) : raised;
}

/** Whether the camera has left the viewpoint of `seen`, by enough to change the air or by anything at all in space. */
export function hasCameraLeft(seen: ResolvedSky, given: ResolvedSky, change: CheckedChange, camera?: Vec3): boolean {
  const [height, { viewpoint }] = [cameraHeight(given, change, camera), seen];
  const climb = height === undefined ? 0 : Math.abs(height - viewpoint.height) / (height + LOW_HEIGHT);
  const { position = [] } = withCamera(given, change, camera);
  return climb > NOTICEABLE_CLIMB || position.some((part, axis) => part !== viewpoint.position![axis]);
}
