// Keeps the sky's plugin on each of a scene's materials.
import { Material } from '@babylonjs/core/Materials/material.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { FAMILIES, SkyPlugin, type Family, type Sources } from './plugin';

/** MaterialPluginEvent.Created, which is an enum that exists only as a type. */
const CREATED = 1;

/** It goes by names, since importing the classes would have every app download all of them. */
function familyOf(material: Material): Family | undefined {
  for (let kind = Object.getPrototypeOf(material); kind?.getClassName; kind = Object.getPrototypeOf(kind)) {
    const name = kind.getClassName.call(material);
    if (FAMILIES.includes(name)) return name;
  }
  return undefined;
}

export class ScenePlugins {
  private readonly plugins = new Set<SkyPlugin>();
  private readonly seen = new WeakSet<Material>();
  private readonly observer = Material.OnEventObservable.add((material) => {
    if (material.getScene() === this.scene) this.attach(material);
  }, CREATED);

  constructor(
    private readonly scene: Scene,
    private readonly sources: Sources,
  ) {
    this.catchUp();
  }

  /** For materials that were made before the sky, such as an asset container's, and have since joined the scene. */
  catchUp(): void {
    for (const material of this.scene.materials) this.attach(material);
  }

  destroy(): void {
    Material.OnEventObservable.remove(this.observer);
    for (const plugin of this.plugins) plugin.remove();
    this.plugins.clear();
  }

  private attach(material: Material): void {
    const { seen, plugins, sources } = this;
    if (seen.has(material)) return;
    seen.add(material);
    const family = familyOf(material);
    // The others take the lights as they are.
    if (!family || (!sources.haze && family !== 'StandardMaterial')) return;
    const plugin = new SkyPlugin(material, family, sources);
    plugins.add(plugin);
    plugin.onDispose = () => plugins.delete(plugin);
  }
}
