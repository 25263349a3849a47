// The manual's links lead to files and headings that exist.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { repository } from '../support/paths';

const inDocs = readdirSync(join(repository, 'docs'), { recursive: true, encoding: 'utf8' });
const pages = ['README.md', ...inDocs.filter((name) => name.endsWith('.md')).map((name) => join('docs', name))];

const proseOf = (path) => readFileSync(path, 'utf8').replaceAll(/^```.*?^```/gms, '');

/** As GitHub makes them. */
const anchorsOf = (path) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf(page) {
  const from = join(repository, page);
  return [...proseOf(from).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].map(([link, file, anchor]) => ({
    link,
    anchor,
    path: file ? join(dirname(from), file) : from,
  }));
}

test.each(pages)('%s has no broken link', (page) => {
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('every page has a link to it', () => {
  const linked = new Set(pages.flatMap(linksOf).map(({ path }) => path));
  expect(pages.slice(1).filter((page) => !linked.has(join(repository, page)))).toEqual([]);
});
