// Renders docs/gallery.md and its pictures.
import { mkdirSync, writeFileSync } from 'node:fs';
import sharp, { type OverlayOptions, type Sharp } from 'sharp';
import { bakeStrips } from '../src/bake/strips';
import { parseSky, presets, randomSky, type BakeOptions, type SkyDocument } from '../src/index';

const FOLDER = 'docs/images/gallery';

/** Bakes at `oversampling` times the width, as a larger screen would show it, and scales down. */
async function render(
  document: SkyDocument,
  width: number,
  options: BakeOptions = {},
  oversampling = 1,
): Promise<Sharp> {
  const image = await bakeStrips(document, {
    layout: 'perspective',
    size: width * oversampling,
    backend: 'cpu',
    ...options,
    encoding: 'srgb8',
  });
  const strips: Uint8Array[] = [];
  for await (const { data } of image.strips) strips.push(data as Uint8Array);
  return sharp(Buffer.concat(strips), { raw: { width: image.width, height: image.height, channels: 4 } })
    .resize(width)
    .removeAlpha();
}

async function save(name: string, picture: Sharp): Promise<string> {
  await picture.webp({ quality: 74, smartSubsample: true }).toFile(`${FOLDER}/${name}.webp`);
  return `![${name}](images/gallery/${name}.webp)`;
}

async function sheet(documents: SkyDocument[], columns: number, width: number, options?: BakeOptions): Promise<Sharp> {
  const [stepX, stepY] = [width + 2, Math.round((width * 9) / 16) + 2];
  const cells: OverlayOptions[] = [];
  for (const [i, document] of documents.entries()) {
    const input = await (await render(document, width, options, 2)).png().toBuffer();
    cells.push({ input, left: (i % columns) * stepX, top: Math.floor(i / columns) * stepY });
  }
  const size = { width: columns * stepX - 2, height: Math.ceil(documents.length / columns) * stepY - 2 };
  return sharp({ create: { ...size, channels: 3, background: '#333' } }).composite(cells);
}

mkdirSync(FOLDER, { recursive: true });

const sections: string[] = [];
for (const [name, document] of Object.entries(presets)) {
  // A dome has nothing below the horizon.
  const view = { direction: [0, name === 'borowicz' ? 36 : 20] as [number, number] };
  sections.push(
    `### \`${name}\`\n\n${document.name}.\n\n${await save(name, await render(document, 1280, { view }, 1.5))}`,
  );
}

const subject = (layer: SkyDocument['layers'][number]): SkyDocument => ({
  version: 1,
  layers: [layer, { type: 'stars', brightest: 1, direction: [90, 0], rotation: 90 }],
});
const kinds = [
  ...(['grand-design', 'flocculent', 'irregular', 'elliptical', 'edge-on'] as const).map((kind) =>
    subject({ type: 'galaxy', kind }),
  ),
  subject({ type: 'galaxy', arms: 4, inclination: 10 }),
  ...(['emission', 'reflection', 'dark'] as const).map((kind) => subject({ type: 'nebula', kind, size: 40 })),
];
const world = (planet: object, ...suns: object[]): SkyDocument =>
  parseSky({
    version: 2,
    layers: [
      { type: 'stars', brightness: 0.2 },
      ...suns.map((sun) => ({ type: 'sun', drawn: false, ...sun })),
      { type: 'planet', size: 28, ...planet },
    ],
  });
const planets = [
  ...['rocky', 'gas-giant', 'ice', 'desert', 'ocean', 'lava'].map((kind) => world({ kind })),
  world({ kind: 'gas-giant', size: 20, rings: 1, storms: 0.4 }),
  world({ kind: 'ocean', cityLights: 1.5, longitude: 150, light: [-52, 30] }),
  world({}, { direction: [-85, 10], temperature: 3000 }, { direction: [70, 35], temperature: 20_000 }),
];
const seeds = Array.from({ length: 24 }, (_, i) => randomSky(i + 1));

writeFileSync(
  'docs/gallery.md',
  `# Gallery

\`npm run gallery\` makes this page and every picture on it. Nothing is retouched.

## Presets

Each is seen through a camera with a 70° vertical field of view. Bake one with \`warpsky bake --preset NAME -o sky.png\`,
or use \`presets.NAME\` in code.

${sections.join('\n\n')}

## A galaxy close up

\`whirlpool\` at 1920×1080, through a 48° camera.

${await save('close-up', await render(presets.whirlpool, 1920, { view: { direction: [-5, 19], fov: 48 } }))}

## The whole sphere

\`andromeda\` as an equirectangular panorama.

${await save('panorama', await render(presets.andromeda, 1600, { layout: 'equirect' }, 2))}

## Kinds

Galaxies: grand-design, flocculent, irregular, elliptical, edge-on, and grand-design with four arms. Nebulae: emission,
reflection and dark.

${await save('kinds', await sheet(kinds, 3, 480, { view: { fov: 32 } }))}

## Planets

Rocky, gas-giant, ice, desert, ocean and lava, with their defaults. Then rings, city lights, and a moon between two suns.

${await save('planets', await sheet(planets, 3, 640, { view: { fov: 32 } }))}

## Seeds 1 to 24

\`randomSky(1)\` to \`randomSky(24)\` in reading order, none left out.

${await save('seeds', await sheet(seeds, 4, 400))}
`,
);
