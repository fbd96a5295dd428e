import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, command, instance, ROOT, scratch, sizeOf } from '../helpers.ts';

const example = (name) => join(ROOT, 'examples', name);
const square = instance('a-b b-c c-d d-a', 'a-c b-d');

test('prove gives a sentence to quote, and an ordinary counterexample', async () => {
  const result = await command(
    scratch(),
    'prove cross-monotonic akr-cross-monotonic --vertices 4 --edges 3 --pairs 3 --json',
  );
  expect(result).toMatchObject({
    status: 0,
    json: { graphs: 46, laws: [{ verdict: 'proved' }, { verdict: 'violated' }] },
  });
  expect(sizeOf(result.json.laws[1].counterexample.instance)).toEqual([4, 3, 3]);
  expect(result.json.conclusion).toMatch(
    /^cross-monotonic \(“No player pays more when others join”\) holds for KLS on every connected simple graph with at most 4 vertices, 3 edges and 3 distinct pairs \(at least one, and none with s = t\), for all non-negative real costs\. /,
  );
});

test.each([
  ['--vertices 6', /too large/],
  ['--domain integer-costs', /exhaust covers/],
  [`--method ${example('kls-in-floats.ts')}`, /exact: true/],
])('prove %s is refused', (args, message) => {
  expect(cli(scratch(), `prove competitive ${args}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('resumed runs, shards and workers give one proof, whose certificates pass together', () => {
  const folder = scratch();
  const args = 'prove competitive --vertices 4 --pairs 2 --edges 5 --json';
  const { cells, conclusion } = cli(folder, args).json;
  const shard = (index) =>
    `${args} --shard ${index}/2 --certificate ${index}.proof --checkpoint ${index}.progress`;
  expect(cli(folder, `${shard(1)} --time 0.02`)).toMatchObject({
    status: 3,
    json: { laws: [{ verdict: 'inconclusive' }] },
  });
  writeFileSync(join(folder, '1.json'), cli(folder, shard(1)).stdout);
  writeFileSync(join(folder, '2.json'), cli(folder, `${shard(2)} --workers 2`).stdout);
  expect(cli(folder, 'merge 1.json 2.json --json').json).toMatchObject({ cells, conclusion });
  expect(cli(folder, 'audit 1.proof 2.proof --json').json).toMatchObject({ valid: true, cells, conclusion });
  expect([cli(folder, 'audit 1.proof').status, existsSync(join(folder, '1.progress.cells'))]).toEqual([
    1,
    false,
  ]);
});

const STORED = readFileSync(join(ROOT, 'test/data/proof-version-1.json'), 'utf8');
const largest = ({ coverings }) => coverings.toSorted((a, b) => b.cells.length - a.cells.length)[0].cells;

test.each([
  ['nothing changed', () => {}, undefined],
  ['a cell removed', (file) => largest(file).splice(3, 1), /outside|imply|no cell/],
  ['its last cell removed', (file) => largest(file).pop(), /has no cell/],
  ['a graph removed', (file) => file.coverings.pop(), /has no cell/],
  [
    'a guard dropped with its piece',
    (file) =>
      file.coverings.forEach((own) => {
        own.cells = [{ ...own.cells[0], guards: [] }];
      }),
    /do not imply/,
  ],
  ['a guard weakened', (file) => largest(file)[0].guards.forEach(({ terms }) => terms[1]++), /outside|imply/],
  ['a larger scope', (file) => file.scope.pairs++, /./],
  [
    'another factor',
    (file) => {
      file.method.factor = '9/8';
    },
    /imply|violated/,
  ],
  [
    'another law’s name',
    (file) => JSON.parse(JSON.stringify(file).replaceAll('bound-chain', 'lifted-equals-optimum')),
    /imply|violated/,
  ],
])('a stored proof with %s', (_, change, fault) => {
  const file = JSON.parse(STORED);
  const changed = change(file);
  const { status, json } = cli(ROOT, 'audit - --json', JSON.stringify(changed?.kind ? changed : file));
  expect([status, json.faults?.join()]).toEqual(fault ? [1, expect.stringMatching(fault)] : [0, undefined]);
});

test('a user’s law, quantity and exact method are proved and audited', () => {
  const folder = scratch({
    'laws.ts': `import { defineLaw, equal } from 'moatcheck'; export { bcr } from ${JSON.stringify(example('bcr.ts'))};
      export default defineLaw({ id: 'same', instances: { domain: ['rooted'] },
        check: async ({ value, forestCost }) => [equal(await value('bcr'), await value('bidirectedCut')), equal(await forestCost(), await value('bcr'))] });`,
  });
  const own = `--laws laws.ts --method ${example('gluttonous.ts')}`;
  expect(cli(folder, `prove ${own} --vertices 3 --certificate proof.json --json`).law('same').verdict).toBe(
    'proved',
  );
  expect([
    cli(folder, `audit proof.json ${own}`).status,
    cli(folder, 'audit proof.json --laws laws.ts').status,
  ]).toEqual([0, 2]);
});

test('maximize --exact takes a scope or a graph', () => {
  const folder = scratch({ 'square.json': square });
  expect(cli(folder, 'maximize optimum/liftedCut --exact --vertices 4 --pairs 2 --json').json).toMatchObject({
    value: '4/3',
    proved: true,
    attained: true,
  });
  expect(cli(folder, 'maximize liftedCut/undirectedCut --exact --graph square.json --json').json.value).toBe(
    '3/2',
  );
  expect(cli(folder, 'maximize optimum/totalShare --exact --vertices 5 --time 0.3 --json')).toMatchObject({
    status: 3,
    json: { proved: false },
  });
});

test.each([
  ['optimum/liftedCut --family clique --k 2..4', ['4/3', '3/2', '8/5']],
  ['optimum/undirectedCut --family cycle --k 2..3', ['3/2', '5/3']],
  ['bidirectedCut --family goemans --k 2..3', ['15/2', '11']],
  ['optimum/bidirectedCut --family three-halves --k 2,3', ['5/4', '4/3']],
  [`core+bcr --family own.mjs --k 2 --laws ${example('core-value.ts')} --laws ${example('bcr.ts')}`, ['4']],
])('tabulate %s', (args, values) => {
  const folder = scratch({
    'own.mjs': `export default (k) => ({ edges: [['a', 'b', k]], pairs: [['a', 'b']] })`,
  });
  expect(cli(folder, `tabulate ${args} --json`).json.rows.map(({ value }) => value)).toEqual(values);
});

test('a sentence says what was assumed, and that pairs were turned', () => {
  const folder = scratch({
    'own.mjs': `import { assume, defineQuantity } from 'moatcheck';
      export default defineQuantity({ name: 'cheap', compute: ({ edges: [[, , cost]] }) => (assume(cost.le(3)), cost) });`,
  });
  expect(
    cli(folder, 'maximize cheap --exact --laws own.mjs --vertices 2 --domain rooted --json').json.conclusion,
  ).toMatch(
    /that meet the quantity’s own `assume`, is 3, provided that the user’s code is deterministic\. .*one direction of each pair.*turned to start at the root/,
  );
});
