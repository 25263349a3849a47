// The sky's light as Babylon.js lights.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import type { Light } from '@babylonjs/core/Lights/light.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { SceneLight, DirectionalLight as Lamp } from '../../document/light';
import type { Mat3 } from '../../math/vector';
import { lampsFor } from '../scene/lamps';

export interface BabylonLights {
  /** The brightest of the suns and the moon. */
  readonly sun: DirectionalLight;
  /** `sun`, and then one for each further sun. An update changes the list in place. */
  readonly suns: readonly DirectionalLight[];
  /** The rest of the sky. With `environment` it is disabled, so that this light counts once. */
  readonly ambient: HemisphericLight;
}

/** The distance that a shadow map spans under a camera with no far plane: Babylon.js's default for that plane. */
const USUAL_DEPTH = 10_000;

function hidden<Kind extends Light>(light: Kind): Kind {
  light.doNotSerialize = true;
  light.setEnabled(false);
  return light;
}

function shine(light: DirectionalLight, { direction, colour, intensity }: Lamp): void {
  light.direction.fromArray(direction).negateInPlace();
  light.diffuse.fromArray(colour);
  light.intensity = intensity;
  // Only materials that work in gamma space read `specular`. Black would have them compiled without highlights.
  if (intensity === 0) return;
  const { diffuse, specular } = light;
  diffuse.scaleToRef(intensity / Math.PI, specular).toGammaSpaceToRef(specular);
  specular.scaleToRef(1 / intensity, specular);
}

export class SceneLamps {
  readonly shared: BabylonLights;
  private readonly suns: DirectionalLight[] = [];
  /** Where each was last put, for as long as the app has not put it anywhere else. */
  private readonly positions = new WeakMap<DirectionalLight, Vector3>();
  private isOn = false;

  constructor(
    private readonly scene: Scene,
    private readonly hasEnvironment: boolean,
  ) {
    const ambient = hidden(new HemisphericLight('warpsky ambient', Vector3.Up(), scene));
    ambient.specular.set(0, 0, 0);
    this.addSun();
    this.shared = { sun: this.suns[0], suns: this.suns, ambient };
  }

  /** Whether the ambient light is left to the environment, which a StandardMaterial does not take. */
  get isAmbientUnlisted(): boolean {
    return this.hasEnvironment && !this.shared.ambient.isEnabled();
  }

  switch(isOn: boolean): void {
    this.isOn = isOn;
    for (const sun of this.suns) sun.setEnabled(isOn);
    this.shared.ambient.setEnabled(isOn && !this.hasEnvironment);
    this.thaw();
  }

  show(light: SceneLight | undefined, toWorld: Mat3, gain: number): void {
    const { suns, shared } = this;
    const { direct, ambient, ground, up } = lampsFor(light, toWorld, gain);
    if (suns.length !== direct.length) {
      while (suns.length < direct.length) this.addSun();
      for (const sun of suns.splice(direct.length)) sun.dispose();
      this.thaw();
    }
    for (const [i, lamp] of direct.entries()) shine(suns[i], lamp);
    shared.ambient.direction.fromArray(up);
    shared.ambient.diffuse.fromArray(ambient);
    shared.ambient.groundColor.fromArray(ground);
  }

  /** A ShadowGenerator sees only what is in front of its light, so each stands half the map's depth back from the camera. */
  standBehind(camera: Camera): void {
    for (const sun of this.suns) {
      const last = this.positions.get(sun);
      if (!last?.equals(sun.position)) continue;
      const depth = sun.shadowMaxZ ?? (camera.maxZ || USUAL_DEPTH);
      sun.position.copyFrom(sun.direction.scaleToRef(-depth / 2, last).addInPlace(camera.globalPosition));
    }
  }

  bindHemisphere(effect: Effect): void {
    const { direction, diffuse, groundColor, intensity } = this.shared.ambient;
    effect.setVector3('warpskyUp', direction);
    effect.setFloat3('warpskyAbove', diffuse.r * intensity, diffuse.g * intensity, diffuse.b * intensity);
    effect.setFloat3('warpskyBelow', groundColor.r * intensity, groundColor.g * intensity, groundColor.b * intensity);
  }

  destroy(): void {
    for (const light of [...this.suns, this.shared.ambient]) light.dispose();
  }

  private addSun(): void {
    const sun = hidden(new DirectionalLight('warpsky sun', Vector3.Down(), this.scene));
    sun.setEnabled(this.isOn);
    this.positions.set(sun, sun.position.clone());
    this.suns.push(sun);
  }

  /** A frozen material would keep the shader that it has for the lights as they were. */
  private thaw(): void {
    for (const material of this.scene.materials) if (material.isFrozen) material.markDirty(true);
  }
}
