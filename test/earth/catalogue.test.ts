// Star lists as people save them. Positions and magnitudes here are made up, or rounded from common knowledge.
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { InputError } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { readCatalogue } from '../../src/astronomy/catalogue';
import { readCatalogueFile } from '../../src/astronomy/catalogue/file';
import { packStars, unpackStars } from '../../src/astronomy/packing';
import { EQUATORIAL } from './support';

const lines = (...rows) => rows.flat().join('\n');
const starsIn = (given) => unpackStars(readCatalogue(given).packed);
const kept = (stars) => unpackStars(packStars(stars));

/** 6h 45m and −16° 42′; 18h 37m and +38° 47′ 30″; 5h 32m and −0° 18′. */
const STARS = [
  [101.25, -16.7, -1.46, 0],
  [279.25, 38 + 47.5 / 60, 0.03, 1.2],
  [83, -0.3, 2.23, -0.2],
];
const ROWS = ['101.25,-16.7,-1.46,0', '279.25,38.79167,0.03,1.2', '83,-0.3,2.23,-0.2'];
const ORION = [
  [78.63, -8.2, 0.13, 0],
  [88.79, 7.41, 0.42, 1.85],
  [81.28, 6.35, 1.64, -0.2],
  [84.05, -1.2, 1.69, -0.2],
  [86.94, -9.67, 2.09, -0.2],
];
const orionIn = (east, north = 1) => ORION.map(([ra, dec, ...rest]) => [ra / east, dec / north, ...rest].join());
const RADIAN = 180 / Math.PI;

const vizier = (divider) =>
  lines(
    '#\n#   VizieR Astronomical Server\n#INFO\tqueryParameters=4\t"unclosed\n\n#RESOURCE=yCat_0\n#Table\tX_1_main:',
    '#Column\t_RAJ2000\t(F10.6)\tRight ascension (FK5, Equinox=J2000.0)\t[ucd=pos.eq.ra]',
    [
      '_RAJ2000,_DEJ2000,Name,RA1950,DE1950,v,Vmag,e_Vmag,B-V',
      'deg,deg, ,"h:m:s","d:m:s",km/s,mag,mag,mag',
      '----------,----------,------,--------,------,---,-----,----,-----',
      '101.250000,-16.700000,alf X ,06 42 48,-16 39, -8,-1.46,0.01, 0.00',
      '279.250000,+38.791667,      ,18 35 18,+38 45,-14, 0.03,    , 1.20',
      '010.000000,+10.000000,nova  ,00 37 24,+09 44,   ,     ,    ,     ',
      '083.000000,-00.300000,del Y ,05 29 27,-00 20, 16, 2.23,0.01,-0.20',
    ].map((row) => row.replaceAll(',', divider)),
    '\n#END#',
  );

