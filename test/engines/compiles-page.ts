// Runs in the page: notes what an engine compiles and draws with, by the switches in the shaders' source.
const switchesIn = (source = '') => Number(/SWITCHES(?: =)? (\d+)u/.exec(source)?.[1] ?? NaN);

/** `blocking` has the switches of each draw that the page compiled and at once waited for. */
const log = { blocking: [] as number[], drawn: [] as number[] };
let isInFrame = false;
/** Called when a compilation of the draw starts in the background. */
let onCompile = () => {};
let restores: (() => void)[] = [];

function after(owner, name, listen) {
  const original = owner[name];
  owner[name] = function (...args) {
    const result = original.apply(this, args);
    listen(result, ...args);
    return result;
  };
  restores.push(() => (owner[name] = original));
}

const add = (list: number[], switches = NaN) => void (Number.isNaN(switches) || list.push(switches));

function watchWebGpu(device: GPUDevice) {
  const known = new WeakMap<object, number>();
  after(device, 'createShaderModule', (module, { code }) => known.set(module, switchesIn(code)));
  after(device, 'createRenderPipeline', (pipeline, { fragment }) => {
    known.set(pipeline, known.get(fragment?.module)!);
    add(log.blocking, known.get(pipeline));
  });
  after(device, 'createRenderPipelineAsync', (compiling, { fragment }) => {
    const switches = known.get(fragment?.module)!;
    compiling.then((pipeline) => known.set(pipeline, switches));
    if (switches >= 0) onCompile();
  });
  after(GPURenderPassEncoder.prototype, 'setPipeline', (_, pipeline) => add(log.drawn, known.get(pipeline)));
}

function watchWebGl(gl: WebGL2RenderingContext) {
  const known = new WeakMap<object, number>();
  after(gl, 'linkProgram', (_, program) => {
    const sources = gl.getAttachedShaders(program)!.map((shader) => gl.getShaderSource(shader));
    known.set(program, switchesIn(sources.join('\n')));
    if (isInFrame) add(log.blocking, known.get(program));
    else if (known.get(program)! >= 0) onCompile();
  });
  for (const name of ['drawArrays', 'drawElements'])
    after(gl, name, () => add(log.drawn, known.get(gl.getParameter(gl.CURRENT_PROGRAM))));
}

export function watch() {
  const { renderer, engine } = globalThis.host;
  for (const restore of restores.toReversed()) restore();
  restores = [];
  const device = renderer?.backend?.device ?? engine?._device;
  if (device) watchWebGpu(device);
  else watchWebGl(document.querySelector('canvas')!.getContext('webgl2')!);
}

/** Steps the sky and draws one frame, with no wait for anything to be ready. Gives the log since the last call. */
export async function frame(seconds = 0) {
  const { renderer, engine, scene, camera, sky, draw } = globalThis.host;
  await new Promise(requestAnimationFrame);
  isInFrame = true;
  sky.step(seconds);
  log.drawn = [];
  if (draw) draw();
  else if (renderer) renderer.render(scene, camera);
  else {
    engine.beginFrame();
    scene.render();
    engine.endFrame();
  }
  isInFrame = false;
  return { blocking: log.blocking.splice(0), drawn: [...new Set(log.drawn)] };
}

/** Draws frames until an update is done, and gives their logs. */
export async function update(document, options) {
  let isDone = false;
  const updating = globalThis.host.sky.update(document, options).finally(() => (isDone = true));
  const frames = [];
  do frames.push(await Promise.all([frame(), new Promise((resolve) => setTimeout(resolve, 100))]).then(([own]) => own));
  while (!isDone);
  await updating;
  return frames;
}

/** Draws the scene through post-processing, which in Babylon.js has a mirror and a frozen material too. */
export async function addPasses() {
  const { host } = globalThis;
  const { THREE, BABYLON, renderer, scene, camera } = host;
  if (BABYLON) {
    void new BABYLON.ImageProcessingPostProcess('', 1, camera);
    const mirror = new BABYLON.MirrorTexture('', 16, scene);
    mirror.renderList = [host.sky.mesh];
    scene.customRenderTargets.push(mirror);
    host.sky.mesh.material.freeze();
  } else if (renderer.isWebGLRenderer) {
    const target = new THREE.WebGLRenderTarget(16, 16, { type: THREE.HalfFloatType });
    host.draw = () =>
      [target, null].forEach((each) => (renderer.setRenderTarget(each), renderer.render(scene, camera)));
  } else {
    const { RenderPipeline, TSL } = await import('three/webgpu');
    const pass = TSL.pass(scene, camera).setMRT(TSL.mrt({ output: TSL.output, normal: TSL.normalView }));
    const pipeline = new RenderPipeline(renderer, pass.getTextureNode('output'));
    host.draw = () => pipeline.render();
  }
}

/** Gives the update's result. */
export function destroyWhileCompiling(document) {
  const { sky } = globalThis.host;
  onCompile = () => queueMicrotask(sky.destroy);
  return sky.update(document).finally(() => (onCompile = () => {}));
}
