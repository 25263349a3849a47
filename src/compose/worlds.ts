// The styles whose subject is a body close by.
import type { Vec2 } from '../math/vector';
import { beside, type Dice } from './dice';
import { evenPaint, paint, towards, type Harmony } from './harmony';
import type { LayerOf, Scene } from './scene';
import { addSetting } from './surroundings';

type Planet = LayerOf<'planet'>;
type Kind = NonNullable<Planet['kind']>;

/** Sunlit ground is far brighter than any nebula, so it is pale and grey beside the harmony's own colours. */
function groundColours(kind: Kind, { lead, second, accent, isGiven }: Harmony): Partial<Planet> {
  const air = { airColour: paint(lead, 0.5) };
  if (kind === 'gas-giant') {
    // In the accent, it stands out from the sky behind it.
    const cloud = isGiven ? lead : accent;
    return {
      ...air,
      colour: evenPaint(cloud, 0.16, 0.9),
      lowColour: evenPaint(cloud, 0.48, 0.52),
      accentColour: evenPaint(towards(cloud, second.hue, 30), 0.45, 0.62),
      ringColour: paint(towards(cloud, second.hue, 25), 0.18, 0.8),
    };
  }
  if (!isGiven) return {};
  if (kind === 'lava') return { ...air, lowColour: paint(lead, 0.95) };
  if (kind === 'ocean') {
    return {
      ...air,
      lowColour: paint(lead, 0.85, 0.2),
      colour: paint(second, 0.45, 0.24),
      accentColour: paint(accent, 0.35, 0.55),
    };
  }
  return {
    ...air,
    colour: evenPaint(lead, 0.16, 0.62),
    lowColour: evenPaint(second, 0.24, 0.34),
    accentColour: evenPaint(lead, 0.08, 0.8),
    ringColour: paint(second, 0.2, 0.8),
  };
}

function planet(dice: Dice, harmony: Harmony, kind: Kind, direction: Vec2, size: number): Planet {
  return {
    type: 'planet',
    kind,
    direction,
    size,
    tilt: dice.sign() * dice.whole(7, 24),
    rotation: dice.whole(-35, 35),
    ...groundColours(kind, harmony),
  };
}

function moon({ dice, harmony }: Scene, direction: Vec2, size: number): Planet {
  return { ...planet(dice, harmony, dice.weighted({ rocky: 2, ice: 2, desert: 1 }), direction, size), name: 'Moon' };
}

export function planetSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  const kind = dice.weighted<Kind>({ 'gas-giant': 4, ocean: 2, desert: 1, ice: 1, lava: 1, rocky: 0.5 });
  const hasRings = dice.chance(0.6) && (kind === 'gas-giant' || kind === 'ice');
  const isInOrbit = !hasRings && dice.chance(0.35);
  const size = isInOrbit ? dice.whole(90, 120) : hasRings ? dice.whole(24, 36) : dice.whole(32, 50);
  const direction = isInOrbit ? beside(focus, 0.5 * size, dice.whole(-125, -55)) : focus;
  const width = hasRings ? 2.4 * size : size;
  scene.claim(direction, width);

  // From over a shoulder, so that the day side and the relief along the terminator both show.
  const sunBearing = dice.pick([0, 180]) + dice.whole(-25, 25);
  const sunSize = dice.pick([1, 1.5, 2, 8, 14]);
  const sunDirection = scene.claim(beside(direction, dice.whole(90, 128), sunBearing), 4 * sunSize);
  const tint = harmony.isGiven && sunSize > 2 ? { tint: paint(harmony.lead, 0.3), temperature: 7500 } : {};
  scene.add('bodies', {
    type: 'sun',
    direction: sunDirection,
    size: sunSize,
    temperature: 100 * dice.whole(50, 80),
    ...tint,
  });

  const moonBearing = isInOrbit ? dice.whole(65, 115) : dice.pick([25, 155, -25, -155]) + dice.whole(-15, 15);
  scene.add(
    'bodies',
    moon(scene, beside(direction, 0.5 * width + dice.whole(6, 16), moonBearing), dice.amount(2.5, 6)),
  );
  scene.add('bodies', {
    ...planet(dice, harmony, kind, direction, size),
    ...(hasRings && { rings: dice.amount(0.6, 1.3), ringWidth: dice.amount(0.6, 1.2) }),
    ...(kind === 'ocean' && { cityLights: dice.pick([0, 1]) }),
  });
  const farSize = dice.whole(6, 14);
  scene.add('bodies', moon(scene, scene.vacancy(farSize), farSize));
  addSetting(scene, { haze: 3, band: 2, cloud: 2, void: 1 }, 0.35);
}

export function blackHoleSky(scene: Scene): void {
  const { dice, harmony, focus } = scene;
  const golden = { temperature: 100 * dice.whole(26, 36) };
  // In the accent, it stands out from the sky behind it.
  const tinted = { temperature: 5500, tint: paint(harmony.isGiven ? harmony.lead : harmony.accent, 0.6) };
  const isTinted = dice.chance(0.5);
  scene.claim(focus, 60);
  scene.add('bodies', {
    type: 'black-hole',
    direction: focus,
    size: dice.whole(10, 19),
    discRadius: dice.whole(9, 14),
    tilt: dice.sign() * dice.whole(3, 14),
    rotation: dice.whole(-35, 35),
    ...(harmony.isGiven || isTinted ? tinted : golden),
  });
  addSetting(scene, { haze: 2, band: 2, cloud: 1.5, void: 1 }, 0.4);
}
