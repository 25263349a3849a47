import type { SceneLight } from '../../document/light';
import type { SkySettings } from '../../draw/look';
import type { Mat3, Vec3 } from '../../math/vector';
import type { Content } from '../../runtime/cube-store';
import type { LitScene } from '../../runtime/environment';
import type { Graphics } from '../../runtime/graphics';
import type { Drawer } from '../../scenery/scenery';

/** What an engine's events do to a sky. */
export interface EngineListener {
  /** The same object for as long as nothing changes. */
  readonly light: SceneLight | undefined;
  /** With `followCamera`, call it before each frame, with the main camera's place in metres in the sky's axes. */
  followCamera(position: Vec3): void;
  loseContext(): void;
  restoreContext(): void;
  destroy(): void;
}

/** An engine's part in showing a sky. */
export interface EngineAdapter<Texture, Lights = unknown, Haze = unknown> extends LitScene {
  /** −1 along the axis that the engine negates when it samples a cube. */
  readonly mirror: Vec3;
  readonly texture: Texture;
  /** Whether the scene's z is the opposite of the sky's, before any `rotation`. */
  readonly isLeftHanded?: boolean;
  /** The app is given these two once the first document shows, so each must stay the same object. */
  readonly lights?: Lights;
  readonly haze?: Haze;
  /** Only a sharp sky has one. It joins each scenery's `drawers` before the first bake, to compile beside it. */
  readonly drawer?: Drawer;
  /** Passes on the engine's events, until `destroy`. */
  watch(sky: EngineListener): void;
  graphics(): Graphics;
  /** Called whenever there is new content, or the content has changed. */
  show(content: Content): void;
  set(settings: SkySettings): void;
  /** The `up` setting, less any turn that the engine gives the sky after `rotation`. */
  zenithOf(up: Vec3 | undefined): Vec3;
  /** From the observer's axes to the scene's, as the sky is drawn now. */
  toWorld(): Mat3;
  /** Called when the context is lost, and with it every texture. */
  forget(): void;
  destroy(): void;
}
