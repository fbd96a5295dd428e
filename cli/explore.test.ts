import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rootedClique } from '../src/core/instance/named.ts';
import { command, instance, ROOT, scratch } from '../test/helpers.ts';
import { withoutVertex } from '../workbench/edits.ts';
import { EXAMPLES } from '../workbench/examples.ts';
import { addressOf, startAt } from '../workbench/state.ts';

const AKR = join(ROOT, 'counterexamples/akr-cross-monotonic/4v-3e-3p-fe0e87f2c1f7.json');
const own = {
  version: 1,
  law: 'competitive',
  explanation: 'it failed',
  instance: instance('a-b', 'a-b'),
  method: { origin: 'module', name: 'mine.mjs' },
};

async function explored(args, files) {
  const { status, stdout, stderr } = await command(scratch(files), ['explore', ...args, '--out', '-']);
  return {
    status,
    stderr,
    size: Buffer.byteLength(stdout),
    start: status === 0 && startAt(/data-start="([^"]*)"/.exec(stdout)[1]),
  };
}

test('a counterexample opens with its method, its coalitions and a claim that fails on it', async () => {
  const { start, stderr, size } = await explored([AKR]);
  expect(start).toMatchObject({
    rule: 'akr',
    claim: 'share(0, [0, 1, 2]) <= share(0, [0, 2])',
    sides: [{ absent: [1] }, { absent: [] }],
  });
  expect(stderr).toBe('');
  expect(size).toBeLessThan(8e6);
  expect((await explored(['own.json'], { 'own.json': own })).stderr).toContain('does not show mine.mjs');
});

test('a law about relaxed moats opens with those', async () => {
  const { start } = await explored([
    join(ROOT, 'counterexamples/relaxed-kls-cross-monotonic/6v-5e-4p-32e163d527c8.json'),
  ]);
  expect(start).toMatchObject({ rule: 'timed', claim: expect.stringMatching(/^share/) });
});

test('the options take the place of the example’s claim and rule', async () => {
  const { start } = await explored([
    '--claim',
    'optimum <= 9',
    '--rule',
    'death = a * distance',
    '--param',
    'a=2/3',
  ]);
  expect(start).toMatchObject({ claim: 'optimum <= 9', rule: 'death = a * distance', params: { a: '2/3' } });
});

test.each([
  [['--claim', 'optimum < 1'], 'no relation of a claim'],
  [['--rule', 'death = distanse'], 'distanse is no variable'],
  [['--param', 'a=1'], 'kls has no parameter a'],
  [['--terminals', 'a,b'], 'none is given'],
  [['large.json'], 'large.json: the workbench takes at most 100 edges, and this has 105'],
])('explore refuses %j', async (args, message) => {
  expect(await explored(args, { 'large.json': rootedClique(14) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('an address of version 1 opens, and one that does not fit together is refused', () => {
  const stored =
    'eyJ2ZXJzaW9uIjoxLCJib2FyZCI6eyJ2ZXJ0aWNlcyI6WyLDpCIsImIiXSwiZWRnZXMiOltbMCwxLCIzLzIiXV0sInBhaXJzIjpbWzAsMV1dfSwicnVsZSI6ImFrciIsInBhcmFtcyI6e30sImNsYWltIjoiIiwic2lkZXMiOlt7fV0sInRpbWUiOiIifQ';
  expect(startAt(stored)).toMatchObject({
    board: { vertices: ['ä', 'b'], edges: [[0, 1, '3/2']] },
    rule: 'akr',
  });
  const start = startAt(stored);
  expect(() => startAt(addressOf({ ...start, board: { ...start.board, pairs: [[0, 2]] } }))).toThrow(
    'do not fit',
  );
  expect(() => startAt(addressOf({ ...start, version: 2 }))).toThrow('version');
});

test('the plot and the coalitions keep their meaning when a vertex goes', () => {
  const [example] = Object.values(EXAMPLES);
  const { board, plot, sides, layout } = withoutVertex({ ...example, sides: [{ absent: [1] }] }, 0);
  const names = (ends) =>
    ends
      .slice(0, 2)
      .map((vertex) => board.vertices[vertex])
      .join('');
  expect([names(board.edges[plot.edge]), board.pairs.map(names), sides[0].absent]).toEqual([
    'ef',
    ['cd'],
    [0],
  ]);
  expect(layout.places).toEqual(example.layout.places.slice(1));
});

test('a report gets a workbench beside it only for its links, and never in the place of another file', async () => {
  const folder = scratch({ 'own.json': own });
  expect((await command(folder, 'report own.json --out own.html --json')).json.workbench).toBe(undefined);
  expect(existsSync(join(folder, 'own-workbench.html'))).toBe(false);
  for (const status of [0, 0])
    expect((await command(folder, ['report', AKR, '--out', 'r.html'])).status).toBe(status);
  writeFileSync(join(folder, 'r-workbench.html'), 'mine');
  expect((await command(folder, ['report', AKR, '--out', 'r.html'])).stderr).toContain('would overwrite');
  expect(readFileSync(join(folder, 'r-workbench.html'), 'utf8')).toBe('mine');
});
