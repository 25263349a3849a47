// What differs between three.js's two renderers.
import type { Camera, Material, Matrix4, Mesh, RenderTarget, Scene, Texture, Vector4, WebGLRenderer } from 'three';
import type { MRTNode, WebGPURenderer } from 'three/webgpu';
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

export interface BackdropShader {
  material: Material;
  /** Makes the material heed changes to its uniforms and textures. */
  refresh(): void;
}

/** What three.js compiles a material anew for. */
export interface Pass {
  scene: Scene;
  camera: Camera;
  target: RenderTarget | null;
  /** Only WebGPURenderer has it. */
  mrt: MRTNode | null;
  toneMapped: boolean;
}

export interface Shaders {
  /** A plain sky has no `switches`. */
  backdrop(uniforms: Uniforms, textures: SlotTextures, switches?: number): BackdropShader;
  /** Compiles a mesh's material for a pass in the background, and leaves the renderer free to draw meanwhile. */
  compile(mesh: Mesh, pass: Pass): Promise<unknown>;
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
  if (isClassic(renderer)) return (await import('./classic')).classicShaders(renderer);
  return (await import('./nodes')).nodeShaders(renderer);
}
