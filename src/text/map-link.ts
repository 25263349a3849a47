// Places as maps share them: geo: URIs, and the addresses of Google's, Apple's, Bing's and OpenStreetMap's pages.

const NUMBER = String.raw`([+-]?\d+(?:\.\d+)?)`;
const PAIR = String.raw`${NUMBER}[+ ]*[,~][+ ]*${NUMBER}`;

/** Each gives a latitude and a longitude. A pin comes before the centre of the view. */
const PATTERNS = [
  `!3d${NUMBER}!4d${NUMBER}`,
  `[?&]mlat=${NUMBER}&mlon=${NUMBER}`,
  `[?&](?:q|query|coordinate|destination)=(?:loc:)?${PAIR}(?![\\w.])`,
  // Android searches for an address with geo:0,0?q=…, which names no place of its own.
  `^geo:(?!0,0\\?)${PAIR}(?:,${NUMBER})?(?:$|[;?])(?!.*crs=(?!wgs84))`,
  `(?:^|/)@${PAIR}(?:$|[,/?])`,
  `/maps/(?:place|search)/${PAIR}(?:$|[/?])`,
  `#map=[\\d.]+/${NUMBER}/${NUMBER}`,
  // Other maps put the longitude first under the same names.
  `\\b(?:google|apple|bing)\\..*[?&](?:ll|center|cp)=${PAIR}`,
].map((pattern) => new RegExp(pattern, 'i'));

export const isMapLink = (text: string): boolean => /^\s*(geo:|@|https?:|www\.|[a-z.]+\.[a-z]+\/)/i.test(text);

/** The angles that a link holds, as it writes them, and a geo: URI's height in metres. */
export function placeInLink(link: string): { latitude: string; longitude: string; height?: number } | undefined {
  const text = link.trim().replace(/%([2-7][\da-f])/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  const [, latitude, longitude, height] = PATTERNS.map((pattern) => pattern.exec(text)).find(Boolean) ?? [];
  return latitude ? { latitude, longitude, ...(height && { height: Number(height) }) } : undefined;
}
