// What an engine's lights are set to, with the `lights` option.
import { irradianceOf, type DirectionalLight, type SceneLight } from '../../document/light';
import { luminance } from '../../math/colour';
import { normalize, scale, transform, type Mat3, type Vec3 } from '../../math/vector';

/** In the scene's axes, and as bright as the sky is drawn. */
export interface Lamps {
  /** One for each sun, and at least one, with the brightest first. The moon takes the place of a fainter sun. */
  direct: DirectionalLight[];
  /** The mean radiance of the hemisphere about `up`, and of the other. Times π each is an irradiance. */
  ambient: Vec3;
  ground: Vec3;
  up: Vec3;
}

const [UP, BLACK]: Vec3[] = [
  [0, 1, 0],
  [0, 0, 0],
];
const UNLIT: DirectionalLight = { direction: UP, colour: [1, 1, 1], intensity: 0 };

const brightnessOf = (lamp: DirectionalLight): number => luminance(irradianceOf(lamp));

/** `toWorld` turns the sky into the scene, and `gain` is what multiplies its radiance there. */
export function lampsFor(light: SceneLight | undefined, toWorld: Mat3, gain: number): Lamps {
  const { suns = [], moon = UNLIT, ambient = BLACK, ground = BLACK } = light ?? {};
  const turned = (direction: Vec3): Vec3 => normalize(transform(toWorld, direction));
  const direct = [...suns, moon]
    .sort((a, b) => brightnessOf(b) - brightnessOf(a))
    .slice(0, Math.max(suns.length, 1))
    .map(({ direction, colour, intensity }) => ({ direction: turned(direction), colour, intensity: intensity * gain }));
  return { direct, ambient: scale(ambient, gain), ground: scale(ground, gain), up: turned(UP) };
}
