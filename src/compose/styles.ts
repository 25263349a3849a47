// Each style puts its subject at the scene's focus, and then fills the rest of the sphere.
import type { Vec2 } from '../math/vector';
import { beside } from './dice';
import { paint, swapped } from './harmony';
import type { Style } from './options';
import type { Scene } from './scene';
import { galaxy, globular, inside, LOOSE, nebula, shell, starCloudColours, starColours, youngStars } from './sights';
import { addBackdrop, addBand, addDeepField, addSetting, addSights, addStars, type Plane } from './surroundings';
import { blackHoleSky, planetSky } from './worlds';

function galaxySky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  const size = dice.whole(62, 88);
  const main = galaxy(dice, harmony, scene.claim(focus, 1.3 * size), size);
  if (main.kind !== 'interacting' && dice.chance(0.6)) {
    scene.add('galaxies', {
      type: 'galaxy',
      name: 'Companion',
      kind: dice.pick(['elliptical', 'elliptical', 'irregular'] as const),
      direction: beside(focus, 0.48 * size, main.rotation! + dice.sign() * dice.whole(35, 60)),
      size: dice.whole(8, 14),
      rotation: dice.whole(-90, 90),
      ...starColours(harmony),
    });
  }
  scene.add('galaxies', main);
  addSetting(scene, { void: 3, haze: 1.5, band: 1.5 });
  if (!scene.count('deep-field')) addDeepField(scene);
}

function nebulaSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  const size = dice.whole(70, 105);
  const main = nebula(dice, harmony, scene.claim(focus, 1.3 * size), size);
  const along = main.rotation! + dice.whole(-35, 35) + dice.pick([0, 180]);
  const outlier = nebula(dice, swapped(harmony), beside(focus, 0.6 * size, along), dice.whole(35, 55));
  scene.add(
    'gas',
    { ...outlier, brightness: dice.amount(0.4, 0.7) },
    main,
    youngStars(focus, dice.whole(20, 36), 60, 0),
  );
  addSetting(scene, { void: 1, haze: 1, band: 1.2 });
}

function insideSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  scene.add('gas', inside(dice, harmony, focus), youngStars(focus, dice.whole(16, 30), 50, 1));
  addStars(scene, 0.7);
}

function bandSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  const plane: Plane = { direction: focus, rotation: dice.sign() * dice.whole(10, 70) };
  addBackdrop(scene, dice.between(0.02, 0.1), 0);
  addBand(scene, plane, dice.amount(0.8, 1.2), {
    width: dice.whole(13, 40),
    dust: dice.amount(0.7, 1.8),
    bulge: dice.amount(0.4, 1.8),
    knots: dice.amount(1, 2.2),
  });
  addStars(scene, 0.7, plane);
  // Nurseries lie along the plane.
  for (const distance of [dice.whole(22, 38), -dice.whole(70, 110), dice.whole(110, 170)]) {
    const size = Math.round(12 + 0.2 * Math.abs(distance));
    const direction: Vec2 = scene.claim(beside(focus, distance, plane.rotation + dice.whole(-10, 10)), size);
    scene.add('gas', { ...nebula(dice, swapped(harmony), direction, size), dust: 0.4, rotation: plane.rotation });
  }
  addSights(scene, 3, { galaxy: 2, nebula: 1.5, cluster: 1, shell: 1 });
}

function remnantSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  const size = dice.whole(62, 85);
  scene.add('gas', shell(dice, harmony, scene.claim(focus, 1.2 * size), size));
  addSetting(scene, { void: 2, band: 1.5 });
}

function clusterSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  const size = dice.whole(42, 62);
  scene.claim(focus, 1.3 * size);
  if (dice.chance(0.45)) scene.add('gas', ...globular(dice, harmony, focus, size));
  else {
    const veil = nebula(dice, harmony, focus, Math.round(1.3 * size));
    const reflection = {
      kind: 'reflection',
      brightness: 0.4,
      fronts: 0.2,
      stars: 8,
      dust: 0.5,
      starColour: paint(harmony.lead, 0.55),
    } as const;
    scene.add('gas', { ...veil, ...reflection }, { ...youngStars(focus, size, 500, -2), brightness: 1.5 });
  }
  addSetting(scene, { void: 1, haze: 2, band: 1.5 });
}

/** Constants just outside the Mandelbrot set. Solid sets would look like slabs, and thin ones are dim. */
const JULIA_CONSTANTS: Vec2[] = [
  [-0.7, 0.35],
  [-0.75, 0.25],
  [-0.55, 0.6],
  [-0.4, 0.65],
  [-0.1, 0.9],
  [0, 0.8],
  [0.2, 0.62],
  [0.4, 0.3],
  [-0.85, 0.25],
  [-1.3, 0.1],
];

function juliaSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  addBackdrop(scene, dice.between(0.03, 0.09), dice.amount(0.2, 0.5));
  const { armColour: colour, knotColour } = starCloudColours(harmony);
  scene.add('band', {
    type: 'fractal',
    look: 'star-clouds',
    field: {
      kind: 'julia',
      c: dice.pick(JULIA_CONSTANTS),
      domain: { type: 'polar', radius: 1 },
      warp: [[dice.amount(-0.42, -0.28), dice.amount(-0.15, 0.15)]],
      turbulence: { amplitude: 0.2 },
      value: 'smooth',
    },
    mapping: 'stereographic',
    direction: scene.claim(focus, 130),
    size: dice.whole(60, 110),
    dust: dice.amount(0.4, 1.2),
    knots: dice.amount(0.8, 2),
    rotation: dice.whole(-180, 180),
    colour,
    coreColour: paint(harmony.lead, 0.2),
    knotColour,
  });
  addStars(scene, 0.5);
  addSights(scene, 4, { galaxy: 1, nebula: 2, cluster: 1, shell: 0.5 });
}

/** Nothing in it is large or bright enough to be taken for a part of the game. */
function quietSky(scene: Scene): void {
  const { dice } = scene;
  addBackdrop(scene, dice.between(0.09, 0.19), dice.amount(0.35, 0.8));
  const stars = { count: 1000 * dice.whole(25, 70), brightest: 3.5, brightness: 0.42 };
  const points = { fringes: 0.5, bloom: 0, halo: 0, spikes: 0 };
  scene.add('farStars', { type: 'stars', ...stars, ...points, ...LOOSE });
}

/** Each style, and its share of `any`. */
export const RECIPES: Record<Exclude<Style, 'any'>, [compose: (scene: Scene) => void, weight: number]> = {
  galaxy: [galaxySky, 14],
  nebula: [nebulaSky, 12],
  inside: [insideSky, 20],
  band: [bandSky, 7],
  planet: [planetSky, 15],
  'black-hole': [blackHoleSky, 6],
  remnant: [remnantSky, 9],
  cluster: [clusterSky, 6],
  julia: [juliaSky, 6],
  quiet: [quietSky, 3],
};
