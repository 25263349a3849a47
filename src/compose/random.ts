import type { Seed } from '../math/hash';
import type { Vec2 } from '../math/vector';
import { seed as seedSchema } from '../schema/parts';
import { validate } from '../schema/validate';
import { beside, Dice } from './dice';
import type { ParsedSky, SkyDocument } from '../layers';
import { PALETTES, type Palette } from './palettes';
import { checkSky } from '../layers/parse';
import { cluster, stack } from './presets/stack';

type LayerInput = SkyDocument['layers'][number];
type NebulaInput = Extract<LayerInput, { type: 'nebula' }>;

interface Plane {
  direction: Vec2;
  rotation: number;
}

class Composer extends Dice {
  readonly palette: Palette;

  constructor(seed: Seed) {
    super(seed, 'composition');
    this.palette = this.pick(PALETTES);
  }

  galaxy(direction: Vec2, size: number): LayerInput {
    const kind = this.pick([
      'grand-design',
      'grand-design',
      'grand-design',
      'grand-design',
      'flocculent',
      'flocculent',
      'edge-on',
    ] as const);
    return {
      type: 'galaxy',
      kind,
      direction,
      size: Math.round(size * (kind === 'edge-on' ? 1.3 : 1)),
      inclination: kind === 'edge-on' ? this.whole(84, 89) : this.whole(15, 72),
      rotation: this.whole(-50, 50),
      arms: kind === 'flocculent' ? this.whole(4, 6) : this.pick([2, 2, 2, 3, 4]),
      winding: this.amount(0.25, 0.85),
      clockwise: this.chance(0.5),
      bulge: this.amount(0.6, 1.8),
      dust: this.amount(0.8, 1.4),
      knots: this.amount(0.6, 1.6),
      ...this.palette.stars,
    };
  }

  nebula(direction: Vec2, size: number, brightness: number): NebulaInput {
    return {
      type: 'nebula',
      direction,
      size,
      brightness,
      rotation: this.whole(-40, 40),
      stretch: this.amount(1.2, 2.1),
      detail: this.amount(0.9, 1.45),
      swirl: this.amount(0.3, 0.55),
      dust: this.amount(0.8, 1.3),
      ...this.palette.nebula,
    };
  }
}

/** What a composition puts beyond the Milky Way and within it. */
interface Scene {
  plane: Plane;
  bandBrightness: number;
  beyond: LayerInput[];
  within: LayerInput[];
}

/** A great galaxy in dark sky, with the Milky Way well off to one side. */
function galaxyScene(compose: Composer, focus: Vec2): Scene {
  const size = compose.whole(64, 88);
  const side = compose.sign();
  const plane: Plane = {
    direction: [focus[0] + side * compose.whole(85, 130), compose.whole(0, 25)],
    rotation: side * compose.whole(55, 100),
  };
  const companion: LayerInput = {
    type: 'galaxy',
    kind: compose.pick(['elliptical', 'elliptical', 'irregular', 'edge-on'] as const),
    direction: beside(focus, 0.55 * size, compose.whole(-30, 30) + compose.pick([0, 180])),
    size: compose.whole(7, 14),
    rotation: compose.whole(-90, 90),
    ...compose.palette.stars,
  };
  return {
    plane,
    bandBrightness: compose.amount(0.45, 0.7),
    beyond: [...(compose.chance(0.7) ? [companion] : []), compose.galaxy(focus, size)],
    within: [
      compose.nebula(beside(plane.direction, side * compose.whole(60, 90), plane.rotation), compose.whole(30, 50), 0.7),
    ],
  };
}

/** A nebula close by, on a faint stretch of the Milky Way. */
function nebulaScene(compose: Composer, focus: Vec2): Scene {
  const side = compose.sign();
  const main = compose.nebula(focus, compose.whole(70, 105), compose.amount(0.6, 0.9));
  const along = main.rotation! + compose.whole(-35, 35) + compose.pick([0, 180]);
  const outlier = compose.nebula(
    beside(focus, 0.48 * main.size!, along),
    compose.whole(28, 48),
    compose.amount(0.35, 0.7),
  );
  const plane: Plane = {
    direction: [focus[0] + side * compose.whole(100, 150), compose.whole(-10, 20)],
    rotation: -side * compose.whole(10, 45),
  };
  return {
    plane,
    bandBrightness: compose.amount(0.4, 0.65),
    beyond: [compose.galaxy([focus[0] - side * compose.whole(85, 120), compose.whole(35, 60)], compose.whole(18, 30))],
    within: [outlier, main, cluster(focus, compose.whole(20, 36), compose.amount(-1, 0.5))],
  };
}

/** The Milky Way's bulge, with a small nebula and a dark cloud near it. */
function bandScene(compose: Composer, focus: Vec2): Scene {
  const side = compose.sign();
  const plane: Plane = { direction: focus, rotation: side * compose.whole(15, 55) };
  const nursery = beside(focus, compose.whole(22, 36), plane.rotation + compose.whole(-15, 15));
  const cloud: LayerInput = {
    type: 'nebula',
    kind: 'dark',
    direction: beside(focus, 30, plane.rotation + 165),
    size: 30,
    stretch: 2.2,
    rotation: plane.rotation + 20,
  };
  return {
    plane,
    bandBrightness: compose.amount(1, 1.35),
    beyond: [compose.galaxy([focus[0] - side * compose.whole(80, 130), compose.whole(30, 55)], compose.whole(20, 34))],
    within: [cloud, { ...compose.nebula(nursery, compose.whole(9, 16), 1.2), dust: 0.15, rotation: plane.rotation }],
  };
}

const SCENES = [galaxyScene, galaxyScene, nebulaScene, nebulaScene, bandScene];

/**
 * Composes a sky from a seed: one focal point ahead (towards −Z, a little above the horizon), lesser sights around the
 * sphere in the same palette, and dark space between them.
 */
export function randomSky(seed: Seed): ParsedSky {
  const compose = new Composer(validate(seedSchema(), seed, 'seed'));
  const { palette } = compose;
  const focus: Vec2 = [compose.whole(-12, 12), compose.whole(16, 25)];
  const { plane, bandBrightness, beyond, within } = compose.pick(SCENES)(compose, focus);
  const layers = stack({
    plane,
    band: {
      brightness: bandBrightness,
      width: compose.whole(18, 26),
      dust: compose.amount(0.8, 1.3),
      ...palette.stars,
    },
    beyond: [{ type: 'deep-field', count: compose.whole(300, 800) }, ...beyond],
    within,
    near: { spikes: compose.pick([0, 0.7, 1]) },
  });
  return checkSky({ version: 1, seed, layers });
}
