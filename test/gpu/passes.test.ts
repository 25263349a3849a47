// The renderer inside passes that someone else has set up.
import { describe, expect, test } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { createSky, InputError, type RendererOptions, type Sky, type SkyFrame } from '../../src';
import { FEATURE_LEVELS, useDevice } from '../support/gpu';
import {
  attachment,
  camera,
  centroid,
  channelOf,
  distance,
  draw,
  encodeSrgb,
  evenSky,
  FLOAT,
  largestDifference,
  MARKERS,
  markerSky,
  mean,
  pixel,
  project,
  radians,
  readTexture,
  render,
  skyOf,
  vectorOf,
  type Picture,
} from './draw';
import { spyOn } from './spy';

const AHEAD = camera([0, 15]);
const SIZE = 64;

function expectMarkers(picture: Picture, frame: SkyFrame, toWorld = (direction: number[]) => direction) {
  MARKERS.forEach(({ direction }, channel) => {
    const expected = project(frame, toWorld(vectorOf(direction)), picture.width);
    expect(distance(centroid(picture, channel), expected)).toBeLessThan(0.6);
  });
}

/** A white wall at half depth over the left half of the screen. */
const WALL = `
  @vertex fn vertex(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(-3.0 * f32(i == 2u), select(-1.0, 5.0, i == 1u), 0.5, 1.0);
  }
  @fragment fn fragment() -> @location(0) vec4f { return vec4f(1.0); }`;

