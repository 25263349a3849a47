export type Handle = GPUTexture | WebGLTexture;

/** What an engine draws with. It has one of the two. */
export interface Graphics {
  device?: GPUDevice;
  gl?: WebGL2RenderingContext;
}
