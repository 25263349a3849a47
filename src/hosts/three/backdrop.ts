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
import type { Drawer } from '../../scenery/scenery';
import { lightAndAir } from '../scene/settings';
import { PassLog } from './passes';
import { Pose } from './pose';
import type { BackdropShader, Pass, Renderer, Shaders, SlotTextures, Uniforms } from './renderer';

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

function meshOf(geometry: BufferGeometry, material: Material): Mesh<BufferGeometry, Material> {
  const mesh = Object.assign(new Mesh(geometry, material), {
    name: 'warpsky',
    renderOrder: FIRST,
    frustumCulled: false,
    matrixAutoUpdate: false,
    matrixWorldAutoUpdate: false,
  });
  mesh.layers.enableAll();
  return mesh;
}

export interface BackdropOptions {
  renderer: Renderer;
  shaders: Shaders;
  /** They are read before each draw. */
  textures: SlotTextures;
  /** Of its first draw. A plain sky has none. */
  switches?: number;
  coding(material: Material): Coding;
}

/** A mesh that draws a sky behind everything, as three.js draws a background. */
export class Backdrop implements Drawer {
  readonly mesh: Mesh<BufferGeometry, Material>;
  private readonly uniforms: Uniforms = {
    toWorld: new Matrix4(),
    light: new Vector4(),
    air: new Vector4(),
    coding: new Vector4(),
  };
  private readonly pose = new Pose();
  /** By their switches. All are kept, since three.js frees a program with the last material that has it. */
  private readonly variants = new Map<number | undefined, BackdropShader>();
  private readonly passes: PassLog;
  private switches?: number;
  private settings: SkySettings = {};
  /** The last of the compilations, while any is under way. */
  private compiling?: Promise<unknown>;

  constructor(private readonly options: BackdropOptions) {
    this.passes = new PassLog(options.renderer);
    this.switches = options.switches;
    this.mesh = meshOf(triangle(), this.variantOf(this.switches).material);
    this.mesh.onBeforeRender = (_renderer, scene, camera) => {
      const { material, refresh } = this.variantOf(this.switches);
      this.setUniforms(scene, camera, options.coding(material));
      refresh();
      this.passes.note(scene, camera, material.toneMapped);
    };
  }

  /** For each pass that it has been drawn in. */
  async prepare(switches: number): Promise<void> {
    if (switches === this.switches) return;
    await Promise.all(this.passes.targets.map((target) => this.compile(switches, () => this.passes.passOf(target))));
  }

  /** One at a time, since WebGLRenderer waits only for a material's newest program. */
  compile(switches: number, passOf: () => Pass | undefined): Promise<unknown> {
    const { geometry } = this.mesh;
    const start = async (): Promise<unknown> => {
      const pass = passOf();
      if (!pass) return;
      const { material, refresh } = this.variantOf(switches);
      material.toneMapped = pass.toneMapped;
      refresh();
      return this.options.shaders.compile(meshOf(geometry, material), pass);
    };
    const result = this.compiling ? this.compiling.then(start) : start();
    const settled = Promise.allSettled([result]).then(() => {
      if (this.compiling === settled) this.compiling = undefined;
    });
    this.compiling = settled;
    return result;
  }

  switchDraw(switches: number): void {
    this.switches = switches;
    this.mesh.material = this.variantOf(switches).material;
  }

  set(settings: SkySettings): void {
    this.settings = settings;
    this.pose.set(settings);
    for (const { material } of this.variants.values()) this.setOpacity(material);
  }

  destroy(): void {
    this.mesh.removeFromParent();
    this.passes.clear();
    this.mesh.geometry.dispose();
    const dispose = (): void => this.variants.forEach(({ material }) => material.dispose());
    // Older releases of three.js throw if a material goes while they wait for its program.
    if (this.compiling) void this.compiling.then(dispose);
    else dispose();
  }

  private variantOf(switches: number | undefined): BackdropShader {
    const known = this.variants.get(switches);
    if (known) return known;
    const variant = this.options.shaders.backdrop(this.uniforms, this.options.textures, switches);
    Object.assign(variant.material, {
      name: 'warpsky',
      side: DoubleSide,
      depthWrite: false,
      allowOverride: false,
      blendSrc: OneFactor,
      blendDst: OneMinusSrcAlphaFactor,
    });
    this.setOpacity(variant.material);
    this.variants.set(switches, variant);
    return variant;
  }

  private setOpacity(material: Material): void {
    const { opacity = 1 } = this.settings;
    Object.assign(material, { visible: opacity > 0, blending: opacity < 1 ? CustomBlending : NoBlending });
  }

  private setUniforms(scene: Scene, camera: Camera, { toneMaps, dither, maxRadiance }: Coding): void {
    const { backgroundIntensity = 1 } = scene;
    const { uniforms } = this;
    const toWorld = this.pose.toWorld(scene, uniforms.toWorld);
    // three.js works out motion vectors from this.
    this.mesh.matrixWorld.copy(toWorld).copyPosition(camera.matrixWorld);
    const [light, air] = lightAndAir(this.settings, rotationOf({ rotation: toWorld.elements })!);
    uniforms.light.fromArray(light).w *= backgroundIntensity;
    uniforms.air.fromArray(air);
    uniforms.coding.set(Number(toneMaps), 0, dither, maxRadiance);
  }
}
