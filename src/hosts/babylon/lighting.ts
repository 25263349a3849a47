// Keeps a scene's lights and haze in step with its sky. Only an app that asks for either downloads it.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { SceneLight } from '../../document/light';
import { normalize, type Mat3 } from '../../math/vector';
import type { EngineListener } from '../scene/adapter';
import { beforeFrames } from './frames';
import type { SkyMaterial } from './material';
import type { Sources } from './plugin';
import { ScenePlugins } from './plugins';

/** What the lights and the haze follow. */
interface Leader {
  sky: EngineListener;
  mesh: Mesh;
  material: SkyMaterial;
}

export class SceneLighting {
  private leader?: Leader;
  private readonly toWorld = new Matrix();
  private shown?: { toWorld: Matrix; gain: number; axes: Mat3; light?: SceneLight };

  constructor(
    private readonly scene: Scene,
    readonly sources: Sources,
  ) {}

  /** Starts to light and haze the scene. The result stops that. */
  start(leader: Leader): () => boolean {
    const { scene, sources } = this;
    const plugins = new ScenePlugins(scene, sources);
    const observer = scene.onBeforeRenderObservable.add(() => plugins.catchUp());
    const stop = beforeFrames(scene, (camera) => this.followFrame(camera));
    this.leader = leader;
    this.switch(true);
    return () => {
      observer.remove();
      stop();
      plugins.destroy();
      this.leader = undefined;
      this.switch(false);
      return true;
    };
  }

  followSky(): void {
    if (!this.leader) return;
    const { sky, mesh, material } = this.leader;
    const { haze, lamps } = this.sources;
    const { gain } = material;
    const toWorld = material.turnToRef(mesh.computeWorldMatrix(), this.toWorld);
    const isTurned = this.shown?.gain !== gain || !this.shown.toWorld.equals(toWorld);
    if (isTurned) {
      const { m } = toWorld;
      const axes = [0, 4, 8].map((at) => normalize([m[at], m[at + 1], m[at + 2]])) as Mat3;
      this.shown = { toWorld: toWorld.clone(), gain, axes };
      haze?.turn(axes, gain);
    }
    if (!lamps) return;
    // Hazed materials apply the clouds' shadows themselves.
    const [shown, light] = [this.shown!, (haze && sky.light?.beforeClouds) ?? sky.light];
    if (isTurned || light !== shown.light) lamps.show((shown.light = light), shown.axes, gain);
  }

  destroy(): void {
    this.sources.lamps?.destroy();
  }

  private followFrame(camera?: Camera): void {
    const { haze, lamps } = this.sources;
    this.followSky();
    if (!camera) return;
    haze?.standAt(camera.globalPosition);
    lamps?.standBehind(camera);
  }

  private switch(isOn: boolean): void {
    this.followSky();
    this.sources.lamps?.switch(isOn);
    const engine = this.scene.getEngine();
    if (engine.snapshotRendering) (engine as WebGPUEngine).snapshotRenderingReset();
  }
}
