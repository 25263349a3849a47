// Renders docs/gallery.md and its pictures.
import { writeFileSync } from 'node:fs';
import { airPresets } from '../src/earth';
import { composeSky, parseSky, presets, randomSky, type SkyDocument } from '../src/index';
import { STYLES } from '../src/compose/options';
import * as cloudPresets from '../src/compose/presets/clouds';
import { airSection } from './gallery-air';
import { earthSection } from './gallery-earth';
import { render, save, sheet } from './gallery-pictures';

const numbers = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

const sections: string[] = [];
for (const [name, document] of Object.entries({ ...presets, ...airPresets })) {
  // They have a page of their own.
  if (name in cloudPresets) continue;
  // A dome has nothing below the horizon.
  const view = { direction: [0, name === 'borowicz' ? 36 : 20] as [number, number] };
  sections.push(
    `### \`${name}\`\n\n${document.name}.\n\n${await save(name, await render(document, 1280, { view }, 1.5), name in airPresets ? 90 : undefined)}`,
  );
}

const styleSections: string[] = [];
for (const style of STYLES.slice(1)) {
  const skies = numbers(6).map((number) => composeSky(`${style} ${number}`, { style }));
  styleSections.push(`### \`${style}\`\n\n${await save(`style-${style}`, await sheet(skies, 3, 528))}`);
}
const composed = numbers(24).map((seed) => composeSky(seed));
const PALETTES = [['purple', 'teal'], ['navy'], ['crimson', 'orange', 'gold']];
const coloured = PALETTES.flatMap((colours) =>
  (['inside', 'nebula', 'planet', 'band'] as const).map((style) => composeSky('my game', { style, colours })),
);

const subject = (layer: object): SkyDocument =>
  parseSky({ version: 2, layers: [{ type: 'stars', brightest: 1, direction: [90, 0], rotation: 90 }, layer] });
const galaxies = [
  ...['grand-design', 'flocculent', 'irregular', 'elliptical', 'edge-on', 'barred', 'ring'].map((kind) => ({ kind })),
  { kind: 'interacting', size: 17 },
  { arms: 4, inclination: 10 },
].map((options) => subject({ type: 'galaxy', size: 32, ...options }));
const nebulae = ['emission', 'reflection', 'dark'].map((kind) => subject({ type: 'nebula', kind, size: 40 }));
const shells = ['remnant', 'planetary', 'bipolar'].map((kind) => subject({ type: 'shell', kind, size: 26 }));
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
const classic = numbers(24).map((seed) => randomSky(seed));

writeFileSync(
  'docs/gallery.md',
  `# Gallery

\`npm run gallery\` makes this page and every picture on it. Nothing is retouched, and no seed is left out of a sheet.
Views have a 70° vertical field unless another is given. [Clouds and weather](gallery-clouds.md) have a page of their own.

## Inside a nebula

\`composeSky(21)\`.

${await save('inside', await render(composeSky(21), 1600, { view: { direction: [14, 18] } }))}

## Seeds 1 to 24

[\`composeSky(1)\`](composing.md) to \`composeSky(24)\` in reading order, looking ahead and then as whole spheres.

${await save('composed-views', await sheet(composed, 4, 400))}

${await save('composed-panoramas', await sheet(composed, 3, 528, { layout: 'equirect' }))}

## Given colours

The seed \`'my game'\` as \`inside\`, \`nebula\`, \`planet\` and \`band\`. The rows have ${PALETTES.map((colours) => `\`${colours}\``).join(', ')}.

${await save('colours', await sheet(coloured, 4, 400))}

${await earthSection()}

${await airSection()}

## Styles

Each sheet has the style's name and 1 to 6 as its seeds, such as \`composeSky('galaxy 1', { style: 'galaxy' })\`.

${styleSections.join('\n\n')}

## Presets

Bake one with \`warpsky bake --preset NAME -o sky.png\`, or use \`presets.NAME\` in code. The last five are
\`airPresets\`, from \`warpsky/earth\`.

${sections.join('\n\n')}

## A galaxy close up

\`whirlpool\` at 1920×1080, through a 48° camera.

${await save('close-up', await render(presets.whirlpool, 1920, { view: { direction: [-5, 19], fov: 48 } }))}

## The whole sphere

\`andromeda\` as an equirectangular panorama.

${await save('panorama', await render(presets.andromeda, 1600, { layout: 'equirect' }, 2))}

## Kinds

Each has version 2's defaults, and is seen through a 32° camera. Galaxies: grand-design, flocculent, irregular, elliptical,
edge-on, barred, ring, interacting, and grand-design with four arms.

${await save('galaxies', await sheet(galaxies, 3, 528, { view: { fov: 32 } }))}

Nebulae: emission, reflection and dark.

${await save('nebulae', await sheet(nebulae, 3, 528, { view: { fov: 32 } }))}

Shells: remnant, planetary and bipolar.

${await save('shells', await sheet(shells, 3, 528, { view: { fov: 32 } }))}

## Planets

Rocky, gas-giant, ice, desert, ocean and lava, with their defaults. Then rings, city lights, and a moon between two suns.

${await save('planets', await sheet(planets, 3, 640, { view: { fov: 32 } }))}

## Classic seeds

\`randomSky(1)\` to \`randomSky(24)\` in reading order.

${await save('seeds', await sheet(classic, 4, 400))}
`,
);
