// What a user tells `defineLayer`, and the types of the layers that documents then have.
import type { Vec2, Vec3 } from '../math/vector';

interface Described {
  /** For editors, which show it beside the option's control. */
  help?: string;
}

/** The WGSL reads each as `options.name`, in the type that its comment gives. */
export type OptionSpec = Described &
  (
    | {
        /** `f32` and `i32`. */
        type: 'number' | 'integer';
        default: number;
        range: Readonly<Vec2>;
      }
    | {
        /** `bool`. */
        type: 'flag';
        default: boolean;
      }
    | {
        /** Any CSS colour, as a `vec3f` of linear light. */
        type: 'colour';
        default: string;
      }
    | {
        /** [azimuth, elevation] in degrees or [x, y, z], as a unit `vec3f`. */
        type: 'direction';
        default: Readonly<Vec2 | Vec3>;
      }
    | {
        /** The `i32` place of the chosen one in `choices`, from 0. */
        type: 'choice';
        choices: readonly string[];
        /** Default: the first. */
        default?: string;
      }
  );

export interface LayerSpec extends Described {
  /** The `type` that documents give: lower-case words joined by hyphens. */
  name: string;
  /**
   * For a layer that lies within a disc: that disc's default width in degrees, up to 180. The layer then has the options
   * `direction`, `size` and `rotation`, and its ray has a `point`.
   */
  size?: number;
  options?: Record<string, OptionSpec>;
  /** It declares `fn main(ray: Ray) -> vec3f`, or `-> Medium` if the layer absorbs. */
  wgsl: string;
}

type ValueOf<Option, Direction> = Option extends { type: 'choice'; choices: readonly (infer Choice)[] }
  ? Choice
  : { number: number; integer: number; flag: boolean; colour: string; direction: Direction; choice: string }[(Option &
      OptionSpec)['type']];

type OptionsOf<Spec extends LayerSpec, Direction> = {
  -readonly [Key in keyof Spec['options']]: ValueOf<Spec['options'][Key], Direction>;
} & (Spec extends { size: number } ? { direction: Direction; size: number; rotation: number } : unknown) & {
    hidden: boolean;
    brightness: number;
  };

/** Such a layer as a user writes it. */
export type LayerInput<Spec, Direction = Vec2 | Vec3> = Spec extends LayerSpec
  ? { type: Spec['name']; name?: string; seed?: string | number } & Partial<OptionsOf<Spec, Direction>>
  : never;

/** The same with every default filled in. */
export type LayerOutput<Spec> = Spec extends LayerSpec
  ? { type: Spec['name']; name?: string; seed?: string } & OptionsOf<Spec, Vec2>
  : never;

/**
 * The layers that an app has defined, for TypeScript. Add each, and documents may have it:
 *
 *     declare module 'warpsky/layer' { interface CustomLayers { comet: typeof comet } }
 */
export interface CustomLayers {}
