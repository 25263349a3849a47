// How an app supplies pictures, and what it is told when one is wrong.
import { afterEach, expect, test, vi } from 'vitest';
import { bake, createSky, InputError, parseSky } from 'warpsky';
import { camera, draw, FLOAT, pixel } from '../gpu/draw';
import { trackWork } from '../gpu/spy';
import { sameBytes } from '../sky/support';
import { useDevice } from '../support/gpu';
import { image, noise, plain, skyWith } from './support';

const gpu = useDevice();
const baking = (layer, pictures) => bake(skyWith(layer), { size: 16, backend: 'cpu', threads: 1, pictures });

afterEach(() => void vi.unstubAllGlobals());

test('a record, a Map and a loader give the same sky, from bytes of any kind', async () => {
  const bytes = noise(9, 7);
  const { data } = await baking(image(), { a: bytes });
  for (const pictures of [
    new Map([['a', new Blob([bytes])]]),
    { a: Promise.resolve(bytes.slice().buffer) },
    async () => Buffer.from(bytes),
  ])
    expect(sameBytes((await baking(image(), pictures)).data, data)).toBe(true);
});

test('an address in a document is only a name', async () => {
  const fetch = vi.fn();
  vi.stubGlobal('fetch', fetch);
  const src = 'https://example.invalid/a.png';
  await expect(baking(image({ src }))).rejects.toThrow(`layers[0].src: "${src}" is missing; a document only names`);
  const asked = vi.fn(() => plain([1, 2, 3]));
  await baking(image({ src }), asked);
  expect(asked.mock.calls).toEqual([[src]]);
  expect(fetch).not.toHaveBeenCalled();
});

test('a hidden layer needs no picture', () =>
  expect(baking(image({ hidden: true }))).resolves.toHaveProperty('width', 16));

const SIX = ['a', 'a', 'a', 'b', 'a', 'a'];
test.each([
  [image(), { b: plain([0, 0, 0]) }, 'layers[0].src: "a" is missing; add it to `pictures`, which has "b"'],
  [image({ src: 'constructor' }), {}, 'layers[0].src: "constructor" is missing'],
  [image(), () => undefined, 'layers[0].src: "a" is missing: the `pictures` function gave nothing'],
  [image(), () => Promise.reject(new Error('404')), 'layers[0].src: "a" could not be loaded: 404'],
  [image(), { a: noise(40, 40).slice(0, 900) }, 'layers[0].src: "a" is '],
  [image(), { a: 'a.png' }, 'layers[0].src: "a" is given as a string'],
  [image(), [plain([0, 0, 0])], 'pictures: must be an object or a Map of pictures by name'],
  [
    image({ src: SIX }),
    { a: noise(4, 4), b: noise(4, 5) },
    "layers[0].src[3]: a cube's face is square, and this is 4×5",
  ],
  [
    image({ layout: 'cube' }),
    { a: noise(8, 4) },
    'layers[0].src: 8×4 is no cross (4:3 or 3:4) or strip (6:1 or 1:6); use the layout equirect',
  ],
  [{ type: 'planet', cloudMap: 'c.png' }, {}, 'layers[0].cloudMap: "c.png" is missing'],
])('%j is refused by name', async (layer, pictures, message) => {
  const error = await baking(layer, pictures).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test.each([
  [{ type: 'image' }, 'layers[0].src: is missing'],
  [image({ src: ['a', 'b'] }), 'or list six faces'],
  [image({ src: `data:image/png;base64,${'A'.repeat(2000)}` }), 'a document names a picture, and never holds one'],
  [image({ src: SIX, layout: 'equirect' }), 'layers[0].layout: six pictures make a cube'],
])('the layer %# is no valid document', (layer, message) => expect(() => parseSky(skyWith(layer))).toThrow(message));

test('a live sky asks a loader once, bakes nothing to move a picture, and keeps its sky if one is missing', async () => {
  const loader = vi.fn((name) => (name === 'a' ? plain([255, 0, 0]) : undefined));
  const at = (direction, more = {}) => skyWith(image({ direction, colours: 'linear', ...more }));
  const sky = await createSky(gpu.device, at([0, 0]), { size: 16, pictures: loader });
  const renderer = sky.createRenderer(FLOAT);
  const redAt = async (direction) => pixel(await draw(gpu.device, renderer, camera(direction)), 32, 32)[0];
  const work = trackWork(gpu.device);
  await sky.update(at([90, 0]));
  work.restore();
  expect(work.invocations).toBe(0);
  await expect(sky.update(at([0, 0], { src: 'b' }))).rejects.toThrow('"b" is missing');
  expect([await redAt([0, 0]), await redAt([90, 0])]).toEqual([0, 1]);
  expect(loader.mock.calls).toEqual([['a'], ['b']]);
  sky.destroy();
});

test('an update shows the new source of a name', async () => {
  const pictures = { a: plain([255, 0, 0]) };
  const document = skyWith(image({ layout: 'equirect', colours: 'linear' }));
  const sky = await createSky(gpu.device, document, { size: 16, pictures });
  pictures.a = plain([0, 255, 0]);
  await sky.update(document);
  expect(pixel(await draw(gpu.device, sky.createRenderer(FLOAT), camera([0, 0])), 32, 32).slice(0, 3)).toEqual([
    0, 1, 0,
  ]);
  sky.destroy();
});

test('a loader that never answers holds up neither a signal nor a later update', async () => {
  const asked = vi.fn(() => new Promise(() => {}));
  const stopper = new AbortController();
  const baked = bake(skyWith(image()), { size: 16, backend: 'cpu', pictures: asked, signal: stopper.signal });
  await vi.waitFor(() => expect(asked).toHaveBeenCalledOnce());
  stopper.abort(new Error('stopped'));
  await expect(baked).rejects.toThrow('stopped');

  const sky = await createSky(gpu.device, skyWith(), { size: 16, pictures: asked });
  const waiting = sky.update(skyWith(image({ src: 'b' })));
  await vi.waitFor(() => expect(asked).toHaveBeenCalledWith('b'));
  expect([await sky.update(skyWith({ type: 'backdrop' })), await waiting]).toEqual([true, false]);
  sky.destroy();
});
