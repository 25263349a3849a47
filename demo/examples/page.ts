// What the examples share, so that each shows the same sky through the same camera.
import { parseSky, presets } from 'warpsky';
import { defineKept } from '../studio/own/shelf';
import { isLink, readLink } from '../studio/work/link';

// First, so that a damaged link or document is reported too.
addEventListener('error', ({ error, message }) => say(error?.message ?? message));
addEventListener('unhandledrejection', ({ reason }) => say(reason?.message ?? String(reason)));

async function picturesWithIds(json: string | null): Promise<Map<string, Blob | undefined> | undefined> {
  if (!json) return undefined;
  const ids: Record<string, string> = JSON.parse(json);
  const { loadPictures, pictureWithId } = await import('../studio/pictures/shelf');
  await loadPictures(Object.values(ids));
  return new Map(Object.entries(ids).map(([name, id]) => [name, pictureWithId(id)]));
}

if (isLink(location.hash)) await defineKept(reportError);
/** The studio passes its sky and its view after the `#`, as in a share link. */
const linked = isLink(location.hash) ? await readLink(location.hash) : undefined;
/** `?sky=` takes a document, and `?size=` the cube's edge. */
export const query = new URLSearchParams(location.search);
export const skyDocument = linked?.sky ?? parseSky(query.get('sky') ?? presets.andromeda);
/** The studio's pictures are in this browser's store, and its link has their ids. */
export const pictures = await picturesWithIds(new URLSearchParams(location.hash.slice(1)).get('pictures'));
export const size = Number(query.get('size') ?? 1024);
export const canvas = document.querySelector('canvas')!;
/** Vertical, in degrees. */
export const FOV = 70;
/** A night sky is too dim to light a scene as it is. */
export const NIGHT_LIGHT = 8;

/** [azimuth, elevation] in degrees: from the address, as in `#90,20`, or else a slow sway. */
export function look(): [number, number] {
  const [azimuth, elevation] = location.hash.slice(1).split(',').map(Number);
  if (Number.isFinite(azimuth + elevation)) return [azimuth, elevation];
  const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const phase = still ? 0 : performance.now() / 9000;
  if (!linked?.view) return [25 * Math.cos(phase), 12];
  const [ahead, up] = linked.view.direction;
  // Straight up or down, a camera with Y up has no heading.
  return [ahead + 25 * Math.sin(phase), Math.min(Math.max(up, -80), 80)];
}

/** Where a camera stands to look that way through the origin, in a right-handed world with Y up. */
export function eye(): [number, number, number] {
  const [azimuth, elevation] = look().map((angle) => (angle * Math.PI) / 180);
  const [level, distance] = [Math.cos(elevation), -5];
  return [distance * Math.sin(azimuth) * level, distance * Math.sin(elevation), -distance * Math.cos(azimuth) * level];
}

/** Replaces the caption's "Baking…". */
export function say(text: string): void {
  document.querySelector('output')!.textContent = text;
}

/** Puts a message in place of the picture. It never resolves, so the example stops there. */
export function giveUp(textContent: string): Promise<never> {
  say('');
  document.body.append(Object.assign(document.createElement('p'), { role: 'alert', textContent }));
  return new Promise(() => {});
}

export const sayProgress = (fraction: number): void => say(`Baking… ${Math.floor(100 * fraction)}%`);

const PAGES = {
  webgpu: 'WebGPU',
  live: 'Live',
  three: 'three.js',
  babylon: 'Babylon.js',
  react: 'React',
  flight: 'Flight',
  day: 'Day',
  clouds: 'Clouds',
  moons: 'Moons',
  voyage: 'Voyage',
  bloom: 'Bloom',
  art: 'Art',
  xr: 'WebXR',
  canvas: 'Canvas',
};
for (const [name, textContent] of Object.entries(PAGES))
  document
    .querySelector('footer')!
    .append(
      Object.assign(document.createElement('a'), { href: `./${name}.html${linked ? location.hash : ''}`, textContent }),
    );
