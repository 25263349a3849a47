import { levelsOf, type Area, type Texture, type Textures } from '../textures';

/** Textures in a host's context. Engines remember what they have bound, so every call leaves the context as it found it. */
export function glTextures(gl: WebGL2RenderingContext): Textures<WebGLTexture> {
  // Copies and mips need a format that can be rendered to.
  if (!gl.getExtension('EXT_color_buffer_float')) gl.getExtension('EXT_color_buffer_half_float');
  const formats = {
    light: [gl.RGBA16F, gl.RGBA, gl.HALF_FLOAT],
    packed: [gl.R11F_G11F_B10F, gl.RGB, gl.UNSIGNED_INT_10F_11F_11F_REV],
    words: [gl.RGBA32UI, gl.RGBA_INTEGER, gl.UNSIGNED_INT],
  };
  // Chromium answers for these at once, but for the rest of the unpacking state it waits for its GPU process. Engines
  // leave the row length and the skips at 0, as their own uploads need, and rows of whole 8 bytes suit any alignment.
  const conversions = [gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL];
  const faceOf = ({ faces }: Texture<WebGLTexture>, { face }: Area): GLenum =>
    faces === 6 ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : gl.TEXTURE_2D;

  function withBound({ handle, faces }: Texture<WebGLTexture>, use: (target: GLenum) => void): void {
    const target = faces === 6 ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D;
    const before = gl.getParameter(faces === 6 ? gl.TEXTURE_BINDING_CUBE_MAP : gl.TEXTURE_BINDING_2D);
    gl.bindTexture(target, handle);
    use(target);
    gl.bindTexture(target, before);
  }

  return {
    largest: gl.getParameter(gl.MAX_TEXTURE_SIZE),
    create(_label, shape) {
      const texture = { ...shape, handle: gl.createTexture() };
      const [format, filter] = [formats[shape.holds][0], shape.holds === 'words' ? gl.NEAREST : gl.LINEAR];
      withBound(texture, (target) => {
        gl.texStorage2D(target, levelsOf(shape), format, shape.width, shape.height);
        gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, filter);
        gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, shape.hasMips ? gl.LINEAR_MIPMAP_LINEAR : filter);
      });
      return texture;
    },
    write(texture, data, area) {
      const [, format, type] = formats[texture.holds];
      const texels = type === gl.HALF_FLOAT ? new Uint16Array(data.buffer, data.byteOffset, 2 * data.length) : data;
      const unpacking =
        texture.holds === 'packed' && area.width % 2 ? [...conversions, gl.UNPACK_ALIGNMENT] : conversions;
      const before = unpacking.map((name) => gl.getParameter(name));
      for (const name of unpacking) gl.pixelStorei(name, name === gl.UNPACK_ALIGNMENT ? 4 : 0);
      withBound(texture, () =>
        gl.texSubImage2D(faceOf(texture, area), 0, area.x, area.y, area.width, area.height, format, type, texels),
      );
      unpacking.forEach((name, i) => gl.pixelStorei(name, before[i]));
    },
    copy(from, to, areas) {
      const [before, source] = [gl.getParameter(gl.READ_FRAMEBUFFER_BINDING), gl.createFramebuffer()];
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
      withBound(to, () => {
        for (const area of areas) {
          gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, faceOf(from, area), from.handle, 0);
          gl.copyTexSubImage2D(faceOf(to, area), 0, area.x, area.y, area.x, area.y, area.width, area.height);
        }
      });
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, before);
      gl.deleteFramebuffer(source);
    },
    async prepareMips() {},
    makeMips: (texture) => withBound(texture, (target) => gl.generateMipmap(target)),
    destroy: ({ handle }) => gl.deleteTexture(handle),
  };
}
