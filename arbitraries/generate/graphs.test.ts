import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphs, instances } from '../../api/arbitraries.ts';

test('graphs shrink as instances do, and print as them', () => {
  const failure = (arbitrary, holds) =>
    fc.check(fc.property(arbitrary, holds), { seed: 1 }).counterexample[0];
  const found = failure(graphs(), ({ graph, pairs }) => graph.size < 3 || pairs.length < 2);
  const same = failure(instances(), ({ edges, pairs }) => edges.length < 3 || pairs.length < 2);
  expect(found.graph.mapEdges((_, { weight }, u, v) => [u, v, weight])).toEqual(same.edges);
  expect([found.graph.size, found.pairs]).toEqual([3, same.pairs]);
  expect(fc.stringify(found)).toBe(JSON.stringify(same));
  expect(graphs().canShrinkWithoutContext(found)).toBe(true);
});

test('a simple domain gives graphs that are not multigraphs', () => {
  const kinds = (options) =>
    fc.sample(graphs(options), { seed: 1, numRuns: 20 }).map(({ graph }) => graph.multi);
  expect([new Set(kinds({})), new Set(kinds({ domain: ['simple'] }))]).toEqual([
    new Set([true]),
    new Set([false]),
  ]);
});