describe.each(FEATURE_LEVELS)('on a %s device', (level) => {
  const gpu = useDevice(level);
  let shared: Promise<Sky> | undefined;
  const markers = () => (shared ??= createSky(gpu.device, markerSky, { size: 64 }));

  test.each(['cube', 'equirect'] as const)('a %s shows each marker where the camera projects it', async (layout) => {
    const sky = await createSky(gpu.device, markerSky, { layout, size: layout === 'cube' ? 67 : 250 });
    expectMarkers(await draw(gpu.device, sky.createRenderer(FLOAT), AHEAD), AHEAD);
    sky.destroy();
  });

  test('two cameras in one submit equal separate submits', async () => {
    const { device } = gpu;
    const renderer = (await markers()).createRenderer(FLOAT);
    const frames = [AHEAD, { ...camera([20, 10], 50), exposure: 1 }];
    const targets = frames.map(() => attachment(device, 'rgba16float', SIZE));
    const encoder = device.createCommandEncoder();
    frames.forEach((frame, i) => {
      const view = targets[i].createView();
      const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
      renderer.draw(pass, frame);
      pass.end();
    });
    device.queue.submit([encoder.finish()]);
    const together = await Promise.all(targets.map((target) => readTexture(device, target)));
    expect(largestDifference(together[0], together[1])).toBeGreaterThan(0.3);
    for (const [i, frame] of frames.entries())
      expect(largestDifference(together[i], await draw(device, renderer, frame))).toBe(0);
  });

  test('a distant camera and any depth range give the same picture', async () => {
    const renderer = (await markers()).createRenderer(FLOAT);
    const expected = await draw(gpu.device, renderer, AHEAD);
    for (const change of [
      { view: mat4.translate(AHEAD.view, [-1e6, 1e6, -1e6]) },
      { projection: mat4.perspective(radians(70), 1, 0.1, Infinity) },
      { projection: mat4.perspectiveReverseZ(radians(70), 1, 0.1, 100) },
      { projection: mat4.perspectiveReverseZ(radians(70), 1, 0.1) },
    ]) {
      expect(largestDifference(await draw(gpu.device, renderer, { ...AHEAD, ...change }), expected)).toBeLessThan(1e-3);
    }
  });

  test('an off-axis projection works, and an orthographic one shows what a lens of 60° would', async () => {
    const renderer = (await markers()).createRenderer(FLOAT);
    const eye = { ...AHEAD, projection: mat4.frustum(-0.6, 0.9, -0.8, 0.6, 1, 100) };
    expectMarkers(await draw(gpu.device, renderer, eye), eye);
    const flat = { ...AHEAD, projection: mat4.ortho(-7, 7, -7, 7, 0, 10) };
    expectMarkers(await draw(gpu.device, renderer, flat), camera([0, 15], 60));
  });

  test('a Z-up host turns the sky with a matrix of any shape', async () => {
    const renderer = (await markers()).createRenderer(FLOAT);
    const frame = { ...AHEAD, view: mat4.lookAt([0, 0, 0], [0, 1, 0.3], [0, 0, 1]) };
    const turn = mat4.rotationX(Math.PI / 2);
    for (const rotation of [turn, turn.slice(0, 12), [1, 0, 0, 0, 0, 1, 0, -1, 0]]) {
      expectMarkers(await draw(gpu.device, renderer, { ...frame, rotation }), frame, ([x, y, z]) => [x, -z, y]);
    }
  });

  const hosts: (Partial<RendererOptions> & { depthFormat: GPUTextureFormat })[] = [
    { depthFormat: 'depth24plus' },
    { depthFormat: 'depth32float', reversedZ: true },
    { depthFormat: 'depth24plus-stencil8', sampleCount: 4 },
  ];
  test.each(hosts)('geometry stays in front, drawn before or after, with %o', async (options) => {
    const { device } = gpu;
    const { depthFormat, reversedZ, sampleCount = 1 } = options;
    const format = 'rgba8unorm';
    const sky = await markers();
    const renderer = sky.createRenderer({ format, ...options });
    const module = device.createShaderModule({ code: WALL });
    const wall = device.createRenderPipeline({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format }] },
      depthStencil: { format: depthFormat, depthWriteEnabled: true, depthCompare: reversedZ ? 'greater' : 'less' },
      multisample: { count: sampleCount },
    });
    const alone = await draw(device, sky.createRenderer({ format }), AHEAD, { format });
    const expected = { ...alone, data: Array.from(alone.data, (value, i) => ((i >> 2) % SIZE < SIZE / 2 ? 1 : value)) };
    for (const skyFirst of [true, false]) {
      const target = attachment(device, format, SIZE);
      const views =
        sampleCount > 1
          ? { view: attachment(device, format, SIZE, sampleCount).createView(), resolveTarget: target.createView() }
          : { view: target.createView() };
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ ...views, loadOp: 'clear', storeOp: 'store' }],
        depthStencilAttachment: {
          view: attachment(device, depthFormat, SIZE, sampleCount).createView(),
          depthClearValue: reversedZ ? 0 : 1,
          depthLoadOp: 'clear',
          depthStoreOp: 'discard',
          stencilReadOnly: true,
        },
      });
      if (skyFirst) renderer.draw(pass, AHEAD);
      pass.setPipeline(wall);
      pass.draw(3);
      if (!skyFirst) renderer.draw(pass, AHEAD);
      pass.end();
      device.queue.submit([encoder.finish()]);
      expect(largestDifference(await readTexture(device, target), expected)).toBeLessThan(1.5 / 255);
    }
  });

  test('extra colour targets keep their contents, beside a stencil-only attachment', async () => {
    const { device } = gpu;
    const extraFormats = ['rgba8unorm', null, 'rgba16float'] as const;
    const renderer = (await markers()).createRenderer({
      ...FLOAT,
      extraFormats: [...extraFormats],
      depthFormat: 'stencil8',
    });
    const targets = [FLOAT.format, ...extraFormats].map((format) => format && attachment(device, format, SIZE));
    const clearValue = [1, 0, 1, 1];
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: targets.map(
        (target) => target && { view: target.createView(), loadOp: 'clear', storeOp: 'store', clearValue },
      ),
      depthStencilAttachment: { view: attachment(device, 'stencil8', SIZE).createView(), stencilReadOnly: true },
    });
    renderer.draw(pass, AHEAD);
    pass.end();
    device.queue.submit([encoder.finish()]);
    expectMarkers(await readTexture(device, targets[0]!), AHEAD);
    for (const i of [1, 3]) expect(pixel(await readTexture(device, targets[i]!), 20, 20)).toEqual(clearValue);
  });

  test('every target shows the same colour, and a host that tone-maps gets linear radiance', async () => {
    const { device } = gpu;
    const sky = await createSky(device, evenSky(2, '#ff8020'), { size: 8 });
    const colourOn = async (options: RendererOptions) => {
      const picture = await draw(device, sky.createRenderer(options), AHEAD, { format: options.format, size: 32 });
      return [0, 1, 2].map((channel) => mean(channelOf(picture, channel)));
    };
    const radiance = [1, 0.21586, 0.014444].map((channel) => 2 * channel);
    for (const format of ['rgba16float', 'rgba32float'] as const)
      expect(distance(await colourOn({ format }), radiance)).toBeLessThan(0.004);
    const shown = (await colourOn({ ...FLOAT, toneMap: true })).map(encodeSrgb);
    expect(shown[0]).toBeLessThan(0.95);
    for (const options of [
      { format: 'rgba8unorm' },
      { format: 'bgra8unorm' },
      { format: 'rgba8unorm-srgb' },
      { format: 'rgb10a2unorm' },
      { ...FLOAT, toneMap: true, encodeSrgb: true },
    ] as const) {
      expect(distance(await colourOn(options), shown), options.format).toBeLessThan(1 / 255);
    }
    sky.destroy();
  });

  test("it keeps to the host's viewport and scissor, and leaves its device alone", async () => {
    const { device } = gpu;
    const handler = (device.onuncapturederror = () => {});
    const onDevice = spyOn(device, /^destroy$/);
    const sky = await createSky(device, evenSky(1), { size: 8 });
    const picture = await render(device, (pass) => {
      pass.setViewport(0, 0, 32, 64, 0, 1);
      pass.setScissorRect(0, 0, 64, 32);
      const onPass = spyOn(pass, /^(setViewport|setScissorRect|setBlendConstant|setStencilReference|end)$/);
      sky.createRenderer(FLOAT).draw(pass, AHEAD);
      onPass.restore();
      expect(onPass.calls).toEqual([]);
    });
    sky.destroy();
    onDevice.restore();
    expect([pixel(picture, 16, 16)[0], pixel(picture, 48, 16)[0], pixel(picture, 16, 48)[0]].map(Math.round)).toEqual([
      1, 0, 0,
    ]);
    expect(onDevice.calls).toEqual([]);
    expect(device.onuncapturederror).toBe(handler);
  });

  test('a render bundle replays after many draws, follows `set`, and sees an update', async () => {
    const { device } = gpu;
    const stars = (seed: number) => ({
      ...markerSky,
      seed,
      layers: [...MARKERS, { type: 'stars', count: 500 } as const],
    });
    const sky = await createSky(device, stars(1), { size: 32 });
    const renderer = sky.createRenderer(FLOAT);
    const encoder = device.createRenderBundleEncoder({ colorFormats: [FLOAT.format] });
    const recorded = renderer.draw(encoder, AHEAD);
    const bundle = encoder.finish();
    const expectReplay = async (frame: SkyFrame) => {
      const replay = await render(device, (pass) => pass.executeBundles([bundle]));
      expect(largestDifference(replay, await draw(device, renderer, frame))).toBeLessThan(1e-3);
    };
    const behind = camera([180, 0]);
    await render(
      device,
      (pass) => {
        for (let i = 0; i < 1500; i++) renderer.draw(pass, behind);
      },
      { size: 1 },
    );
    await expectReplay(AHEAD);
    recorded.set({ ...behind, opacity: 0.5 });
    await sky.update(stars(2));
    await expectReplay({ ...behind, opacity: 0.5 });
    expect(recorded.outdated).toBe(false);
    await sky.update({ version: 1, layers: [{ type: 'stars', count: 50_000 }] });
    expect(recorded.outdated).toBe(true);
    await render(device, (pass) => pass.executeBundles([bundle]));
    sky.destroy();
  });

  test('a bundle shows a new sun, though its host never asks whether it is outdated', async () => {
    const { device } = gpu;
    const sky = await createSky(device, skyOf(), { size: 128 });
    const encoder = device.createRenderBundleEncoder({ colorFormats: [FLOAT.format] });
    const recorded = sky.createRenderer(FLOAT).draw(encoder, AHEAD);
    const bundle = encoder.finish();
    await sky.update(markerSky);
    expectMarkers(await render(device, (pass) => pass.executeBundles([bundle])), AHEAD);
    expect(recorded.outdated).toBe(false);
    await sky.update(markerSky);
    expect(recorded.outdated).toBe(true);
    sky.destroy();
  });

  test('drawing creates no GPU object, whatever the settings, from the first draw and after an update', async () => {
    const { device } = gpu;
    const sky = await createSky(device, markerSky, { size: 16 });
    const renderer = sky.createRenderer(FLOAT);
    const expectNoneCreated = () =>
      render(device, (pass) => {
        const spy = spyOn(device, /^create/);
        for (let i = 0; i < 10; i++) {
          sky.step();
          renderer.draw(pass, { ...camera([i, 0]), opacity: i / 9, twinkle: i / 9, extinction: i, exposure: i });
        }
        spy.restore();
        expect(spy.calls).toEqual([]);
      });
    await expectNoneCreated();
    await sky.update({ ...markerSky, layers: [{ type: 'stars', count: 5000 }] }, { fade: 1 });
    await expectNoneCreated();
    sky.destroy();
  });

  test('bad input is refused by name', async () => {
    const { device } = gpu;
    const sky = await markers();
    const limit = level === 'core' ? 8192 : 4096;
    await expect(createSky(device, markerSky, { size: limit + 1 })).rejects.toThrow(`use at most ${limit}`);
    await expect(createSky(undefined as never, markerSky)).rejects.toThrow(/^device: /);
    expect(() => sky.createRenderer({} as never)).toThrow(/^format: /);
    expect(() => sky.createRenderer({ format: 'r32uint' })).toThrow(InputError);
    expect(() => sky.createRenderer({ ...FLOAT, reverseZ: true } as never)).toThrow('did you mean "reversedZ"');
    const renderer = sky.createRenderer(FLOAT);
    for (const bad of [
      { opacity: 2 },
      { exposure: NaN },
      { view: [1, 2] },
      { rotation: Array(9).fill(0) },
      { up: [0, 0, 0] },
    ]) {
      await expect(draw(device, renderer, { ...AHEAD, ...bad })).rejects.toThrow(
        new RegExp(`^${Object.keys(bad)[0]}: `),
      );
    }
  });
});
