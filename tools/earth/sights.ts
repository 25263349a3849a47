// Which nebulae, clusters and near galaxies are drawn, and how. Their places and sizes come from the catalogue.
import { radians } from '../../src/math/directions';
import type { Vec2 } from '../../src/math/vector';
import type { Cluster, Patch } from '../../src/astronomy/sights';
import { extentsOf, featuresOf, placeOf, rounded, type Feature } from './source';

/** One oval of an object. `size` multiplies the catalogue's, unless `across` is given. `off` is degrees east and north. */
type Part = [kind: Patch['kind'], light: number, shape?: Partial<Patch> & { size?: number; off?: Vec2 }];

// prettier-ignore
export const LOOKS: Record<string, Part[]> = {
  'PGC 17223': [
    ['young', 0.045, { size: 0.95, angle: 170, off: [0, 0.7] }], ['old', 0.17, { across: 4, squash: 0.3, angle: 118 }],
    ['young', 0.1, { across: 5.8, squash: 0.5, angle: 118 }], ['young', 0.07, { across: 2.6, squash: 0.45, angle: 90, off: [0.6, 2.9] }],
    ['young', 0.06, { across: 2.6, squash: 0.4, angle: 10, off: [-2.4, 1.6] }], ['young', 0.08, { across: 2, squash: 0.4, angle: 0, off: [1.4, 0] }],
    ['bright', 0.4, { across: 0.3, off: [-2.65, 3.2] }], ['bright', 0.3, { across: 0.3, off: [-0.15, 1.8] }],
    ['hydrogen', 0.006, { across: 5.5, hollow: 0.55, off: [-0.4, 1.3] }],
  ],
  'NGC 2070': [['bright', 1.6, { across: 0.3 }], ['hydrogen', 0.2, { across: 0.8 }]],
  'NGC 292': [
    ['young', 0.07, { angle: 45, size: 0.95 }], ['young', 0.16, { across: 2.4, squash: 0.42, angle: 40 }],
    ['young', 0.04, { across: 2.2, squash: 0.4, angle: 105, off: [1.4, -0.5] }], ['bright', 0.5, { across: 0.15, off: [0.5, 0.65] }],
  ],
  'NGC 205': [['old', 0.14, { across: 0.25, squash: 0.55, angle: 170 }]],
  'NGC 221': [['old', 0.9, { across: 0.07, squash: 0.8, angle: 170 }]],
  // Orion
  'NGC 1976': [['hydrogen', 0.5, { across: 1, squash: 0.9, off: [-0.03, -0.12] }], ['bright', 2, { across: 0.5 }], ['oxygen', 7, { across: 0.16 }]],
  'NGC 1977': [['reflection', 0.45, { angle: 80, size: 0.7 }]],
  'NGC 2024': [['amber', 0.4, { across: 0.4 }]],
  'IC 434': [['hydrogen', 0.16, { across: 1.4, squash: 0.35, angle: 0, off: [-0.1, -0.1] }]],
  'Sh2 276': [
    ['hydrogen', 0.011, { across: 5, squash: 0.3, angle: 125, off: [3.8, 5.3] }], ['hydrogen', 0.015, { across: 5, squash: 0.3, angle: 160, off: [6.6, 2.3] }],
    ['hydrogen', 0.007, { across: 5, squash: 0.36, angle: 15, off: [7, -1.8] }], ['hydrogen', 0.006, { across: 5.5, squash: 0.3, angle: 60, off: [4.3, -5] }],
  ],
  'Sh2 264': [['hydrogen', 0.006, { hollow: 0.3 }]],
  // From Monoceros to Cassiopeia
  'Sh2 275': [['hydrogen', 0.2, { hollow: 0.55, size: 0.75 }]],
  'NGC 2264': [['hydrogen', 0.04, { across: 1.8 }]],
  'Sh2 296': [['hydrogen', 0.07, { angle: 170, squash: 0.25 }]],
  'IC 443': [['hydrogen', 0.06, { hollow: 0.6 }]],
  'IC 405': [['hydrogen', 0.09]],
  'IC 410': [['hydrogen', 0.1]],
  'M 45': [['reflection', 0.08, { size: 0.9, squash: 0.75, angle: 100 }], ['reflection', 0.15, { across: 0.45, off: [-0.2, -0.2] }]],
  'NGC 1499': [['hydrogen', 0.1, { angle: 120 }]],
  'IC 1848': [['hydrogen', 0.07, { across: 1.7, squash: 0.5, angle: 95, off: [0.4, 0] }]],
  'IC 1805': [['hydrogen', 0.06, { across: 1.7, hollow: 0.55 }]],
  'NGC 281': [['hydrogen', 0.15]],
  // Cepheus and Cygnus
  'NGC 7822': [['hydrogen', 0.06, { across: 1.8 }]],
  'IC 1396': [['hydrogen', 0.045, { across: 2.7, squash: 0.9, hollow: 0.3 }]],
  'NGC 7000': [['hydrogen', 0.19, { angle: 10 }]],
  'IC 5070': [['hydrogen', 0.12]],
  'Sh2 108': [['hydrogen', 0.07, { across: 3.4, squash: 0.7, angle: 140 }]],
  'Sh2 103': [['oxygen', 0.012, { hollow: 0.93, size: 0.85 }], ['hydrogen', 0.016, { hollow: 0.9, size: 0.9 }]],
  // From Serpens to Scorpius
  'NGC 6611': [['bright', 0.35, { across: 0.6, squash: 0.8 }]],
  'NGC 6618': [['bright', 1.1, { size: 0.6, angle: 110 }]],
  'NGC 6514': [['bright', 0.7, { across: 0.25 }], ['reflection', 0.35, { across: 0.25, off: [0, 0.18] }]],
  'M 8': [['hydrogen', 0.5, { angle: 90, size: 0.85 }], ['bright', 1.6, { across: 0.35 }]],
  'NGC 6357': [['hydrogen', 0.12, { across: 0.8 }]],
  'NGC 6334': [['hydrogen', 0.16, { angle: 40 }]],
  'IC 4628': [['hydrogen', 0.16, { across: 1, squash: 0.5, angle: 90 }]],
  'IC 4604': [['reflection', 0.12, { across: 1.3, squash: 0.8 }]],
  'IC 4606': [['amber', 0.1, { across: 1.7, squash: 0.8, off: [0, 0.5] }]],
  'VdB 104': [['hydrogen', 0.05, { across: 1.4 }]],
  'IC 4592': [['reflection', 0.035, { across: 2, squash: 0.5, angle: 120 }]],
  'Sh2 27': [['hydrogen', 0.007, { squash: 0.8, angle: 90 }]],
  // Centaurus, Carina and Vela
  'IC 2944': [['hydrogen', 0.2, { across: 1.1, squash: 0.7, angle: 130 }]],
  'NGC 3576': [['bright', 0.3, { across: 0.4, squash: 0.8 }]],
  'NGC 3372': [['hydrogen', 0.5], ['bright', 1.7, { across: 0.7 }]],
  'RCW 27': [['hydrogen', 0.035]],
};

