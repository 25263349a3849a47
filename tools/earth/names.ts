// What `locate` knows by name.
import { angleBetween, degrees, toAngles } from '../../src/math/directions';
import { add, normalize, type Vec2 } from '../../src/math/vector';
import { GALACTIC_CENTRE, vectorAt } from '../../src/astronomy/axes';
import { GREEK, type Named } from '../../src/astronomy/sights';
import { LOOKS } from './sights';
import { extentsOf, featuresOf, placeOf, readData, rounded, type Feature } from './source';
import { MOTIONS } from './stars';

/** Stars to this magnitude are also known by their Bayer letters. */
const LETTERED = 3.5;

/** Other names that people use, by the catalogue's. */
const ALIASES: Record<string, string[]> = {
  Polaris: ['North Star', 'Pole Star'],
  Scorpius: ['Scorpio'],
  Capricornus: ['Capricorn'],
  'Ursa Major': ['Great Bear'],
  'Ursa Minor': ['Little Bear'],
  Crux: ['Southern Cross'],
  'Big Dipper': ['Plough'],
  Belt: ["Orion's Belt"],
  'Corona Austrina': ['Corona Australis'],
  'Serpens Caput': ['Serpens'],
  'Large Magellanic Cloud': ['LMC'],
  'Small Magellanic Cloud': ['SMC'],
  'Coalsack Nebula': ['Coalsack'],
  'η Car Nebula': ['Carina Nebula', 'Eta Carinae'],
  'ω Cen Cluster': ['Omega Centauri'],
  '47 Tuc': ['47 Tucanae'],
  Pleiades: ['Seven Sisters'],
};
const ASTERISMS = [
  'Big Dipper',
  'Little Dipper',
  'Belt',
  'Summer Triangle',
  'Winter Triangle',
  'Teapot',
  'Pegasus Square',
];
const OTHER_OBJECTS = ['C 99', 'C 41', 'NGC 104', 'NGC 5139', 'NGC 869', 'NGC 4755', 'IC 2602', 'NGC 224', 'NGC 598'];

function namesOf(...given: (string | false | undefined)[]): string[] {
  const names = given.flatMap((name) => (name ? name.replace(/\s/g, ' ') : []));
  return [...new Set([...names, ...names.flatMap((name) => ALIASES[name] ?? [])])];
}

/** The middle of a figure, and the width of the circle round that which holds it. */
function spanOf(lines: Vec2[][]): Pick<Named, 'at' | 'across'> {
  const points = lines.flat().map((place) => vectorAt(...place));
  let middle = normalize(points.reduce(add));
  const furthest = (): typeof middle =>
    points.reduce((a, b) => (angleBetween(b, middle) > angleBetween(a, middle) ? b : a));
  // Ever smaller steps towards the furthest star end at the centre of the smallest circle.
  for (let step = 2; step < 300; step++) {
    const target = furthest();
    middle = normalize(middle.map((own, axis) => own + (target[axis] - own) / step) as typeof middle);
  }
  const [azimuth, declination] = toAngles(middle);
  return {
    at: placeOf([90 - azimuth, declination], 2),
    across: rounded(2 * degrees(angleBetween(furthest(), middle)), 1),
  };
}

function namedStars(genitives: Map<string, string>): Named[] {
  const labels = readData<Record<string, Record<string, string>>>('starnames');
  const stars = featuresOf('stars.8').toSorted((a, b) => Number(a.properties.mag) - Number(b.properties.mag));
  return stars.flatMap(({ id, geometry, properties }): Named | [] => {
    const { name, bayer = '', c } = labels[id] ?? {};
    const magnitude = Number(properties.mag);
    const letter = magnitude <= LETTERED && GREEK[bayer.charCodeAt(0) - 'α'.charCodeAt(0)];
    const names = namesOf(name, letter && `${letter} ${genitives.get(c)}`, letter && `${letter} ${c}`);
    return names.length
      ? { names, kind: 'star', at: placeOf(geometry.coordinates, 4), magnitude, motion: MOTIONS[id] }
      : [];
  });
}

function namedObjects(objects: Map<string, Feature>): Named[] {
  const labels = readData<Record<string, { name: string }>>('dsonames');
  const labelOf = (id: string): string | undefined => (labels[id] ?? labels[id.replace(' ', '')])?.name;
  const named = (object: Feature, ...names: (string | undefined)[]): Named => ({
    names: namesOf(...names),
    kind: 'deep-sky',
    at: placeOf(object.geometry.coordinates),
    across: extentsOf(object)[0] || undefined,
  });
  const messier = featuresOf('messier');
  const isMessier = (id: string): boolean =>
    messier.some((each) => each.properties.desig === id || each.id === id.replace(' ', ''));
  return [
    ...messier.map((each) => {
      const { desig, alt } = each.properties;
      return named(each, labelOf(each.id) ?? labelOf(desig) ?? (alt || undefined), each.id, desig);
    }),
    ...[...Object.keys(LOOKS), ...OTHER_OBJECTS]
      .filter((id) => !isMessier(id))
      .map((id) => named(objects.get(id)!, labelOf(id), id)),
    { names: ['Galactic Centre', 'Milky Way'], kind: 'deep-sky', at: GALACTIC_CENTRE },
  ];
}

/** Where two have one name, the first keeps it. */
export function allNamed(objects: Map<string, Feature>): Named[] {
  const figures = featuresOf<Vec2[][]>('constellations.lines');
  const constellations = featuresOf('constellations');
  const taken = new Set<string>();
  function claim(name: string): boolean {
    const key = name.toLowerCase().replaceAll(' ', '');
    const isFree = !taken.has(key);
    taken.add(key);
    return isFree;
  }
  const all: Named[] = [
    ...constellations.map(({ id, properties }, i): Named => {
      if (figures[i].id !== id) throw new Error(`the lines of ${id} are not where its name is`);
      return { names: namesOf(properties.name, id), kind: 'constellation', ...spanOf(figures[i].geometry.coordinates) };
    }),
    ...featuresOf<Vec2[][]>('asterisms')
      .filter(({ properties }) => ASTERISMS.includes(properties.n))
      .map(({ properties, geometry }): Named => ({
        names: namesOf(properties.n),
        kind: 'asterism',
        ...spanOf(geometry.coordinates),
      })),
    ...namedStars(new Map(constellations.map(({ id, properties }) => [id, properties.gen]))),
    ...namedObjects(objects),
  ];
  return all.map((each) => ({ ...each, names: each.names.filter(claim) })).filter(({ names }) => names.length);
}