test.each(
  Object.entries({
    'VizieR with tabs': vizier('\t'),
    'VizieR with semicolons': vizier(';'),
    'VizieR with bars': vizier('|'),
    "VizieR's Hipparcos, which lacks some decimal positions": lines(
      'HIP;RAhms;DEdms;Vmag;RAICRS;DEICRS;B-V\n;;;mag;deg;deg;mag\n---;---;---;---;---;---;---',
      '1;06 45 00.00;-16 42 00.0;-1.46;101.25;-16.7;0.000\n2;18 37 00.00;+38 47 30.0; 0.03;  ;  ;1.200',
      '3;05 32 00.00;-00 18 00.0; 2.23;  ;  ;-0.200',
    ),
    "Yale's split columns": lines(
      'HR,RAh1900,RAm1900,DE-1900,DEd1900,RAh,RAm,RAs,DE-,DEd,DEm,DEs,Vmag,B-V',
      '1,06,40,-,16,06,45,00.0,-,16,42,00,-1.46,0\n2,18,33,+,38,18,37,00.0,+,38,47,30,0.03,1.2',
      '3,,,,,,,,,,,,,\n4,5,26,-,0,5,32,0,-,0,18,0,2.23,-0.2',
    ),
    'HYG, with the Sun and a row with no radians': lines(
      '"id","proper","ra","dec","rv","mag","absmag","ci","rarad","decrad"',
      '0,Sol,0,0,0,-26.7,4.85,0.656,0,0\n1,A,6.75,-16.7,-9,-1.46,1.4,0,1.76714587,-0.29146999',
      '2,,18.616667,38.79167,0,0.03,0.6,1.2,,\n3,"",5.533333,-0.3,16,2.23,-5,-0.2,1.44862328,-0.00523599',
    ),
    "astropy's ECSV": lines(
      '# %ECSV 1.0\n# ---\n# datatype:\n# - {name: ra, unit: deg, datatype: float64}\nname note ra dec Vmag B-V',
      ROWS.map((row) => `"a star" "" ${row.replaceAll(',', ' ')}`),
    ),
    "NumPy's header, in another order": lines(
      '# dec ra (deg) bv mag',
      STARS.map(([ra, dec, mag, bv]) => [dec, ra, bv, mag].map((value) => value.toExponential(8)).join(' ')),
    ),
    'a remark that mentions the columns': lines('# sorted by dec, then by ra and mag', ROWS),
    'a comment that names only the first columns': lines('# ra dec mag', ROWS),
    'a title and no header': lines('My stars', ROWS),
    'a title that names the angles': lines('Stars by RA and Dec, with mag', '', 'ra,dec,mag,bv', ROWS),
    'a Markdown table': lines(
      '| RA | Dec | V | B−V |\n|---|:-:|--:|---|',
      ROWS.map((row) => `| ${row.replaceAll(',', ' | ')} |`),
    ),
    "a spreadsheet's wrapped headings, footer and second page": lines(
      'sep=,\n"Right\nascension","Dec\n(deg)",Apparent magnitude,Colour index (B–V)',
      ROWS[0],
      ',,,\n"Right\nascension","Dec\n(deg)",Apparent magnitude,Colour index (B–V)',
      ROWS.slice(1),
      'From my notes,,,',
    ),
    'marks for hours and degrees, and a true minus': lines(
      "ra;dec;mag;bv\n06h 45m 00s;−16° 42′ 00″;−1.46;0\n18ʰ37ᵐ;+38d47m30s;0.03;1.2\n83°;−00° 18.0';2.23;−0.2",
    ),
    'a name that begins with #, and a star commented out': lines(
      `name,ra,dec,mag,bv\n#1 A,${ROWS[0]}\n#B,1,2,3,0\nC,${ROWS[1]}\n#N/A,${ROWS[2]}`,
    ),
    'a numbered star commented out': lines(
      '#,ra,dec,mag,bv\n#7,1,2,3,0',
      ROWS.map((row, i) => `${i},${row}`),
    ),
    'a name in another code page': new TextDecoder().decode(
      Buffer.from(
        lines(
          'Nom de l’étoile,ra,dec,mag,bv',
          ROWS.map((row) => `Bételgeusé,${row}`),
        ),
        'latin1',
      ),
    ),
    'a velocity and an absolute magnitude first': lines(
      'v (km/s),Mag (abs),ra,dec,Mag (app),bv',
      ROWS.map((row) => `5.5,-5,${row}`),
    ),
    'two magnitudes in place of a colour': lines(
      'ra,dec,Vmag,Bmag',
      STARS.map(([ra, dec, mag, bv]) => [ra, dec, mag, mag + bv].join()),
    ),
    'objects, of which the first has no colour': [
      { RA: 5, Dec: 5, Vmag: null },
      ...STARS.map(([RA, Dec, Vmag, colour]) => ({ RA, Dec, Vmag, 'B-V': colour })),
    ],
  }),
)('%s', (_, given) => {
  expect(starsIn(given)).toEqual(kept(STARS));
  expect(readCatalogue(given).warnings).toEqual([]);
});

