import { DirectionalLight, HemisphereLight, Matrix4, Vector3, type Light, type Scene, type Texture } from 'three';
import type { DirectionalLight as Lamp, SceneLight } from '../../document/light';
import { rotationOf } from '../../draw/look';
import type { Take } from '../scene/claims';
import { lampsFor, type Lamps } from '../scene/lamps';
import { aroundRenders, together, type Unhook } from './hooks';
import type { Pose } from './pose';

/** The sky sets their colours, intensities and directions before each render. All else is the app's. */
export interface ThreeLights {
  /** The brighter of the sun and the moon. It keeps its distance from its `target`. */
  readonly sun: DirectionalLight;
  /** `sun`, and one more for each further sun. */
  readonly suns: readonly DirectionalLight[];
  /** There is none with `environment`, which gives that light instead. */
  readonly ambient: HemisphereLight | undefined;
}

/** Well within the range of a shadow's camera as three.js makes it. */
const FIRST_DISTANCE = 100;

const [toWorld, aim, point] = [new Matrix4(), new Vector3(), new Vector3()];

/** The renderer has updated the scene's matrices by now. */
function moveTo(light: Light, inWorld: Vector3): void {
  light.position.copy(light.parent?.worldToLocal(inWorld) ?? inWorld);
  light.updateWorldMatrix(false, true);
}

class Sun {
  readonly light = Object.assign(new DirectionalLight(0xffffff, 0), { name: 'warpsky sun' });
  private distance = FIRST_DISTANCE;
  /** Where the sky last put it. Any other position is the app's, and gives a new distance. */
  private readonly placed = this.light.position.clone();

  follow({ direction, colour, intensity }: Lamp): void {
    const { light, placed } = this;
    light.target.getWorldPosition(aim);
    if (!light.position.equals(placed)) this.distance = light.getWorldPosition(point).distanceTo(aim) || this.distance;
    moveTo(light, point.fromArray(direction).multiplyScalar(this.distance).add(aim));
    placed.copy(light.position);
    light.color.setRGB(...colour);
    light.intensity = intensity;
  }
}

function followAmbient(light: HemisphereLight, { ambient, ground, up }: Omit<Lamps, 'direct'>): void {
  light.color.setRGB(...ambient);
  light.groundColor.setRGB(...ground);
  light.intensity = Math.PI;
  moveTo(light, point.fromArray(up));
}

/** Keeps a scene's lights in step with its sky. */
export class LightRig implements ThreeLights {
  readonly suns: DirectionalLight[] = [];
  readonly ambient: HemisphereLight | undefined;
  /** Reads the sky's light. */
  source = (): SceneLight | undefined => undefined;
  private readonly lamps: Sun[] = [];
  private isInScene = false;

  /** `environment` is the sky's, if it has one. */
  constructor(
    private readonly scene: Scene,
    private readonly pose: Pose,
    readonly environment?: Texture,
  ) {
    if (!environment) this.ambient = Object.assign(new HemisphereLight(0, 0), { name: 'warpsky ambient' });
    this.addSun();
  }

  get sun(): DirectionalLight {
    return this.suns[0];
  }

  readonly take: Take = () => {
    this.scene.add(...this.all);
    this.isInScene = true;
    const unhook = together(
      aroundRenders(this.scene, (_camera, depth) => depth === 0 && this.follow()),
      this.exposeEnvironment(),
    );
    return () => {
      unhook();
      for (const light of this.all) light.removeFromParent();
      this.isInScene = false;
      return true;
    };
  };

  follow(): void {
    const { scene, pose, suns, lamps, ambient } = this;
    const { direct, ...rest } = lampsFor(
      this.source(),
      rotationOf({ rotation: pose.toWorld(scene, toWorld).elements })!,
      pose.gain,
    );
    while (lamps.length < direct.length) this.addSun();
    lamps.splice(direct.length);
    for (const light of suns.splice(direct.length)) light.removeFromParent().dispose();
    direct.forEach((lamp, i) => lamps[i].follow(lamp));
    if (ambient) followAmbient(ambient, rest);
  }

  destroy(): void {
    for (const light of this.all) light.dispose();
  }

  private get all(): Light[] {
    return [...this.suns, ...(this.ambient ? [this.ambient] : [])];
  }

  private addSun(): void {
    const sun = new Sun();
    this.lamps.push(sun);
    this.suns.push(sun.light);
    if (this.isInScene) this.scene.add(sun.light);
  }

  /** The environment is one of the lights, so `exposure` applies to it too. Between renders the intensity is the app's. */
  private exposeEnvironment(): Unhook {
    const { scene, pose, environment } = this;
    let own: number | undefined;
    function before(_camera: unknown, depth: number): void {
      if (depth > 0 || scene.environment !== environment) return;
      own = scene.environmentIntensity;
      scene.environmentIntensity *= pose.gain;
    }
    function after(depth: number): void {
      if (depth > 0 || own === undefined) return;
      [scene.environmentIntensity, own] = [own, undefined];
    }
    return aroundRenders(scene, before, after);
  }
}
