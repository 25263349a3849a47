import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, parseSky } from 'warpsky';
import { earthSky, locate } from 'warpsky/earth';
import { WEATHER_NAMES } from '../../src/compose/earth/weather/names';

const DUBLIN = { place: '53.4,-6.3', date: '2027-01-11T12:00:00Z' };
const REPORT = 'EIDW 111200Z 24012KT 9999 BKN025 11/07 Q1009';
const [FOOT, MILE, KNOT] = [0.3048, 1609.344, 0.514444];

const skyUnder = (weather, more = {}) => parseSky(earthSky({ ...DUBLIN, weather, ...more }));
/** From the lowest up. */
const cloudsUnder = (weather, more = {}) =>
  skyUnder(weather, more)
    .layers.filter(({ type }) => type === 'clouds')
    .reverse();
const hazeUnder = (weather, more = {}) => skyUnder(weather, more).layers.find(({ type }) => type === 'air').haze;
const eighthsOf = (layers) => 8 * (1 - layers.reduce((clear, { cover }) => clear * (1 - cover), 1));

/** By the extinction of green light: the gas's and the haze's as Hillaire gives them, and that of a fog round the eye. */
function visibilityUnder(weather, height = 0) {
  const haze = hazeUnder(weather, { height });
  const air = 13.558e-6 * Math.exp(-height / 8000) + haze * 4.44e-6 * Math.exp(-height / 1200);
  const round = cloudsUnder(weather, { height }).filter(({ base }) => base <= height + 2);
  return 3 / round.reduce((sum, { opticalDepth, thickness }) => sum + opticalDepth / thickness, air);
}

describe('a name', () => {
  test('clear is the sky with no weather', () =>
    expect(earthSky({ ...DUBLIN, weather: 'clear' })).toEqual(earthSky(DUBLIN)));

  test('gives a sky of its own, and leaves the other layers as they were', () => {
    const others = ({ layers }) => layers.filter(({ type }) => !['clouds', 'air'].includes(type));
    const skies = WEATHER_NAMES.map((name) => skyUnder(name));
    expect(new Set(skies.map((sky) => JSON.stringify(sky))).size).toBe(WEATHER_NAMES.length);
    for (const sky of skies) expect(others(sky)).toEqual(others(skyUnder(undefined)));
  });

  test.each([
    [' Overcast\n', 'overcast'],
    ['FOG', 'fog'],
    ['Partly  Cloudy', 'scattered'],
    ['thunder-storm', 'storm'],
  ])('%j is %s', (typed, name) => expect(skyUnder(typed)).toEqual(skyUnder(name)));

  test('keeps the seed and the wind of each kind', () => {
    const layers = WEATHER_NAMES.flatMap((name) => cloudsUnder(name));
    for (const { seed, kind, wind, windFrom } of layers)
      expect(layers.find((other) => other.seed === seed)).toMatchObject({ kind, wind, windFrom });
    expect(cloudsUnder('fair')[0].seed).toBe(cloudsUnder('showers')[0].seed);
  });

  test('has clouds that are a minute on, a minute later', () => {
    const [before, after] = ['12:00Z', '13:01+01:00'].map((time) =>
      cloudsUnder('fair', { date: `2027-01-11T${time}` }),
    );
    expect(after).toEqual(before.map((layer) => ({ ...layer, timeOffset: layer.timeOffset + 60 })));
  });

  test('is passed over by locate', () =>
    expect(locate('Sun', { ...DUBLIN, weather: 'fog', stationHeight: 0 })).toEqual(locate('Sun', DUBLIN)));
});

