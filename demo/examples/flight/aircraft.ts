import { MathUtils, Vector2, type Camera } from 'three';
import { EARTH_RADIUS, groundAt } from '../land';
import { glider } from './glider';

/** In metres a second, and metres. */
const AIRSPEED = 240;
const [CLEARANCE, HIGHEST] = [150, 12_000];
/** Where the aircraft is in the camera's axes, in metres. */
const IN_VIEW = [-5, -9, -23] as const;
/** In radians. */
const [STEEPEST_BANK, STEEPEST_CLIMB] = [0.7, 0.45];
/** Radians a second, for each radian of bank. */
const TURN_RATE = 0.5;

const KEYS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Just enough of a flight model to move an observer over the globe. */
export class Aircraft {
  readonly model = glider();
  height = 0;
  /** Metres east and north. */
  readonly travelled = new Vector2();
  private heading: number;
  private readonly stick = new Vector2();
  /** Bank and climb. */
  private readonly attitude = new Vector2();

  constructor(
    public latitude: number,
    public longitude: number,
    heading: number,
    canvas: HTMLCanvasElement,
  ) {
    this.heading = MathUtils.degToRad(heading);
    canvas.style.touchAction = 'none';
    addEventListener('keydown', (event) => {
      if (!KEYS[event.key] || event.altKey || event.metaKey) return;
      // The menu keeps the focus after a choice, and would step through its speeds. Space still opens it.
      event.preventDefault();
      this.stick.set(...KEYS[event.key]);
    });
    canvas.addEventListener('pointermove', ({ buttons, clientX, clientY }) => {
      if (buttons) this.stick.set((2 * clientX) / innerWidth - 1, 1 - (2 * clientY) / innerHeight);
    });
    for (const name of ['keyup', 'pointerup', 'blur']) addEventListener(name, () => this.stick.set(0, 0));
  }

  fly(seconds: number): void {
    const { stick, attitude } = this;
    attitude.lerp(new Vector2(STEEPEST_BANK * stick.x, STEEPEST_CLIMB * stick.y), 1 - Math.exp(-2 * seconds));
    this.heading += TURN_RATE * attitude.x * seconds;
    const lowest = groundAt(this.travelled) + CLEARANCE;
    this.height = MathUtils.clamp(this.height + AIRSPEED * Math.sin(attitude.y) * seconds, lowest, HIGHEST);
    const step = new Vector2(Math.sin(this.heading), Math.cos(this.heading)).multiplyScalar(AIRSPEED * seconds);
    this.travelled.add(step);
    this.latitude = MathUtils.clamp(this.latitude + MathUtils.radToDeg(step.y / EARTH_RADIUS), -89.9, 89.9);
    const east = MathUtils.radToDeg(step.x / EARTH_RADIUS / Math.cos(MathUtils.degToRad(this.latitude)));
    this.longitude = MathUtils.euclideanModulo(this.longitude + east + 180, 360) - 180;
  }

  /** The camera follows from behind, and looks `pitch` degrees up. It stays above the origin, and the land moves. */
  carry(camera: Camera, pitch: number): void {
    const { x: bank, y: climb } = this.attitude;
    camera.position.y = this.height;
    camera.rotation.set(climb + MathUtils.degToRad(pitch), -this.heading, -bank / 3, 'YXZ');
    this.model.position
      .set(...IN_VIEW)
      .applyQuaternion(camera.quaternion)
      .add(camera.position);
    this.model.rotation.set(climb, -this.heading, -bank, 'YXZ');
  }

  toString(): string {
    const angle = (value: number, letters: string): string =>
      `${Math.abs(value).toFixed(2)}°${letters[Number(value < 0)]}`;
    const heading = Math.round(MathUtils.euclideanModulo(MathUtils.radToDeg(this.heading), 360));
    return `${angle(this.latitude, 'NS')} ${angle(this.longitude, 'EW')} · ${Math.round(this.height)} m · heading ${heading}°`;
  }
}