test('one list comes back the same from any ordinary way of writing it', () => {
  const pad = (number) => String(number).padStart(2, '0');
  /** Angles are whole steps of 30″, which every form here writes exactly enough. */
  const sexagesimal = (seconds, marks, sign = '') =>
    sign +
    [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
      .map((part, i) => pad(part) + marks[i])
      .join('')
      .trim();
  const inParts = (marks) => (arcseconds) => sexagesimal(Math.abs(arcseconds), marks, arcseconds < 0 ? '-' : '+');
  const decimal = (arcsecondsInUnit) => (arcseconds) => (arcseconds / arcsecondsInUnit).toFixed(8);
  const ascensions = [
    ['', decimal(3600)],
    ['deg', decimal(3600)],
    ['hours', decimal(54_000)],
    ['h', decimal(54_000)],
    ['rad', decimal(3600 * RADIAN)],
    ...[
      ['h:m:s', [' ', ' ', '']],
      ['', [':', ':', '']],
      ['', ['h ', 'm ', 's']],
    ].map(([unit, marks]) => [unit, (arcseconds) => sexagesimal(arcseconds / 15, marks)]),
  ];
  const declinations = [
    ['', decimal(3600)],
    ['degrees', decimal(3600)],
    ['radians', decimal(3600 * RADIAN)],
    ['d:m:s', inParts([' ', ' ', ''])],
    ['', inParts(['° ', "' ", '"'])],
  ];
  const steps = (min, max) => fc.integer({ min: min * 120 + 1, max: max * 120 - 1 }).map((step) => 30 * step);
  const star = (east, north) =>
    fc.record({
      ra: east,
      dec: north,
      mag: fc.integer({ min: -150, max: 1500 }).map((each) => each / 100),
      bv: fc.option(fc.integer({ min: -6, max: 40 }).map((each) => each / 20)),
      name: fc.constantFrom('Vega', '', 'α Cen', '61 Cyg', 'a, b; c', 'the "Dog"', 'two\n# lines', 'x|y'),
    });
  // The first star is far enough from the equinox to leave no doubt of an unstated unit.
  const list = fc.tuple(star(steps(30, 360), steps(5, 90)), fc.array(star(steps(0, 360), steps(-90, 90))));
  const habits = fc.record({
    order: fc.shuffledSubarray(['name', 'ra', 'dec', 'mag', 'bv'], { minLength: 5 }),
    titles: fc.constantFrom(
      { name: 'name', ra: 'ra', dec: 'dec', mag: 'mag', bv: 'bv' },
      { name: 'Star', ra: 'Right Ascension', dec: 'Declination', mag: 'Magnitude', bv: 'B−V' },
      { name: 'ID', ra: '_RAJ2000', dec: '_DEJ2000', mag: 'Vmag', bv: 'B-V' },
    ),
    ascension: fc.constantFrom(...ascensions),
    declination: fc.constantFrom(...declinations),
    unitsAs: fc.constantFrom(' ($)', ' [$]', 'row'),
    divider: fc.constantFrom(',', ';', '\t', '|', ', '),
    point: fc.constantFrom('.', ','),
    minus: fc.constantFrom('-', '−'),
    blank: fc.constantFrom('', 'NaN', 'null', '--'),
    quotesAll: fc.boolean(),
    above: fc.subarray(['sep=,', 'Bright stars, 2027', '', '# a "remark; or two', ',,,,']),
    hasRule: fc.boolean(),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    start: fc.constantFrom('', '\uFEFF'),
    end: fc.constantFrom('', '\n', '\n\n'),
  });
  function written(stars, { order, titles, ascension, declination, unitsAs, divider, point, minus, ...rest }) {
    const units = { ra: ascension[0], dec: declination[0], mag: 'mag' };
    const quoted = (cell) =>
      rest.quotesAll || /["\n]/.test(cell) || cell.includes(divider[0]) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const row = (cellOf) => order.map((key) => quoted(cellOf(key) ?? '')).join(divider);
    const number = (value) => String(value).replace('.', point).replace('-', minus);
    const body = stars.map(({ ra, dec, mag, bv, name }) => {
      const numbers = { ra: ascension[1](ra), dec: declination[1](dec), mag, bv };
      return row((key) => (key === 'name' ? name : numbers[key] === null ? rest.blank : number(numbers[key])));
    });
    const header =
      unitsAs === 'row'
        ? [row((key) => titles[key]), row((key) => units[key])]
        : row((key) => titles[key] + (units[key] ? unitsAs.replace('$', units[key]) : ''));
    const text = lines(rest.above, header, rest.hasRule ? row(() => '---') : [], body) + rest.end;
    return rest.start + text.replaceAll('\n', rest.lineEnd);
  }
  const holds = ([first, others], habit) => {
    const stars = [first, ...others];
    const expected = stars.map(({ ra, dec, mag, bv }) => [ra / 3600, dec / 3600, mag, bv ?? 0.6]);
    expect(starsIn(written(stars, habit))).toEqual(kept(expected));
  };
  fc.assert(fc.property(list, habits, holds), { seed: 26, numRuns: 600 });
});

describe('a small patch of sky', () => {
  test.each([
    ['RA (hours),Dec (deg),mag,bv', orionIn(15)],
    ['ra_h,dec,mag,bv', orionIn(15)],
    ['ra (rad),dec (rad),mag,bv', orionIn(RADIAN, RADIAN)],
    ['ra,dec,mag,ci,spect', orionIn(15)],
  ])('takes the unit of %s', (header, rows) => expect(starsIn(lines(header, rows))).toEqual(kept(ORION)));

  test.each([
    ['ra,dec,mag,bv', orionIn(15), /in hours, such as "5.242" in "ra"; state the unit/],
    ['', orionIn(15), /in hours, such as "5.242" in column 1; state the unit/],
    ['ra,dec,mag,bv', orionIn(RADIAN, RADIAN), /in radians, .* as "ra \(rad\)"/],
    ['ra (rad),dec,mag,bv', orionIn(RADIAN, RADIAN), /in radians, .* in "dec"/],
    ['RAJ2000,DEJ2000,Vmag', ['1,-60,3', '6,-2,3', '9,3,3', '12,0,3', '14,50,3'], /in hours, .* in "RAJ2000"/],
    ['ra,dec,mag', ['0.5,1,3', '6,-2,3', '12,3,3', '18,0,3', '23.5,2,3'], /in hours/],
  ])('under %j is refused where its shape casts doubt', (header, rows, message) =>
    expect(() => readCatalogue(lines(header, rows))).toThrow(message),
  );

  test('that is truly near 0h stays in degrees, with a warning unless its header settles it', () => {
    const patch = ORION.map(([ra, dec, ...rest]) => [ra - 70, dec, ...rest]);
    for (const [header, warnings] of [
      ['ra,dec,mag,bv', [expect.stringMatching(/"ra" is read as degrees, but could be hours/)]],
      ['ra (deg),dec,mag,bv', []],
      ['RAJ2000,DEJ2000,Vmag,B-V', []],
      ['ra,dec,phot_g_mean_mag,bv', []],
    ])
      expect(readCatalogue(lines(header, patch.map(String)))).toMatchObject({ packed: packStars(patch), warnings });
  });
});

describe('colours', () => {
  afterEach(() => vi.restoreAllMocks());

  // Mean colours of dwarfs, from Pecaut and Mamajek's sequence.
  test.each([
    ['A0', -0.037, 0],
    ['F5', 0.587, 0.44],
    ['G2', 0.823, 0.65],
    ['K5', 1.43, 1.15],
    ['M2', 2.23, 1.505],
    ['M6', 4.16, 2.01],
  ])("Gaia's BP−RP gives the B−V of a dwarf of type %s", (_, index, expected) => {
    for (const csv of [
      `source_id,ra,ra_error,dec,phot_g_mean_mag,bp_rp\n4295806720,45,0.1,2,9,${index}`,
      `RA_ICRS;DE_ICRS;Gmag;BPmag;RPmag\n45;2;9;${8 + index};8`,
    ])
      expect(Math.abs(starsIn(csv)[0][3] - expected)).toBeLessThan(0.05);
  });

  test('earthSky warns of a file with none, but not of rows that leave them out', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    for (const catalogue of [[[40, 2, 3]], [{ ra: 40, dec: 2, mag: 3 }], lines(ROWS)])
      earthSky({ ...EQUATORIAL, catalogue });
    expect(warn).not.toHaveBeenCalled();
    earthSky({ ...EQUATORIAL, catalogue: 'ra,dec,mag,hue\n40,2,3,1' });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^warpsky: catalogue: no column gives colours/)]]);
  });
});