describe('a METAR', () => {
  test('sets the layer, its wind and the air', () => {
    const [layer, ...more] = cloudsUnder(REPORT);
    expect(more).toEqual([]);
    expect(layer).toMatchObject({ kind: 'stratocumulus', cover: 6 / 8, base: 762, windFrom: 240, rain: 0 });
    expect(layer.wind / (12 * KNOT)).toBeGreaterThan(1.3);
    expect(layer.wind / (12 * KNOT)).toBeLessThan(2.2);
  });

  test.each([
    `METAR ${REPORT}=`,
    `SPECI COR ${REPORT} =\n`,
    `2027/01/11 12:00\r\n${REPORT}\r\n`,
    `202701111200 METAR ${REPORT} NOSIG=`,
    `SA 11/01/2027 12:00-> METAR ${REPORT}=`,
    `Dublin Airport METAR: ${REPORT}`,
    `"${REPORT.toLowerCase()}"`,
    `\ufeff${REPORT.replaceAll(' ', '\u00a0')}`,
    'EIDW 111200Z AUTO 24012G25KT 210V280\n     9999NDV R28/P2000N BKN025/// 11/07 Q1009 RERA WS ALL RWY W12/S4',
    `${REPORT} TEMPO 27020G35KT 2000 +TSRA OVC005CB`,
    `${REPORT} BLU 27010KT CAVOK`,
    `${REPORT} RMK AO2 PK WND 28045/1115 SLP176 NXT FCST BY 111800Z $`,
    `${REPORT}\nTAF EIDW 111100Z 1112/1212 24010KT 9999 SCT020`,
    'KJFK 111151Z 24012KT 10SM BKN025 M01/M07 A2992',
    'JFK 111151Z 24012KT P6SM BKN025 01/ A2992',
    'EIDW 24012KT BKN025',
    '24012KT //// // BKN025 ///// Q////',
  ])('%j is the same report', (typed) => expect(skyUnder(typed)).toEqual(skyUnder(REPORT)));

  test.each(['CAVOK', 'EIDW CAVOK', 'KLAS 111200Z 00000KT 10SM CLR', 'VRB02KT 9999 NCD', '9999 NSC', 'P6SM SKC'])(
    '%s is a clear day',
    (report) => expect(skyUnder(report)).toEqual(skyUnder('clear')),
  );

  test('has the same wind in any unit, and a stronger one aloft', () => {
    const [knots, ...others] = ['09035KT', '09018MPS', '09065KMH'].map((wind) => cloudsUnder(`${wind} FEW020 SCT250`));
    for (const [low] of others) expect(low.wind / knots[0].wind).toBeCloseTo(1, 1);
    expect(knots[1].wind).toBeGreaterThan(1.5 * knots[0].wind);
    expect(knots.map(({ windFrom }) => windFrom)).toEqual([90, 90]);
    expect(cloudsUnder('36010KT FEW020')[0].windFrom).toBe(360);
  });

  test.each([
    ['FEW030 SCT120 BKN250', ['cumulus', 'altocumulus', 'cirrus']],
    ['SCT004 OVC012', ['stratus', 'stratus']],
    ['OVC035', ['stratocumulus']],
    ['BKN010 FEW020CB', ['stratocumulus', 'cumulonimbus']],
    ['//////CB', ['cumulonimbus']],
    ['///TCU', ['cumulus']],
    ['VCTS CLR', ['cumulonimbus']],
    ['VV///', ['stratus']],
    ['BKN/// ///120', ['stratocumulus', 'altocumulus']],
  ])('%s is %j', (groups, kinds) => expect(cloudsUnder(`9999 ${groups}`).map(({ kind }) => kind)).toEqual(kinds));

  test('rains from the cloud that can, as hard as it says', () => {
    const rains = (groups) => cloudsUnder(`9999 ${groups}`).map(({ rain }) => rain);
    const [light, moderate, heavy] = ['-RA', 'RA', '+RA'].map((weather) => rains(`${weather} FEW008 OVC020`));
    expect([light[0], moderate[0], heavy[0]]).toEqual([0, 0, 0]);
    expect(0 < light[1] && light[1] < moderate[1] && moderate[1] < heavy[1]).toBe(true);
    expect(rains('+TSRA BKN010 SCT020CB')).toEqual([0, 1]);
    expect(rains('FEW020CB')[0]).toBeGreaterThan(0);
    expect([...rains('BLSN OVC020'), ...rains('OVC020 Q1009 RERA')]).toEqual([0, 0]);
    expect(cloudsUnder('SCT020TCU')[0].thickness).toBeGreaterThan(3000);
  });

  test('has the eighths that it reports at each layer, counted with those below', () => {
    const EIGHTHS = { FEW: [1, 2], SCT: [3, 4], BKN: [5, 7], OVC: [8, 8] };
    const amounts = fc.array(fc.nat(3), { minLength: 1, maxLength: 7 }).map((ranks) => ranks.sort());
    const property = fc.property(amounts, fc.constantFrom('9999', '0400'), (ranks, visibility) => {
      const groups = ranks.map((rank, i) => `${Object.keys(EIGHTHS)[rank]}0${i + 1}0`);
      const all = cloudsUnder([visibility, ...groups].join(' '));
      const layers = all.filter(({ base }) => base > 0);
      expect(all).toHaveLength(Math.min(groups.length + Number(visibility === '0400'), 4));
      expect(layers.at(-1).name.slice(0, 3)).toBe(groups.at(-1).slice(0, 3));
      layers.forEach(({ name, base }, i) => {
        const [[least, most], eighths] = [EIGHTHS[name.slice(0, 3)], Math.round(eighthsOf(layers.slice(0, i + 1)))];
        expect(least <= eighths && eighths <= most, name).toBe(true);
        expect(base).toBeCloseTo(100 * FOOT * name.slice(3, 6), 0);
      });
    });
    fc.assert(property, { seed: 29, numRuns: 80 });
  });

  test.each([
    ['0050', 50],
    ['0400 R28/0550N FG VV002', 400],
    ['0800 FG OVC000', 800],
    ['4000 1200NW BR', 4000],
    ['M1/4SM', MILE / 4],
    ['1/16SM', MILE / 16],
    ['1 1/2SM', 1.5 * MILE],
    ['1½SM', 1.5 * MILE],
    ['2 3/4SM', 2.75 * MILE],
    ['7SM', 7 * MILE],
    ['30SM', 30 * MILE],
    ['20KM', 20_000],
  ])('%s is a visibility of %d m', (groups, metres) =>
    expect(visibilityUnder(`EIDW 111200Z 24012KT ${groups}`) / metres).toBeCloseTo(1, 1),
  );

  test('dims the view with haze for dust, and with a grey veil for rain', () => {
    const names = (weather) => cloudsUnder(`5000 ${weather} OVC020`).map(({ name }) => name);
    expect([names('DU'), names('-RA')]).toEqual([['OVC020 stratocumulus'], ['Fog', 'OVC020 stratocumulus']]);
  });

  test("has its visibility at any station's height", () => {
    const property = fc.property(
      fc.integer({ min: 50, max: 9000 }),
      fc.nat(4500),
      fc.constantFrom('HZ BKN001', '-RA OVC020', 'BR NSC'),
      (metres, height, groups) => {
        const report = `${String(metres).padStart(4, '0')} ${groups}`;
        expect(Math.abs(visibilityUnder(report, height) / metres - 1)).toBeLessThan(0.02);
      },
    );
    fc.assert(property, { seed: 29, numRuns: 80 });
  });

  test('is read or refused, whatever is done to it', () => {
    const pieces = fc.constantFrom(
      ...'METAR TAF 111200Z 999P199MPS 00000KT 0000 M0SM 999SM VV000 OVC600CB +TSGR FG /// = RMK \n 1 1/2SM'.split(' '),
      ...REPORT.split(' '),
    );
    const property = fc.property(fc.array(fc.oneof(pieces, pieces, pieces, fc.string())), (words) => {
      try {
        skyUnder(words.join(' '));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^weather: [^\n]{1,250}$/);
      }
    });
    fc.assert(property, { seed: 29, numRuns: 400 });
  });
});

