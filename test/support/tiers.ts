// Which `*.test.ts` files run at which depth. docs/testing.md says how to choose.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createFilter, normalizePath } from 'vite';
import { repository } from './paths.js';

/** A file that is not listed is slow. */
export type Tier = 'unit' | 'quick' | 'slow';

const inFolders = (folders: Record<string, string[]>): string[] =>
  Object.entries(folders).flatMap(([folder, names]) => names.map((name) => `test/${folder}/${name}.test.ts`));

export const LISTED = {
  /** These need no build, browser or GPU. They share a process, so they must leave no global changed. */
  unit: inFolders({
    earth: ['catalogue', 'input', 'weather'],
    field: ['errors', 'oracle'],
    formats: ['encoders'],
    gpu: ['bounds'],
    hosts: ['viewer-time'],
    looks: ['backdrop', 'stars'],
    motion: ['documents'],
    package: ['links'],
    portable: ['flatten'],
    prebaked: ['belonging'],
    release: ['documents'],
    runtime: ['interleavings', 'keyframes', 'sky-runtime', 'update-queue'],
    sky: ['cost', 'lighting', 'pointing', 'saved', 'sunlight', 'type-tests'],
    studio: ['earth', 'import-steps', 'lab-fields', 'link', 'motion', 'picture-edits', 'saved', 'tabs', 'work'],
    text: ['json', 'measures', 'messages', 'spelling'],
    travel: ['near-field'],
  }),
  /** What `npm test` adds to those. */
  quick: inFolders({
    air: ['physics'],
    bench: ['harness'],
    check: ['command'],
    cli: ['commands'],
    clouds: ['light'],
    custom: ['errors'],
    earth: ['picture'],
    engines: ['babylon'],
    family: ['volume'],
    field: ['julia'],
    formats: ['export'],
    gpu: ['lighting', 'picture'],
    hosts: ['dome'],
    image: ['colours'],
    looks: ['galaxy'],
    motion: ['world'],
    package: ['types'],
    passes: ['three-background'],
    pictures: ['decode'],
    portable: ['naga'],
    release: ['surface'],
    simd: ['compiler'],
    sky: ['layers'],
    studio: ['first-picture'],
    support: ['support', 'tiers'],
    worlds: ['planets'],
  }),
};

/** These leave no global changed, so they share a process and its device, and compile each kernel once. */
const TOGETHER = [
  'test/{air,cli,clouds,earth,family,image,looks,motion,prebaked,travel,worlds}/*.test.ts',
  'test/sky/{layers,lighting,picture,saved,sunlight}.test.ts',
  'test/formats/{compressed,embedded,export,lighting,overflow,pictures,tiling,zip}.test.ts',
  'test/gpu/{bounds,compact,detail,insets,layer-cache,lighting,passes,picture,scene-light,settings,updates}.test.ts',
  'test/release/{documents,look}.test.ts',
  'test/studio/locks.test.ts',
  'test/text/{documents,json,spelling}.test.ts',
];

export const sharesProcess = createFilter(TOGETHER, [], { resolve: false });

const tierOf = (file: string): Tier =>
  LISTED.unit.includes(file) ? 'unit' : LISTED.quick.includes(file) ? 'quick' : 'slow';

export const filesOf = (tier: Tier): string[] =>
  readdirSync(join(repository, 'test'), { recursive: true, encoding: 'utf8' })
    .map((name) => normalizePath(`test/${name}`))
    .filter((file) => file.endsWith('.test.ts') && tierOf(file) === tier);
