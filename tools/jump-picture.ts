// Writes the picture of a live jump from one sky to another, at six moments, for the manual.
import sharp from 'sharp';
import { createSky, parseSky, presets, type SkyDocument } from '../src';
import { typeOf } from '../src/document/registry';
import { camera, readTexture } from '../test/gpu/draw';
import { requestDevice } from '../test/support/dawn';

const OUT = 'docs/images/jump.webp';
const [WIDTH, HEIGHT, COLUMNS] = [720, 405, 3];
const FORMAT = 'rgba8unorm';
const DEPTH = 1e16;
/** In depths a second, with half a second between pictures. */
const SPEEDS = [0, 0.2, 1, 4, 4, 0.4];
/** The picture after which the next sky is asked for. */
const LAST_OF_FIRST = 3;

function withDepth({ layers, ...settings }: SkyDocument): SkyDocument {
  const first = parseSky({ ...settings, layers }).layers.findIndex((layer) => typeOf(layer).starsOf);
  return { ...settings, layers: layers.map((layer, i) => (i === first ? { ...layer, depth: DEPTH } : layer)) };
}

const device = await requestDevice();
const sky = await createSky(device, withDepth(presets.carina));
const renderer = sky.createRenderer({ format: FORMAT });
const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
const target = device.createTexture({ size: [WIDTH, HEIGHT], format: FORMAT, usage });

async function photograph(): Promise<Buffer> {
  const encoder = device.createCommandEncoder();
  const attachment = { view: target.createView(), loadOp: 'clear', storeOp: 'store' } as const;
  const pass = encoder.beginRenderPass({ colorAttachments: [attachment] });
  renderer.draw(pass, camera([0, 8], 60, WIDTH / HEIGHT));
  pass.end();
  device.queue.submit([encoder.finish()]);
  const codes = Uint8ClampedArray.from((await readTexture(device, target)).data, (value) => 255 * value);
  return sharp(codes, { raw: { width: WIDTH, height: HEIGHT, channels: 4 } })
    .png()
    .toBuffer();
}

const pictures: Buffer[] = [];
let flown = 0;
for (const [i, speed] of SPEEDS.entries()) {
  flown += 0.5 * speed * DEPTH;
  sky.setObserver({ position: [0, 0, -flown], velocity: [0, 0, -speed * DEPTH] });
  sky.step(0.5);
  pictures.push(await photograph());
  if (i === LAST_OF_FIRST) await sky.update(withDepth(presets.andromeda), { fade: 1 });
}
await sharp(pictures, { join: { across: COLUMNS, shim: 4 } })
  .webp({ quality: 85, smartSubsample: true })
  .toFile(OUT);
console.log(OUT);
sky.destroy();
device.destroy();
