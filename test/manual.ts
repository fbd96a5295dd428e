import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './helpers.ts';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** The pages as the README's contents list them. */
export function pagesInOrder() {
  const contents = read('README.md').split('\n## Manual\n')[1];
  return [...contents.matchAll(/^\| \[.*?\]\((.*?)\)/gm)].map(([, page]) => page);
}

export const blocksOf = (page) =>
  [...read(page).matchAll(/```(\w+)\n([^]*?)```/g)].map(([, language, code]) => ({ language, code }));
