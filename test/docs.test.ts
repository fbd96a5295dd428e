import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { laws } from '../properties/laws.ts';
import { readStore } from '../src/io/store.ts';
import { ROOT, sizeOf } from './helpers.ts';
import { pagesInOrder } from './manual.ts';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function rowsUnder(heading) {
  const section = read('docs/paper.md').split(`## ${heading}\n`)[1].split('\n## ')[0];
  return section
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .slice(2)
    .map((line) => line.split('|').slice(1, -1));
}

test.each([
  ['theorem', 'Theorems', 1],
  ['false', 'False claims', 0],
  ['open', 'Open claims', 0],
])('the paper’s map lists exactly the laws with the status %s', (status, heading, column) => {
  const cells = rowsUnder(heading)
    .map((row) => row[column])
    .filter((cell) => !cell.includes('counterexample'));
  const listed = cells.flatMap((cell) => [...cell.matchAll(/`(.*?)`/g)].map((match) => match[1]));
  expect(new Set(listed)).toEqual(new Set(laws.filter((law) => law.status === status).map(({ id }) => id)));
});

test('each false claim has a committed counterexample of the size that the map gives', () => {
  const { stored } = readStore(join(ROOT, 'counterexamples'));
  for (const [law, , size] of rowsUnder('False claims')) {
    const sizes = stored
      .filter(({ counterexample }) => law.includes(`\`${counterexample.law}\``))
      .map(({ counterexample }) => sizeOf(counterexample.instance).join(', '));
    expect(sizes, law).toContain(size.trim());
  }
});

test.each(PAGES)('every file that %s names exists', (page) => {
  const links = [...read(page).matchAll(/\]\(([^#)]+)/g)].map((match) => join(dirname(page), match[1]));
  const paths = [...read(page).matchAll(/`((?:src|properties|examples|test|\.github)\/[\w./-]*)`/g)].map(
    (match) => match[1],
  );
  expect([...links, ...paths].filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

/** As GitHub names a heading. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('every section that %s links to exists', (page) => {
  const broken = [...read(page).matchAll(/\]\(([^#)]*)#([^)]+)\)/g)].filter(
    ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README’s contents list every page once', () => {
  expect(['README.md', ...pagesInOrder()].toSorted()).toEqual(PAGES.toSorted());
});

test('the manual lists every export', async () => {
  for (const entry of ['index', 'arbitraries', 'properties']) {
    const exported = Object.keys(await import(`../api/${entry}.ts`));
    const row = read('docs/library.md')
      .split('\n')
      .find((line) => line.startsWith(`| \`moatcheck${entry === 'index' ? '' : `/${entry}`}\``));
    expect(new Set(row.split('|')[2].match(/\w+/g))).toEqual(new Set(exported));
  }
});
