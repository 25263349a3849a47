import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSky } from '../../src';
import { prebake } from '../../src/formats/prebake';
import { repository } from '../support/paths';

const fixture = (name: string) => readFileSync(join(repository, 'test/fixtures/prebaked', name));

/** What the first release of the format wrote. Neither file ever changes. */
export const KEPT = { sky: JSON.parse(String(fixture('version-1.json'))), file: fixture('version-1.webp'), size: 96 };

export const fileOf = async (document, size: number) =>
  (await prebake(parseSky(document), { size, quality: 90, backend: 'cpu', threads: 1 })).file;

export const skyOf = (...layers) => ({ version: 2 as const, seed: 'prebaked', layers });

export const STARS = { type: 'stars', count: 3000 };
/** No mirror or turn maps these onto themselves. */
export const GAS = [
  { type: 'nebula', direction: [20, 15], size: 60, colour: '#ff3030' },
  { type: 'nebula', direction: [-25, -10], size: 40, colour: '#3050ff' },
  { type: 'nebula', direction: [140, 65], size: 70 },
];
export const PLANET = { type: 'planet', direction: [10, -15], size: 15 };
