// The real sky's data as modules, by name. An app downloads each only with a layer or a call that needs it.
import type { Vec2 } from '../../src/math/vector';
import { maps } from './map';
import { allNamed } from './names';
import { deepSky } from './sights';
import { featuresOf, placeOf } from './source';
import { packedStars } from './stars';

const TYPES = `import type { Vec2 } from '../../math/vector';
import type { StarRow } from '../../astronomy/packing';
import type { Cluster, Named, Patch } from '../../astronomy/sights';
`;

const moduleOf = (...constants: [name: string, type: string, value: unknown][]): string =>
  TYPES +
  constants.map(([name, type, value]) => `export const ${name}: ${type} = ${JSON.stringify(value)};\n`).join('');

export function earthFiles(): Record<string, string> {
  const { packed, movers } = packedStars();
  const { levels, clouds } = maps();
  const { objects, patches, clusters } = deepSky();
  const lines = featuresOf<Vec2[][]>('constellations.lines').flatMap(({ geometry }) =>
    geometry.coordinates.map((line) => line.map((place) => placeOf(place, 2))),
  );
  return {
    'earth/stars': moduleOf(['packed', 'string', packed], ['movers', '[StarRow, Vec2][]', movers]),
    'earth/lines': moduleOf(['lines', 'Vec2[][]', lines]),
    'earth/milky-way': moduleOf(
      ['levels', 'string', levels],
      ['clouds', 'string', clouds],
      ['patches', 'Patch[]', patches],
      ['clusters', 'Cluster[]', clusters],
    ),
    'earth/names': moduleOf(['named', 'Named[]', allNamed(objects)]),
  };
}
