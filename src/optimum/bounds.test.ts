import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyInstance } from '../../arbitraries/generate/instances.ts';
import { allCoalitions } from '../../properties/common.ts';
import { instance, samples } from '../../test/helpers.ts';
import { checkForest } from '../certificates/check-forest.ts';
import { solveRelaxation } from '../lp/relaxations.ts';
import { bruteForceOptimum } from '../reference/brute-force.ts';
import { writtenOutOptimum } from '../reference/written-out.ts';
import { Deadline } from '../support/deadline.ts';
import { membersOf, range } from '../support/lists.ts';
import { DreyfusWagner } from './dreyfus-wagner.ts';
import { firstOptimalForest } from './optimum.ts';
import { SmallOptima } from './small-optima.ts';

test.each(['undirected', 'lifted'])(
  'cutting planes agree with the written-out %s programme',
  async (relaxation) => {
    const instances = samples(150, { vertices: 8 });
    expect(instances.filter(({ size }) => size.vertices > 6).length).toBeGreaterThan(40);
    for (const sample of instances) {
      const { value } = await solveRelaxation(sample, relaxation);
      expect(value, JSON.stringify(sample)).toEqual(writtenOutOptimum(sample, relaxation));
    }
  },
);

test('costs that differ beyond a double are still told apart', async () => {
  const huge = (last) => 10n ** 30n + BigInt(last);
  const near = instance(
    `a-b:${huge(3)} a-b:${huge(1)} a-b:${huge(2)} b-c:2e-12 b-c:1e-12`.replaceAll('e-12', '/1000000000000'),
    'a-c',
  );
  const { value } = await solveRelaxation(near, 'undirected');
  expect(String(value.sub(huge(1)))).toBe('1/1000000000000');
});

test('opt_LC-D depends on the ranking of ties', async () => {
  const lifted = async (pairs) =>
    String((await solveRelaxation(instance('0-1 0-3 1-2 2-3:2', pairs), 'lifted')).value);
  expect([await lifted('0-1 0-2 2-3'), await lifted('0-1 2-3 0-2')]).toEqual(['5/2', '3']);
});

test('with no time, a programme gives proved bounds and no value', async () => {
  const error = await solveRelaxation(instance('a-b b-c c-d d-a', 'a-c b-d'), 'lifted', {
    deadline: new Deadline(0),
  }).catch((thrown) => thrown);
  expect([error.lower.le(3), error.upper.ge(3)]).toEqual([true, true]);
});

test('the optimum of every coalition agrees with brute force, and its forest has that cost', () => {
  for (const sample of samples(120, { vertices: 8, pairs: 3 }).filter(({ size }) => size.edges <= 9)) {
    const optima = new SmallOptima(sample);
    for (const coalition of allCoalitions(sample.pairs.length)) {
      const { value, forest } = optima.optimum(coalition);
      const own = sample.withPlayers(coalition);
      expect(value, JSON.stringify(own)).toEqual(bruteForceOptimum(own));
      expect(checkForest(own, forest)).toEqual({ valid: true, value });
    }
  }
});

test('Dreyfus–Wagner agrees with the spanning trees that replace it for many terminals', () => {
  for (const sample of samples(150, { domain: ['rooted', 'distinct-terminals'] })) {
    const terminals = [...new Set(sample.pairs.flat())];
    const tree = new DreyfusWagner(sample.graph, terminals).tree(2 ** terminals.length - 1);
    const { value } = new SmallOptima(sample).optimum(range(sample.pairs.length));
    expect([sample.graph.unscaled(tree.weight), sample.graph.costOf(new Set(tree.edges()))]).toEqual([
      value,
      value,
    ]);
  }
});

test('the first optimal forest is the first that counting through the sets of edges meets', async () => {
  const small = anyInstance({ vertices: 6, pairs: 3 }).filter(({ size }) => size.edges <= 8);
  await fc.assert(
    fc.asyncProperty(small, async (sample) => {
      const value = bruteForceOptimum(sample);
      const forest = range(2 ** sample.size.edges)
        .map(membersOf)
        .find((edges) => checkForest(sample, edges).value?.eq(value));
      expect(await firstOptimalForest(sample, Deadline.never)).toEqual({ value, forest });
    }),
    { seed: 1, numRuns: 150 },
  );
});
