// three.js reads channels named R, G, B and A, or Y. Renderers put a layer's name before those, and add others.
import { InputError } from '../../errors';
import type { ExrHeader } from './exr-header';
import { damaged, textOf } from './file';

const [UINT, HALF, FLOAT] = [0, 1, 2];
/** After its name: a type, a flag, and its sampling across and down. */
const CHANNEL = /([^\0]+)\0(.{16})/gs;
const UNSAMPLED = '\x01\0\0\0\x01\0\0\0';
/** Those that do not look at what they compress. */
const BLIND_COMPRESSIONS = ['none', 'RLE', 'ZIPS', 'ZIP'];

/** The names that give R, G, B and A, or Y and A. */
function chosenAmong(names: string[]): Map<string, string> {
  const layers = names.filter((name) => /(^|\.)R$/.test(name)).map((name) => name.slice(0, -1));
  const coloured = layers.filter((layer) => names.includes(`${layer}G`) && names.includes(`${layer}B`));
  const layer = coloured.find((each) => !each) ?? coloured.find((each) => each.endsWith('Combined.')) ?? coloured[0];
  if (layer !== undefined) return new Map([...'RGBA'].map((channel) => [layer + channel, channel]));
  const greys = names.filter((name) => name !== 'A');
  if (greys.length === 1)
    return new Map([
      [greys[0], 'Y'],
      ['A', 'A'],
    ]);
  throw new InputError(`has the channels ${names.slice(0, 6).join(', ')}; save it as RGB, RGBA or grey`);
}

export interface Channels {
  /** The file's list under three.js's names. */
  list: string;
  hasAlpha: boolean;
}

export function channelsOf({ channels, compression }: ExrHeader): Channels {
  const all = [...textOf(channels).matchAll(CHANNEL)].map(([, name, rest]) => ({
    name,
    rest,
    type: rest.charCodeAt(0),
  }));
  if (!all.length || all.some(({ type }) => type > FLOAT)) throw damaged('its channels have no known type');
  if (all.some(({ rest }) => !rest.endsWith(UNSAMPLED))) throw new InputError('has subsampled colour; save it as RGB');
  const chosen = chosenAmong(all.map(({ name }) => name));
  const used = all.filter(({ name }) => chosen.has(name));
  if (![HALF, FLOAT].some((type) => used.every((channel) => channel.type === type)))
    throw new InputError('has channels of whole numbers or of mixed depths; save them all as half or as float');
  const isUneven = all.some(({ type }) => type !== used[0].type);
  const isRenamed = all.some(({ name }) => chosen.get(name) !== name.split('.').at(-1));
  const { name: method } = compression;
  if ((isUneven && !BLIND_COMPRESSIONS.includes(method)) || (isRenamed && method.startsWith('DWA')))
    throw new InputError(`has channels that warpsky cannot read from ${method}; save only RGB or RGBA, or use ZIP`);

  const entries = all.map(({ name, rest, type }, i) => {
    // three.js takes a whole number to have no size.
    const sized = String.fromCharCode(type === UINT ? FLOAT : type) + rest.slice(1);
    return `${chosen.get(name) ?? `unused${i}`}\0${sized}`;
  });
  return { list: `${entries.join('')}\0`, hasAlpha: used.some(({ name }) => chosen.get(name) === 'A') };
}
