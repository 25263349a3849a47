// Motion blur, TAA, SSAO and SSR read what each material writes to the scene's pre-pass. The sky is a wall at the far plane.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Matrix, Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';

/** The textures that the sky has something to say in. It writes zero, which they are cleared to, in the others. */
const OUTPUTS = {
  DEPTH_OUTPUT: Constants.PREPASS_DEPTH_TEXTURE_TYPE,
  SCREEN_DEPTH_OUTPUT: Constants.PREPASS_SCREENSPACE_DEPTH_TEXTURE_TYPE,
  NORMAL_OUTPUT: Constants.PREPASS_NORMAL_TEXTURE_TYPE,
  PACKED_MOTION_OUTPUT: Constants.PREPASS_VELOCITY_TEXTURE_TYPE,
  MOTION_OUTPUT: Constants.PREPASS_VELOCITY_LINEAR_TEXTURE_TYPE,
};

/** Stands for a far plane at infinity, and fits a half float. */
const FURTHEST = 65_000;

export const PREPASS_UNIFORMS = ['toClip', 'toLastClip', 'wall'];

export function prePassDefines({ prePassRenderer }: Scene): string[] {
  if (!prePassRenderer?.enabled) return [];
  const outputs = Object.entries(OUTPUTS).map(([name, type]) => [name, prePassRenderer.getIndex(type)] as const);
  return [['OUTPUT_COUNT', prePassRenderer.mrtCount] as const, ...outputs]
    .filter(([, value]) => value >= 0)
    .map(([name, value]) => `#define ${name} ${value}`);
}

/** How one camera saw the sky in this frame and the last. */
interface History {
  frame: number;
  toClip: Matrix;
  toLastClip: Matrix;
}

export class PrePassValues {
  private readonly histories = new WeakMap<Camera, History>();
  private readonly normal = new Vector3();
  /** The normal, and the depth in view space. */
  private readonly wall = new Vector4();

  /** `toWorld` is how the sky is turned. */
  give(material: ShaderMaterial, toWorld: Matrix): void {
    const scene = material.getScene();
    const { activeCamera: camera, prePassRenderer } = scene;
    // A mirror is drawn with the same camera, and must not become part of its history.
    if (!camera || !prePassRenderer?.enabled || !prePassRenderer.currentRTisSceneRT) return;
    const { toClip, toLastClip } = this.remember(camera, toWorld);
    const forward = scene.useRightHandedSystem ? -1 : 1;
    const normal = this.normal.set(0, 0, -forward);
    if (prePassRenderer.generateNormalsInWorldSpace) camera.getDirectionToRef(normal, normal);
    this.wall.set(normal.x, normal.y, normal.z, forward * (camera.maxZ || FURTHEST));
    material.setMatrix('toClip', toClip).setMatrix('toLastClip', toLastClip).setVector4('wall', this.wall);
  }

  private remember(camera: Camera, toWorld: Matrix): History {
    const scene = camera.getScene();
    const [known, frame] = [this.histories.get(camera), scene.getFrameId()];
    const history = known ?? { frame, toClip: new Matrix(), toLastClip: new Matrix() };
    if (history.frame !== frame) history.toLastClip.copyFrom(history.toClip);
    history.frame = frame;
    toWorld.multiplyToRef(scene.getTransformMatrix(), history.toClip);
    if (!known) history.toLastClip.copyFrom(history.toClip);
    this.histories.set(camera, history);
    return history;
  }
}
