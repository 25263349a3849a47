// A user's pictures in every engine.
import { expect, test } from 'vitest';
import { bake } from 'warpsky';
import { image, markDirections, markers, noise, plain, skyWith } from '../image/support';
import { camera, project } from '../gpu/draw';
import { display } from '../sky/support';
import { useBrowser } from '../support/browser';
import { decibels, expectColour, HOSTS, useRig } from './rig';

const rig = useRig(useBrowser());
const OWN = [235, 140, 40];
const PICTURES = { a: markers(), own: plain(OWN), blue: plain([0, 0, 200]), noise: noise(16, 8, true) };
const listed = Object.entries(PICTURES).map(([name, bytes]) => [name, [...bytes]]);

const setSky = (document, options) =>
  rig.run(
    async (host, sky, more, files) => {
      host.pictures = Object.fromEntries(files.map(([name, bytes]) => [name, new Uint8Array(bytes)]));
      host.sky = await host.setSky(sky, { ...more, pictures: host.pictures });
    },
    document,
    options,
    listed,
  );

function centreOf({ width, data }, channel) {
  const sums = [0, 0, 0];
  for (let i = 0; i < data.length / 3; i++)
    [(i % width) + 0.5, Math.floor(i / width) + 0.5, 1].forEach(
      (part, axis) => (sums[axis] += part * data[3 * i + channel]),
    );
  return [sums[0] / sums[2], sums[1] / sums[2]];
}

const MARKED = image({ direction: [40, 25], size: 50, rotation: 15 });

async function expectMarkersInPlace() {
  await rig.call('look', [35, 20], 60);
  const shot = await rig.shoot();
  markDirections(MARKED).forEach((direction, channel) => {
    const [found, expected] = [centreOf(shot, channel), project(camera([35, 20], 60), direction, shot.width)];
    expect(Math.hypot(found[0] - expected[0], found[1] - expected[1])).toBeLessThan(0.5);
  });
}

const WITH_OWN = skyWith(MARKED, image({ src: 'own', direction: [-120, 0] }));

test.each(
  HOSTS.flatMap((name) => [
    [name, false],
    [name, true],
  ]),
)('%s, sharp %s, shows markers in place and a picture in its own colours', async (name, sharp) => {
  await rig.start(name);
  await setSky(WITH_OWN, { sharp, size: 128, environment: true, lights: true });
  await expectMarkersInPlace();
  await rig.call('look', [-120, 0], 10);
  // Babylon.js encodes a plain sky itself, with a power of 2.2 in place of sRGB's curve.
  const byPower = OWN.map((code) => 255 * ((code / 255 + 0.055) / 1.055) ** (2.4 / 2.2));
  expectColour(await rig.shoot(), name.startsWith('babylon') && !sharp ? byPower : OWN);
});

test.each(['three webgl', 'babylon webgpu'])(
  '%s keeps a picture in its place among stars, dust and a mapped planet',
  async (name) => {
    const sky = skyWith(
      { type: 'stars', count: 3000 },
      image({ src: 'noise', size: 45 }),
      { type: 'nebula', kind: 'dark', direction: [-10, 0], size: 30 },
      { type: 'planet', direction: [12, 0], size: 20, colourMap: 'noise', nightMap: 'blue' },
      image({ src: 'own', direction: [20, 8], size: 10, opacity: 0.5 }),
    );
    await rig.start(name, { width: 128 });
    await setSky(sky, { sharp: true, size: 256, insetSize: 256 });
    const shot = await rig.shoot();
    const view = { direction: [0, 0], fov: 60, aspect: 1 };
    const { data } = await bake(sky, { layout: 'perspective', size: 128, view, backend: 'cpu', pictures: PICTURES });
    expect(decibels(shot, { ...shot, data: data.map(display) })).toBeGreaterThan(35);
  },
);

test('React takes pictures as a prop, and shows another source of a name', async () => {
  await rig.start('react');
  await setSky(WITH_OWN, { size: 64 });
  await expectMarkersInPlace();
  await rig.run(
    (host, sky) =>
      host.setSky(sky, { size: 64, pictures: { ...host.pictures, own: host.pictures.blue } }).then(() => {}),
    WITH_OWN,
  );
  await rig.call('look', [-120, 0], 10);
  expectColour(await rig.shoot(), [0, 0, 200]);
});
