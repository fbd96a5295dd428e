import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, instance, ROOT, scratch } from './helpers.ts';

const example = (name) => join(ROOT, 'examples', name);
const lines = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const solveAll = (instances, args) => {
  const files = Object.fromEntries(instances.map((json, place) => [`${place}.json`, json]));
  return lines(cli(scratch(files), `solve ${Object.keys(files).join(' ')} ${args} --json`));
};

test('the core value and the summability match the reference', () => {
  const rows = lines({ stdout: readFileSync(join(ROOT, 'test/data/beyond.jsonl'), 'utf8') });
  const solved = solveAll(
    rows.map((row) => row.instance),
    `--only core,summability --laws ${example('core-value.ts')} --laws ${example('summability.ts')}`,
  );
  expect(solved.map(({ core, summability }) => [core, summability])).toEqual(
    rows.map((row) => [row.core, row.summability]),
  );
});

test('BCR has its smallest known gap', () => {
  const gap = instance('r-a r-b r-c x-a x-b y-b y-c z-a z-c', 'r-x r-y r-z');
  expect(solveAll([gap], `--only bcr --laws ${example('bcr.ts')}`)).toMatchObject([
    { bcr: '9/2', certified: ['bcr'] },
  ]);
});

test.each([
  ['gluttonous.ts', ['4', '4', '708']],
  ['paired-greedy.ts', ['3', '5', '708']],
])('%s pays what it should', (file, costs) => {
  const seven = [1, 2, 3, 4, 5, 6, 7];
  const added = seven.slice(1).flatMap((i) => [`a${i - 1}-a${i}:39`, `b${i - 1}-b${i}:79`]);
  const forks = instance(
    [...seven.map((i) => `z-y${i}:10 y${i}-a${i}:10 y${i}-b${i}:30`), ...added].join(' '),
    added.map((edge) => edge.split(':')[0]).join(' '),
  );
  const instances = [instance('0-3 1-3 2-3', '0-1 0-2'), instance('0-3:2 1-2 1-3 2-3:2', '0-1 2-3'), forks];
  expect(
    solveAll(instances, `--only forestCost --method ${example(file)}`).map(({ forestCost }) => forestCost),
  ).toEqual(costs);
});
