import { expect, test } from 'vitest';
import { compareSizes } from '../../src/core/instance/instance.ts';
import { ordersOf, range } from '../../src/core/support/lists.ts';
import { countInstances, enumerateFamilies, enumerateInstances } from './enumeration.ts';
import { connectedGraphs } from './small-graphs.ts';

test('the numbers of connected graphs are the known ones', () => {
  expect([2, 3, 4, 5, 6, 7].map((vertices) => connectedGraphs(vertices).length)).toEqual([
    1, 2, 6, 21, 112, 853,
  ]);
});

test.each([
  [3, 2, 2, 28],
  [4, 2, 2, 693],
  [4, 3, 3, 7395],
  [6, 1, 3, 26_657],
  [5, 2, 3, 87_610],
  [6, 2, 2, 2_488_256],
])('(%i, %i, %i) has %i instances, by counting and by listing', (vertices, maxCost, pairs, count) => {
  let listed = 0;
  for (const family of enumerateFamilies({ vertices, maxCost, pairs })) listed += family().pairSets.length;
  expect([Number(countInstances({ vertices, maxCost, pairs })), listed]).toEqual([count, count]);
});

test('no two instances are isomorphic, and the smallest come first', () => {
  const instances = [...enumerateInstances({ vertices: 4, maxCost: 2, pairs: 2 })];
  const formOf = ({ graph, pairs }, image) => {
    const link = (ends) =>
      ends
        .map((vertex) => image[vertex])
        .toSorted((a, b) => a - b)
        .join('-');
    return [
      ...range(graph.edgeCount).map((edge) => `${link(graph.endsOf(edge))}:${graph.cost(edge)}`),
      ...pairs.map(link),
    ]
      .toSorted((a, b) => a.localeCompare(b))
      .join();
  };
  const canonical = (own) =>
    [...ordersOf(range(own.graph.vertexCount))]
      .map((image) => formOf(own, image))
      .reduce((a, b) => (a < b ? a : b));
  expect(new Set(instances.map(canonical)).size).toBe(693);
  expect(
    instances.every((own, index) => index === 0 || compareSizes(instances[index - 1].size, own.size) <= 0),
  ).toBe(true);
});