/** Brighter open clusters are mostly loose groups, whose members the catalogue has. */
const LOOSE = 2;
const FAINTEST = { oc: 6, gc: 7 };

function patchOf(object: Feature, [kind, light, given = {}]: Part): Patch {
  const { size = 1, off: [eastward, northward] = [0, 0], ...shape } = given;
  const [ascension, declination] = object.geometry.coordinates;
  const [length, width] = extentsOf(object);
  const north = declination + northward;
  return {
    at: placeOf([ascension + eastward / Math.cos(radians(north)), north]),
    across: rounded(length * size, 3),
    squash: shape.across ? 1 : rounded(width / length, 2),
    angle: 0,
    kind,
    light,
    hollow: 0,
    ...shape,
  };
}

/** A globular's stars that stay unresolved: a bright core in a wider haze. */
function glowsOf({ at, across, magnitude }: Cluster): Patch[] {
  const light = (0.11 * 10 ** (-0.4 * (magnitude - 4))) / across ** 2;
  const glow = (size: number, share: number): Patch => ({
    at,
    squash: 1,
    angle: 0,
    kind: 'old',
    hollow: 0,
    across: rounded(across * size, 3),
    light: rounded(light * share, 3),
  });
  return [glow(0.6, 0.6), glow(0.2, 5)];
}

export function deepSky(): { objects: Map<string, Feature>; patches: Patch[]; clusters: Cluster[] } {
  const objects = new Map([...featuresOf('dsos.14'), ...featuresOf('dsos.6')].map((each) => [each.id, each]));
  // The short list has the better magnitudes.
  for (const each of featuresOf('dsos.bright')) if (each.properties.type === 'gc') objects.set(each.id, each);
  const clusters = [...objects.values()].flatMap((object): Cluster | [] => {
    const { type, mag } = object.properties;
    const [across] = extentsOf(object);
    const isListed = (type === 'oc' || type === 'gc') && /^(NGC|IC) /.test(object.id) && Number(mag) <= FAINTEST[type];
    if (!(isListed || object.id === 'M 45') || !(across > 0 && across < LOOSE)) return [];
    return { at: placeOf(object.geometry.coordinates), across, magnitude: Number(mag), isGlobular: type === 'gc' };
  });
  const patches = [
    ...Object.entries(LOOKS).flatMap(([id, parts]) => parts.map((part) => patchOf(objects.get(id)!, part))),
    ...clusters.filter(({ isGlobular }) => isGlobular).flatMap(glowsOf),
  ];
  return { objects, patches, clusters };
}
