import { MathUtils, Vector2, type Camera } from 'three';

/** In metres, and metres a second. */
const [EARTH_RADIUS, AIRSPEED] = [6_371_000, 240];
const [LOWEST, HIGHEST] = [2800, 12_000];
/** In radians. The pilot looks a little above the nose. */
const [STEEPEST_BANK, STEEPEST_CLIMB, GAZE] = [0.7, 0.45, 0.32];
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
  height = 3600;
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
    this.height = MathUtils.clamp(this.height + AIRSPEED * Math.sin(attitude.y) * seconds, LOWEST, HIGHEST);
    const step = new Vector2(Math.sin(this.heading), Math.cos(this.heading)).multiplyScalar(AIRSPEED * seconds);
    this.travelled.add(step);
    this.latitude = MathUtils.clamp(this.latitude + MathUtils.radToDeg(step.y / EARTH_RADIUS), -89.9, 89.9);
    const east = MathUtils.radToDeg(step.x / EARTH_RADIUS / Math.cos(MathUtils.degToRad(this.latitude)));
    this.longitude = MathUtils.euclideanModulo(this.longitude + east + 180, 360) - 180;
  }

  /** The camera stays above the origin, and the land moves. */
  carry(camera: Camera): void {
    camera.position.y = this.height;
    camera.rotation.set(this.attitude.y + GAZE, -this.heading, -this.attitude.x, 'YXZ');
  }

  toString(): string {
    const angle = (value: number, letters: string): string =>
      `${Math.abs(value).toFixed(2)}°${letters[Number(value < 0)]}`;
    const heading = Math.round(MathUtils.euclideanModulo(MathUtils.radToDeg(this.heading), 360));
    return `${angle(this.latitude, 'NS')} ${angle(this.longitude, 'EW')} · ${Math.round(this.height)} m · heading ${heading}°`;
  }
}
