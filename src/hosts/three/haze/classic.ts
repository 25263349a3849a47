// The haze in WebGLRenderer, which meets each material as it is drawn, and so never searches the scene.
import { Vector4, type Light, type Material, type Mesh, type Object3D, type Scene, type WebGLRenderer } from 'three';
import { intercept, SharedHook, together, type Unhook } from '../hooks';
import type { Air, HazeMaterials } from './air';
import { Patch, type ClassicAir, type Uniforms } from './patch';

const sumOf = (light?: Light): number =>
  light ? (light.color.r + light.color.g + light.color.b) * light.intensity : 0;

function uniformsOf(air: Air): Uniforms {
  const live = (read: () => unknown): Uniforms[string] =>
    Object.defineProperty({ value: null }, 'value', { get: read });
  const lamps = new Vector4();
  const lamp = (index: number): number => sumOf(air.lights?.suns[index]);
  return {
    warpskyToAir: { value: air.toAir },
    warpskyMirror: { value: air.mirror },
    warpskyEye: { value: air.eye },
    warpskyTable: { value: air.texture },
    warpskyGain: live(() => air.gain),
    warpskyLamps: live(() => lamps.set(lamp(0), lamp(1), lamp(2), lamp(3))),
    warpskyHemisphere: live(() => sumOf(air.lights?.ambient)),
  };
}

const takesHaze = (material: Material, scene: Scene): boolean =>
  (material as { fog?: boolean }).fog === true &&
  !('isShaderMaterial' in material || 'isNodeMaterial' in material) &&
  material !== scene.overrideMaterial;

/** The patches of one renderer's materials. It keeps no material alive. */
class Patches {
  private readonly byMaterial = new WeakMap<Material, Patch>();
  private readonly all = new Set<WeakRef<Patch>>();
  private readonly collected = new FinalizationRegistry<WeakRef<Patch>>((reference) => this.all.delete(reference));

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly scenes: readonly ClassicAir[],
  ) {}

  /** Readies a material for a scene. If that hazes it, the result must be lifted afterwards. */
  apply(material: Material, scene: Scene): Patch | undefined {
    const found = this.scenes.find(({ air }) => air.scene === scene);
    const air = found && takesHaze(material, scene) ? found : undefined;
    const patch = this.byMaterial.get(material) ?? (air && this.add(material));
    patch?.moveTo(air, this.renderer);
    if (!air) return undefined;
    patch!.apply();
    return patch;
  }

  removeAll(): void {
    for (const reference of this.all) reference.deref()?.remove();
  }

  private add(material: Material): Patch {
    const patch = new Patch(material);
    const reference = new WeakRef(patch);
    this.byMaterial.set(material, patch);
    this.all.add(reference);
    this.collected.register(patch, reference);
    return patch;
  }
}

function materialsIn(root: Object3D): Material[] {
  const materials = new Set<Material>();
  root.traverse((object) => [(object as Mesh).material ?? []].flat().forEach((material) => materials.add(material)));
  return [...materials];
}

function hookRenderer(renderer: WebGLRenderer, scenes: readonly ClassicAir[]): Unhook {
  const patches = new Patches(renderer, scenes);
  return together(
    intercept(renderer, 'renderBufferDirect', (draw) => (camera, scene, geometry, material, object, group) => {
      const patch = patches.apply(material, scene);
      try {
        draw.call(renderer, camera, scene, geometry, material, object, group);
      } finally {
        patch?.lift();
      }
    }),
    intercept(renderer, 'compile', (compile) => (root, camera, scene) => {
      const applied = materialsIn(root).map((material) => patches.apply(material, (scene ?? root) as Scene));
      try {
        return compile.call(renderer, root, camera, scene);
      } finally {
        for (const patch of applied) patch?.lift();
      }
    }),
    () => patches.removeAll(),
  );
}

const hook = new SharedHook(hookRenderer);

export const classicHaze =
  (renderer: WebGLRenderer): HazeMaterials =>
  (air) =>
    hook.add(renderer, { air, uniforms: uniformsOf(air) });