test('the summary names the count, the columns and their units', () => {
  expect(readCatalogue(lines('RA (h),Dec,Gmag,BP-RP', orionIn(15), '1,2,,')).summary).toBe(
    '5 stars; right ascension from "RA (h)" in hours, declination from "Dec" in degrees, magnitude from "Gmag", ' +
      'BP−RP from "BP-RP"; passed over 1 row with no position or magnitude, or for the Sun',
  );
});

test.each([
  ['ra,dec,v,magnitude\n40,2,5.5,3', /line 1: "v" and "magnitude" could each be the apparent magnitude/],
  ['Title\n\nra,dec,Mag,mag\n40,2,-5,3', /line 3: "Mag" and "mag" could each be/],
  ['ra,dec,Mag (abs)\n40,2,-5', /no column for the apparent magnitude among "ra", "dec", "Mag \(abs\)"/],
  ['x,y,z\n40,2,3', /line 1: has no column for the right ascension among "x", "y", "z"/],
  ['GLON GLAT Vmag\n40 2 3', /no column for the right ascension among "GLON"/],
  ['RA (B1950),Dec (B1950),mag\n40,2,3', /"RA \(B1950\)" is for an old equinox/],
  ['note,ra,dec,mag\r\n"a\r\nb",40,2,3\r\n# c\r\n\r\n"d\r\ne",40,"−92,5",3', /line 6: the declination .* not "−92,5"/],
  ['ra (h),dec,mag\n25.50,2,3', /line 2: the right ascension must be a number from -24 to 24 hours, not "25.50"/],
  ['ra,dec,mag\n06:75:00,2,3', /line 2: the right ascension .* not "06:75:00"/],
  ['ra,dec,mag\n40,,3', /line 2: the declination .* not ""/],
  ['ra,dec,mag\n40,2,3\n41,2', /line 3: the magnitude/],
  ["ra,dec,mag\n40,2\uFFFD 30',3", /line 2: the declination .* save the file as UTF-8/],
  ['ra,dec,mag\n40,5,2,5,3,5', /line 2: has 6 cells under 3 headings/],
  ['name,ra,dec,mag\na,40,2,3\n"b,41,2,3\nc,42,2,3', /line 3: the quotation mark in "\\"b,41,2,3" is not closed/],
  ['ra,dec,mag\n40,2,3\n\n#Table 2\ndec,ra,mag\n2,40,3', /line 5: a second table begins/],
  ['Star name ra dec mag bv\nVega 279 38 0 0.1', /line 1: "Star name ra dec mag bv" has 6 headings over rows of 5/],
  ['ra,dec,mag\n40,2,', /has no stars; no row has both/],
  ['#,note', /has no stars/],
  ['PK\x03\x04\0\0', /is not a table in UTF-8 text/],
  ['<?xml version="1.0"?>\n<VOTABLE>', /download it as CSV/],
])('%j is refused', (text, message) => {
  expect(() => readCatalogue(text)).toThrow(InputError);
  expect(() => readCatalogue(text)).toThrow(message);
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('a file in %s gives its stars', (_, encode) => {
  const text = lines(
    'ra,dec,mag,bv,name',
    ROWS.map((row) => `${row},Véga`),
  );
  expect(unpackStars(readCatalogueFile(encode(text)).packed)).toEqual(kept(STARS));
});

test('any text is read or refused clearly', () => {
  const pieces = fc.constantFrom('ra', 'dec', 'mag', 'ra,dec,mag\n', '40', '2.5', ...'-,,; \t\n\n"#(h:');
  const holds = (parts) => {
    try {
      expect(starsIn(parts.join('')).flat().every(Number.isFinite)).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^catalogue: /);
    }
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 25, size: 'max' }), holds), { seed: 26, numRuns: 1500 });
});
