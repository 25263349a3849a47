import type { Job } from '../../job/job';
import { toAngles } from '../../math/directions';
import { toBase64 } from '../../text/base64';
import { utf8 } from './bytes';
import type { Raster } from './encoder';

export type Properties = Record<string, string | number>;

const NAMESPACES: Record<string, string> = {
  warpsky: 'urn:warpsky:xmp:1/',
  GPano: 'http://ns.google.com/photos/1.0/panorama/',
  hdrgm: 'http://ns.adobe.com/hdr-gain-map/1.0/',
  Container: 'http://ns.google.com/photos/1.0/container/',
  Item: 'http://ns.google.com/photos/1.0/container/item/',
};

/** No value needs escaping, since users' text comes only through `packedTexts`. */
export const attributesOf = (properties: Properties): string =>
  Object.entries(properties)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join('');

export function xmpPacket(properties: Properties, children = ''): Uint8Array {
  const attributes = attributesOf(properties);
  const used = Object.entries(NAMESPACES).filter(([prefix]) => `${attributes}${children}`.includes(`${prefix}:`));
  const namespaces = attributesOf(Object.fromEntries(used.map(([prefix, name]) => [`xmlns:${prefix}`, name])));
  return utf8(
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>' +
      '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
      `<rdf:Description rdf:about=""${namespaces}${attributes}>${children}</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>`,
  );
}

/** As zlib in base64, which is short and comes through any tool's way of writing XML. */
export async function packedTexts({ text }: Raster): Promise<Record<string, string>> {
  const { zlibSync } = await import('../fflate');
  return Object.fromEntries(
    Object.entries(text).map(([key, value]) => [`warpsky:${key}`, toBase64(zlibSync(utf8(value)))]),
  );
}

/** What tells a 360° viewer that an image is the top of a sphere, or all of it, and to open it facing azimuth 0. */
export function panoramaProperties({ width, height, panels }: Pick<Job, 'width' | 'height' | 'panels'>): Properties {
  const [centre] = toAngles(panels[0].basis[0]);
  return {
    'GPano:ProjectionType': 'equirectangular',
    'GPano:UsePanoramaViewer': 'True',
    'GPano:FullPanoWidthPixels': width,
    'GPano:FullPanoHeightPixels': Math.round(width / 2),
    'GPano:CroppedAreaImageWidthPixels': width,
    'GPano:CroppedAreaImageHeightPixels': height,
    'GPano:CroppedAreaLeftPixels': 0,
    'GPano:CroppedAreaTopPixels': 0,
    'GPano:PoseHeadingDegrees': Math.round(centre + 360) % 360,
    'GPano:InitialViewHeadingDegrees': 0,
  };
}
