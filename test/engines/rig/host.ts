// What the tests can ask of any engine. Directions are [azimuth, elevation], and the camera stands at the origin.
import type { SkyDocument } from 'warpsky';
import type { ThreeSky, ThreeSkyOptions } from 'warpsky/three';

export interface Ball {
  distance: number;
  radius: number;
  /** An unlit colour, as linear RGB. Without one the ball is white, and lit by the environment. */
  colour?: number[];
  metalness?: number;
  roughness?: number;
}

export interface Host {
  setSky(document: SkyDocument, options?: ThreeSkyOptions): Promise<Omit<ThreeSky, 'texture'>>;
  /** `fov` is vertical, in degrees. Without one the camera is orthographic. */
  look(direction: number[], fov?: number): void;
  setFar(distance: number): void;
  /** Puts a ball straight ahead of a camera that looks at [0, 0]. */
  addBall(ball: Ball): void;
  /** Turns on a curve of the engine's own. */
  toneMap(): void;
  /** Resolves in the task that drew, so the canvas can be read. */
  render(): Promise<void>;
  loseContext(): Promise<void>;
  /** Whether the scene holds nothing of a sky. */
  isEmpty(): boolean;
  dispose(): void;
}

export interface Variant {
  pixelRatio?: number;
  reversedDepth?: boolean;
  logarithmicDepth?: boolean;
  rightHanded?: boolean;
  antialias?: boolean;
}

export async function loseWebGl(canvas: HTMLCanvasElement) {
  const extension = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
  // In a task of its own, since a context cannot be restored until every listener has heard of its loss.
  const after = (name: string) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));
  extension.loseContext();
  await after('webglcontextlost');
  extension.restoreContext();
  await after('webglcontextrestored');
}
