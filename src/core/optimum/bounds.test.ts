import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyInstance } from '../../../arbitraries/generate/instances.ts';
import { allCoalitions } from '../../../properties/common.ts';
import { samples } from '../../../test/helpers.ts';
import { checkForest } from '../certificates/check-forest.ts';
import { textbookOptimum } from '../reference/textbook-optimum.ts';
import { Deadline } from '../support/deadline.ts';
import { membersOf, range } from '../support/lists.ts';
import { DreyfusWagner } from './dreyfus-wagner.ts';
import { firstOptimalForest } from './optimum.ts';
import { SmallOptima } from './small-optima.ts';

test('the optimum of every coalition agrees with brute force, and its forest has that cost', () => {
  for (const sample of samples(120, { vertices: 8, pairs: 3 }).filter(({ size }) => size.edges <= 9)) {
    const optima = new SmallOptima(sample);
    for (const coalition of allCoalitions(sample.pairs.length)) {
      const { value, forest } = optima.optimum(coalition);
      const own = sample.withPlayers(coalition);
      expect(value, JSON.stringify(own)).toEqual(textbookOptimum(own).value);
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
      const value = textbookOptimum(sample).value;
      const forest = range(2 ** sample.size.edges)
        .map(membersOf)
        .find((edges) => checkForest(sample, edges).value?.eq(value));
      expect(await firstOptimalForest(sample, Deadline.never)).toEqual({ value, forest });
    }),
    { seed: 1, numRuns: 150 },
  );
});
