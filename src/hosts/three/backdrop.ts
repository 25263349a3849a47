import {
  BufferAttribute,
  BufferGeometry,
  CustomBlending,
  DoubleSide,
  Matrix4,
  Mesh,
  NoBlending,
  OneFactor,
  OneMinusSrcAlphaFactor,
  Vector4,
  type Camera,
  type Material,
  type Scene,
} from 'three';
import { BRIGHTEST, rotationOf, type SkySettings } from '../../draw/look';
import { columnsOf, lightAndAir } from '../scene/settings';
import type { Shaders, SlotTextures, Uniforms } from './renderer';

/** How one draw's radiance is encoded. */
export interface Coding {
  toneMaps: boolean;
  dither: number;
  maxRadiance: number;
}

/** Radiance as it is. */
export const UNCODED: Coding = { toneMaps: false, dither: 0, maxRadiance: BRIGHTEST };

const FIRST = -1e9;

/** Its positions are all zero, so that a pass which draws it with a material of its own draws nothing. */
function triangle(): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(new Float32Array(9), 3))
    .setAttribute('corner', new BufferAttribute(Float32Array.of(-1, -1, 3, -1, -1, 3), 2));
}

/** A mesh that draws a sky behind everything, as three.js draws a background. */
export class Backdrop {
  readonly mesh: Mesh<BufferGeometry, Material>;
  private readonly uniforms: Uniforms = {
    toWorld: new Matrix4(),
    light: new Vector4(),
    air: new Vector4(),
    coding: new Vector4(),
  };
  private readonly rotation = new Matrix4();
  private settings: SkySettings = {};

  /** `textures` is read before each draw. */
  constructor(shaders: Shaders, textures: SlotTextures, coding: (material: Material) => Coding) {
    const { material, refresh } = shaders.backdrop(this.uniforms, textures);
    Object.assign(material, {
      name: 'warpsky',
      side: DoubleSide,
      depthWrite: false,
      allowOverride: false,
      blending: NoBlending,
      blendSrc: OneFactor,
      blendDst: OneMinusSrcAlphaFactor,
    });
    this.mesh = Object.assign(new Mesh(triangle(), material), {
      name: 'warpsky',
      renderOrder: FIRST,
      frustumCulled: false,
      matrixAutoUpdate: false,
      matrixWorldAutoUpdate: false,
    });
    this.mesh.layers.enableAll();
    this.mesh.onBeforeRender = (_renderer, scene, camera) => {
      this.prepare(scene, camera, coding(material));
      refresh();
    };
  }

  set(settings: SkySettings): void {
    const opacity = settings.opacity ?? 1;
    this.settings = settings;
    this.rotation.fromArray(columnsOf(rotationOf(settings)));
    Object.assign(this.mesh.material, { visible: opacity > 0, blending: opacity < 1 ? CustomBlending : NoBlending });
  }

  destroy(): void {
    this.mesh.removeFromParent();
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }

  private prepare(scene: Scene, camera: Camera, { toneMaps, dither, maxRadiance }: Coding): void {
    const { backgroundRotation, backgroundIntensity = 1 } = scene;
    const { uniforms } = this;
    const { toWorld } = uniforms;
    if (backgroundRotation) toWorld.makeRotationFromEuler(backgroundRotation).multiply(this.rotation);
    else toWorld.copy(this.rotation);
    // three.js works out motion vectors from this.
    this.mesh.matrixWorld.copy(toWorld).copyPosition(camera.matrixWorld);
    const [light, air] = lightAndAir(this.settings, rotationOf({ rotation: toWorld.elements })!);
    uniforms.light.fromArray(light).w *= backgroundIntensity;
    uniforms.air.fromArray(air);
    uniforms.coding.set(Number(toneMaps), 0, dither, maxRadiance);
  }
}
