// What lies round a sky's subject, so that every direction has something to show.
import type { Vec2 } from '../math/vector';
import { beside } from './dice';
import { deepened, evenPaint, swapped, towards, type Harmony, type Tint } from './harmony';
import type { LayerOf, Scene } from './scene';
import { galaxy, globular, inside, LOOSE, nebula, shell, starCloudColours, youngStars } from './sights';

export interface Plane {
  direction: Vec2;
  rotation: number;
}

/** `value` is the colour's own, on screen: 0.06 is nearly black, and 0.2 a deep colour. */
export function addBackdrop(scene: Scene, value: number, cirrus: number, far = scene.harmony.second): void {
  const { dice, harmony, focus } = scene;
  const [lead, second] = [harmony.lead, far].map((tint) => deepened(tint, harmony));
  scene.add('backdrop', {
    type: 'backdrop',
    direction: beside(focus, dice.whole(10, 70), dice.whole(0, 360)),
    colour: evenPaint(lead, 0.72, value),
    farColour: evenPaint(second, 0.65, 0.65 * value),
    spread: dice.whole(215, 270),
    cirrus,
    cover: dice.amount(0.42, 0.62),
    detail: dice.amount(0.8, 1.5),
    rotation: dice.whole(-90, 90),
  });
}

/** Without a plane, the stars lie nearly evenly. */
export function addStars(scene: Scene, brightness: number, plane?: Plane): void {
  const { dice } = scene;
  const lie = plane ?? { direction: beside(scene.focus, 120, dice.whole(0, 360)), rotation: dice.whole(-90, 90) };
  scene.add('farStars', {
    type: 'stars',
    name: 'Far stars',
    ...lie,
    count: 1000 * dice.whole(120, 220),
    brightest: 2,
    brightness,
    concentration: plane ? 0.6 : dice.amount(0, 0.15),
    openClusters: plane ? 20 : 6,
    globularClusters: plane ? 5 : 2,
  });
  scene.add('nearStars', {
    type: 'stars',
    name: 'Near stars',
    count: 900,
    brightest: -0.5,
    brightness,
    ...LOOSE,
  });
}

export function addBand(scene: Scene, plane: Plane, brightness: number, options: Partial<LayerOf<'band'>> = {}): void {
  const { dice } = scene;
  scene.claim(plane.direction, 70);
  scene.add('band', {
    type: 'band',
    ...plane,
    brightness,
    width: dice.whole(15, 28),
    dust: dice.amount(0.8, 1.3),
    reddening: scene.harmony.isGiven ? 0.1 : 0.35,
    ...starCloudColours(scene.harmony),
    ...options,
  });
}

export function addDeepField(scene: Scene): void {
  const { dice } = scene;
  scene.add('galaxies', { type: 'deep-field', count: 100 * dice.whole(8, 25), size: dice.amount(1.2, 2.4) });
}

const SIGHTS = {
  nebula(scene: Scene): void {
    const { dice, harmony } = scene;
    const size = dice.whole(55, 120);
    const colours = scene.count('nebula') % 2 ? swapped(harmony) : harmony;
    scene.add('gas', { ...nebula(dice, colours, scene.vacancy(size), size), brightness: dice.amount(0.22, 0.5) });
  },
  galaxy(scene: Scene): void {
    const size = scene.dice.whole(14, 34);
    scene.add('galaxies', galaxy(scene.dice, scene.harmony, scene.vacancy(size), size));
  },
  shell(scene: Scene): void {
    const size = scene.dice.whole(22, 48);
    scene.add('gas', { ...shell(scene.dice, scene.harmony, scene.vacancy(size), size), brightness: 0.5 });
  },
  cluster(scene: Scene): void {
    const { dice, harmony } = scene;
    const size = dice.whole(8, 16);
    const direction = scene.vacancy(size);
    if (dice.chance(0.5)) scene.add('gas', ...globular(dice, harmony, direction, size));
    else scene.add('gas', youngStars(direction, size, 120, 1));
  },
};

type Sights = Partial<Record<keyof typeof SIGHTS, number>>;

/** Lesser sights in the emptiest parts of the sky, as often as their weights say. Only nebulae are likely to come twice. */
export function addSights(scene: Scene, count: number, weights: Sights): void {
  const left = { ...weights };
  for (let i = 0; i < count; i++) {
    const name = scene.dice.weighted(left);
    SIGHTS[name](scene);
    left[name]! *= name === 'nebula' ? 0.7 : 0.15;
  }
}

/** The backdrop's far colour. Given colours would blend into hues that nobody asked for, so it stays near the lead. */
const behindSights = ({ lead, second, isGiven }: Harmony): Tint => (isGiven ? towards(lead, second.hue, 15) : second);

const SETTINGS = {
  /** Nearly black, between the galaxies. */
  void(scene: Scene, stars: number): void {
    const { dice } = scene;
    addBackdrop(scene, dice.between(0.03, 0.055), dice.amount(0.15, 0.35), behindSights(scene.harmony));
    addDeepField(scene);
    addStars(scene, 0.8 * stars);
    addSights(scene, 4, { galaxy: 3, nebula: 2, shell: 1, cluster: 1 });
  },
  /** A deep colour, with cirrus. */
  haze(scene: Scene, stars: number): void {
    const { dice } = scene;
    addBackdrop(scene, dice.between(0.08, 0.14), dice.amount(0.7, 1.25), behindSights(scene.harmony));
    addStars(scene, stars);
    addSights(scene, 4, { nebula: 4, galaxy: 1, shell: 1, cluster: 1 });
  },
  band(scene: Scene, stars: number): void {
    const { dice, focus } = scene;
    const side = dice.sign();
    const plane: Plane = {
      direction: [focus[0] + side * dice.whole(90, 150), dice.whole(-20, 25)],
      rotation: side * dice.whole(35, 110),
    };
    addBackdrop(scene, dice.between(0.02, 0.07), 0);
    addBand(scene, plane, dice.amount(0.4, 0.75));
    addStars(scene, stars, plane);
    addSights(scene, 4, { nebula: 3, galaxy: 1.5, shell: 1, cluster: 1 });
  },
  /** Within a dim, open nebula, whose heart is off to one side. */
  cloud(scene: Scene, stars: number): void {
    const { dice, harmony, focus } = scene;
    const heart = beside(focus, dice.whole(38, 60), dice.pick([0, 180]) + dice.whole(-30, 30));
    scene.add('gas', {
      ...inside(dice, harmony, heart),
      brightness: dice.amount(0.35, 0.55),
      cover: dice.amount(0.15, 0.4),
    });
    addStars(scene, stars);
  },
};

/** Picks a setting by these weights. `stars` is their brightness. */
export function addSetting(scene: Scene, weights: Partial<Record<keyof typeof SETTINGS, number>>, stars = 0.6): void {
  SETTINGS[scene.dice.weighted(weights)](scene, stars);
}
