// Ultra HDR: an ordinary JPEG, and after it a second one that says how much brighter each texel really is.
import { encodeSrgb } from '../../math/colour';
import { fromHalf, HALVES } from '../../math/half';
import { bigEndian32, concat, utf8 } from './bytes';
import { wholeImage, type Encoder, type Helpers, type Raster, type Sink } from './encoder';
import { headEnd, MARKER, metadataOf, segment, withSegments, xmpSegment } from './jpeg';
import { attributesOf } from './xmp';

// three.js applies the gain before it decodes sRGB, and the specification after. They agree where there is no gain
// and near white. So the first picture is the radiance itself up to this knee, and not warpsky's curve.
const KNEE = 0.6;

const shown = (radiance: number): number =>
  radiance <= KNEE ? radiance : 1 - (1 - KNEE) * Math.exp((KNEE - radiance) / (1 - KNEE));

const stopsLost = (radiance: number): number => (radiance <= KNEE ? 0 : Math.log2(radiance / shown(radiance)));

/** Each half float's code value under a function. */
const codesOf = (share: (radiance: number) => number): Float32Array =>
  Float32Array.from({ length: HALVES }, (_, half) => 255 * share(fromHalf(half)));

/** Rounds up or down in a pattern, so that a block's mean keeps what lies between two code values. */
function toBytes(halves: Uint16Array, codes: Float32Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(halves.length);
  for (let i = 0; i < halves.length; i += 4) {
    const dither = (Math.imul(i >> 2, 0x9e3779b9) >>> 8) / 2 ** 24;
    for (let c = i; c < i + 3; c++) bytes[c] = codes[halves[c]] + dither;
  }
  return bytes;
}

/** At least 1, since the opaque alpha is searched too. That keeps the gain's range from being empty. */
function brightestOf(halves: Uint16Array): number {
  let brightest = 0;
  for (let i = 0; i < halves.length; i++) if (halves[i] > brightest) brightest = halves[i];
  return fromHalf(brightest);
}

function directoryOf(gainMapLength: number): string {
  const items = [{ 'Item:Semantic': 'Primary' }, { 'Item:Semantic': 'GainMap', 'Item:Length': gainMapLength }].map(
    (item) =>
      `<rdf:li rdf:parseType="Resource"><Container:Item${attributesOf({ ...(item as object), 'Item:Mime': 'image/jpeg' })}/></rdf:li>`,
  );
  return `<Container:Directory><rdf:Seq>${items.join('')}</rdf:Seq></Container:Directory>`;
}

const words = (...values: number[]): Uint8Array => concat(...values.map(bigEndian32));

/** The gain map's curve, in the XMP of Ultra HDR 1.0. Its code values run evenly from no gain to `stops`. */
function xmpCurveOf(stops: number): Uint8Array {
  const range = { GainMapMin: 0, GainMapMax: stops, HDRCapacityMin: 0, HDRCapacityMax: stops };
  const curve = { Version: '1.0', ...range, Gamma: 1, OffsetSDR: 0, OffsetHDR: 0, BaseRenditionIsHDR: 'False' };
  return xmpSegment(Object.fromEntries(Object.entries(curve).map(([name, value]) => [`hdrgm:${name}`, value])));
}

/** The name of ISO 21496-1, then the least version that a reader needs and the writer's, both 0. */
const ISO_HEAD = concat(utf8('urn:iso:std:iso:ts:21496:-1\0'), [0, 0], [0, 0]);
/** The other flag, left clear, would give each channel a curve of its own. */
const USES_BASE_COLOUR_SPACE = 0x40;
/** ISO 21496-1 stores fractions, so the curve's top is a whole number of these steps and both forms agree exactly. */
const STEPS_PER_STOP = 100;

/** The same curve as ISO 21496-1 has it, which newer readers prefer and some need. */
function isoCurveOf(stops: number): Uint8Array {
  const fractions = (...values: number[]): Uint8Array =>
    words(...values.flatMap((value) => [Math.round(value * STEPS_PER_STOP), STEPS_PER_STOP]));
  const [headrooms, gains, gamma, offsets] = [fractions(0, stops), fractions(0, stops), fractions(1), fractions(0, 0)];
  return segment(MARKER.gainMap, ISO_HEAD, [USES_BASE_COLOUR_SPACE], headrooms, gains, gamma, offsets);
}

const TAG = { version: 0xb000, count: 0xb001, entries: 0xb002 };
const TYPE = { long: 4, bytes: 7 };
const PRIMARY_IMAGE = 0x030000;
/** The entries follow a TIFF header and a directory of three tags. */
const ENTRIES_AT = 50;
/** Offsets count from that header, which lies this far into its segment. */
const TIFF_AT = 8;

/** The Multi-Picture index, in a segment that starts at `start`. */
function indexOf(start: number, firstLength: number, secondLength: number): Uint8Array {
  return segment(
    MARKER.pictures,
    utf8('MPF\0MM\0*'),
    words(8),
    [0, 3],
    concat(words((TAG.version << 16) | TYPE.bytes, 4), utf8('0100')),
    words((TAG.count << 16) | TYPE.long, 1, 2),
    words((TAG.entries << 16) | TYPE.bytes, 32, ENTRIES_AT, 0),
    words(PRIMARY_IMAGE, firstLength, 0, 0),
    words(0, secondLength, firstLength - start - TIFF_AT, 0),
  );
}

/** Takes RGBA rows of half-float bits. */
export function gainMapEncoder(raster: Raster, sink: Sink, { codecs }: Helpers): Encoder {
  const { width, height, quality = 0 } = raster;
  return wholeImage(new Uint16Array(4 * width * height), async (halves) => {
    const stops = Math.ceil(STEPS_PER_STOP * stopsLost(brightestOf(halves))) / STEPS_PER_STOP;
    const [picture, gains] = await Promise.all(
      [(radiance: number) => encodeSrgb(shown(radiance)), (radiance: number) => stopsLost(radiance) / stops].map(
        (share) => codecs.run('jpeg', toBytes(halves, codesOf(share)), { width, height, quality }),
      ),
    );
    const second = withSegments(gains, xmpCurveOf(stops), isoCurveOf(stops));
    const xmp = await metadataOf(raster, { 'hdrgm:Version': '1.0' }, directoryOf(second.length));
    const metadata = concat(xmp, segment(MARKER.gainMap, ISO_HEAD));
    const firstLength = picture.length + metadata.length + indexOf(0, 0, 0).length;
    sink(0, withSegments(picture, metadata, indexOf(headEnd(picture) + metadata.length, firstLength, second.length)));
    sink(firstLength, second);
  });
}
