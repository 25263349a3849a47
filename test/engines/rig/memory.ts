// Counts the bytes of every texture and buffer that a page holds, on WebGPU and on WebGL.
const held = new Map<unknown, Map<string, number>>();
let peak = 0;

const total = () => [...held.values()].flatMap((parts) => [...parts.values()]).reduce((a, b) => a + b, 0);

function hold(resource: unknown, bytes: number, part = '') {
  held.set(resource, (held.get(resource) ?? new Map()).set(part, bytes));
  peak = Math.max(peak, total());
}

function after(prototype, name: string, note: (self, result, ...args) => unknown) {
  const original = prototype[name];
  prototype[name] = function (...args) {
    const result = original.apply(this, args);
    note(this, result, ...args);
    return result;
  };
}

const withMips = (levels: number) => (4 - 4 ** (1 - levels)) / 3;

function watchWebGpu() {
  after(GPUDevice.prototype, 'createBuffer', (_, buffer) => hold(buffer, buffer.size));
  after(GPUDevice.prototype, 'createTexture', (_, texture) => {
    const { width, height, depthOrArrayLayers, sampleCount, mipLevelCount, format } = texture;
    const bytes = format.startsWith('rgba32') ? 16 : format.startsWith('rgba16') ? 8 : 4;
    hold(texture, bytes * width * height * depthOrArrayLayers * sampleCount * withMips(mipLevelCount));
  });
  for (const { prototype } of [GPUBuffer, GPUTexture]) after(prototype, 'destroy', (self) => held.delete(self));
}

function watchWebGl() {
  const GL = WebGL2RenderingContext;
  const bytesOf = (format) => ({ [GL.RGBA32UI]: 16, [GL.RGBA32F]: 16, [GL.RGBA16F]: 8, [GL.RGB16F]: 8 })[format] ?? 4;
  const bound = (gl, target) =>
    gl.getParameter(target === GL.TEXTURE_2D ? GL.TEXTURE_BINDING_2D : GL.TEXTURE_BINDING_CUBE_MAP);
  after(GL.prototype, 'texStorage2D', (gl, _, target, levels, format, width, height) =>
    hold(bound(gl, target), bytesOf(format) * width * height * withMips(levels) * (target === GL.TEXTURE_2D ? 1 : 6)),
  );
  // Mips are counted whether or not it has them.
  after(GL.prototype, 'texImage2D', (gl, _, target, level, format, width, height, ...rest) => {
    if (!level && rest.length > 1) hold(bound(gl, target), (bytesOf(format) * width * height * 4) / 3, String(target));
  });
  after(GL.prototype, 'renderbufferStorage', (gl, _, _target, format, width, height) =>
    hold(gl.getParameter(GL.RENDERBUFFER_BINDING), bytesOf(format) * width * height),
  );
  for (const name of ['deleteTexture', 'deleteRenderbuffer'])
    after(GL.prototype, name, (_gl, _, resource) => held.delete(resource));
}

export function watchMemory() {
  watchWebGpu();
  watchWebGl();
}

/** In millions of bytes: what is held now, and the most since the last call. */
export function megabytes() {
  const counts = { now: total() / 1e6, peak: peak / 1e6 };
  peak = total();
  return counts;
}
