// What differs between three.js's two renderers.
import type { Material, Matrix4, Texture, Vector4, WebGLRenderer } from 'three';
import type { WebGPURenderer } from 'three/webgpu';
import { InputError } from '../../errors';
import type { Slot } from '../../scenery/scenery';
import type { Graphics } from '../../runtime/graphics';

export type Renderer = WebGLRenderer | WebGPURenderer;

/** A cube with its stars baked in has only `far`. */
export type SlotTextures = Partial<Record<Slot, Texture>>;

/** The arguments of wgsl/draw/hosted. They are changed in place before each draw. */
export interface Uniforms {
  toWorld: Matrix4;
  light: Vector4;
  air: Vector4;
  coding: Vector4;
}

export interface Shaders {
  /** `refresh` makes the material heed changes to its uniforms and textures. */
  backdrop(uniforms: Uniforms, textures: SlotTextures): { material: Material; refresh(): void };
  /** Makes CustomToneMapping mean warpsky's curve. */
  defineCurve(): void;
}

export const curveIsTaken = (): Error =>
  new InputError('toneMapping: "scene" needs CustomToneMapping, which this app has defined; use "sky" or "auto"');

export const isClassic = (renderer: Renderer): renderer is WebGLRenderer => !('backend' in renderer);

export function graphicsOf(renderer: Renderer): Graphics {
  if (isClassic(renderer)) return { gl: renderer.getContext() as WebGL2RenderingContext };
  const { device, gl } = renderer.backend as Graphics;
  return device ? { device } : { gl };
}

export function largestCube(renderer: Renderer): number {
  const { device, gl } = graphicsOf(renderer);
  // A lost context has no limits to tell.
  return device?.limits.maxTextureDimension2D ?? gl!.getParameter(gl!.MAX_CUBE_MAP_TEXTURE_SIZE) ?? Infinity;
}

/** Each imports what only its own build of three.js has, so neither loads until it is needed. */
export async function loadShaders(renderer: Renderer): Promise<Shaders> {
  if (isClassic(renderer)) return (await import('./classic')).classicShaders;
  return (await import('./nodes')).nodeShaders(renderer);
}
