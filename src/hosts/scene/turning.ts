import { levelled } from '../../draw/level';
import { rotationOf, type SkySettings } from '../../draw/look';
import { multiply, type Mat3, type Vec3 } from '../../math/vector';
import type { EngineAdapter } from './adapter';

interface Wheeled {
  readonly canWheel: boolean;
  setWheel(wheel: Mat3 | undefined): void;
}

const FLIP_Z: Mat3 = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, -1],
];

/** Gives an engine its settings. Of a `rotation` that would tip the sky's ground, the sky takes the tilt. */
export class Turning {
  settings: SkySettings = {};
  /** The engine's `rotation`, as text, if that is not the app's. */
  private ground?: string;

  constructor(
    private readonly adapter: EngineAdapter<unknown>,
    private readonly sky: Wheeled,
  ) {}

  set(settings: SkySettings): void {
    this.settings = settings;
    this.follow(true);
  }

  /** Call it whenever the sky may have gained or lost its ground, or the engine may have turned it. */
  follow(hasChanged = false): void {
    const { adapter, sky, settings } = this;
    const rotation = rotationOf(settings);
    const { ground, wheel } = (rotation && levelled(rotation, adapter.zenithOf(settings.up as Vec3 | undefined))) ?? {};
    sky.setWheel(wheel && adapter.isLeftHanded ? multiply(FLIP_Z, multiply(wheel, FLIP_Z)) : wheel);
    const own = sky.canWheel ? ground?.flat() : undefined;
    if (hasChanged || this.ground !== own?.join()) adapter.set(own ? { ...settings, rotation: own } : settings);
    this.ground = own?.join();
  }
}