test.each([
  [{}, 762],
  [{ height: 1655 }, 1655 + 762],
  [{ height: -400 }, 762],
  [{ height: 10_000 }, 762],
  [{ height: 1500, stationHeight: 0 }, 762],
  [{ height: 10_000, stationHeight: 1655 }, 1655 + 762],
])('with %j a base of 2,500 ft is at %d m', (options, base) => expect(cloudsUnder(REPORT, options)[0].base).toBe(base));

test.each([
  ['overcats', 'weather: "overcats" is unknown; did you mean "overcast"?'],
  ['blizzard', /use one of clear, .*fog, or a METAR$/],
  ['', /^weather: must be one of clear/],
  [7, 'weather: must be text'],
  [REPORT.replace('BKN025', 'BKM025'), 'group "BKM025" is no cloud'],
  [REPORT.replace('BKN025', 'BKN25'), 'group "BKN25" is no cloud'],
  [REPORT.replace('BKN025', 'BKN900'), 'group "BKN900" is higher than any cloud'],
  [REPORT.replace('24012KT', '2412KT'), 'group "2412KT" is no wind'],
  [REPORT.replace('24012KT', '42012KT'), 'group "42012KT" has a direction over 360°'],
  [REPORT.replace('9999', '999'), 'group "999" is no visibility'],
  [REPORT.replace('9999', '1/0SM'), 'group "1/0SM" is no visibility'],
  [REPORT.replace('9999', '0800 9999'), 'group "9999" is a second visibility'],
  [REPORT.replace('9999', '-RAIN'), 'group "-RAIN" is no weather'],
  [REPORT.replace('Q1009', 'Q10'), 'group "Q10" is unknown'],
  ['EIDW 111200Z NIL=', 'reports nothing'],
  ['EIDW 111200Z', 'reports nothing'],
  [`${REPORT} NOSIG=\nMETAR EGLL 111220Z 27008KT CAVOK`, 'has a second report, at "111220Z"'],
  ['TAF EIDW 111100Z 1112/1212 24010KT 9999 SCT020', 'is a TAF'],
  ['EIDW 111100Z 1112/1212 24010KT 9999 SCT020', 'is a TAF'],
  ['BKN025 '.repeat(1e5), 'is too long'],
])('case %# is refused', (weather, message) => expect(() => skyUnder(weather)).toThrow(message));

test.each([
  [{ weather: 'fog', air: false }, 'weather: needs air'],
  [{ weather: 'fog', axes: 'globe' }, 'weather: needs a horizon'],
  [{ stationHeight: 100 }, 'stationHeight: says where the weather is'],
  [{ weather: 'fog', stationHeight: 1e5 }, 'stationHeight: '],
])('%j is refused', (options, message) => expect(() => earthSky({ ...DUBLIN, ...options })).toThrow(message));
