import { dijkstra } from 'graphology-shortest-path';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { analyse, assume, atMost, defineLaw, equal, fromGraphology } from '../../../api/index.ts';
import { instance, proveLaw, samples, verifyLaw } from '../../../test/helpers.ts';

const law = (check) => defineLaw({ id: 'mine', check });
const prove = (check) => proveLaw(law(check), { graph: instance('a-b b-c', 'a-c').toJSON() });

test('the graph holds the whole instance', () => {
  for (const sample of samples(30))
    expect(fromGraphology(analyse(sample).graph, { onWarning() {} }).toJSON()).toEqual(sample.toJSON());
});

test('a law that reads a weight is judged with the tolerance', async () => {
  const nearly = (read) =>
    law(({ graph }) => {
      assume(graph.size > 0);
      read(graph);
      return equal(1e12, '1000000000000.5');
    });
  const verdictOf = async (read) => (await verifyLaw(nearly(read), {}, { runs: 10 })).verdict;
  expect(await verdictOf((graph) => graph.getEdgeAttribute(0, 'weight'))).toBe('held');
  expect(await verdictOf((graph) => graph.order)).toBe('violated');
});

test('a law about its structure is proved', async () => {
  expect(await prove(({ graph, kls }) => atMost(kls.forest.length, graph.order - 1))).toMatchObject({
    verdict: 'proved',
  });
  expect(await prove(({ graph, kls }) => atMost(kls.forest.length, graph.degree('a')))).toMatchObject({
    verdict: 'violated',
  });
});

test.each([
  ['an attribute', (graph) => graph.getEdgeAttribute(0, 'weight') !== 1009],
  ['an algorithm', (graph) => dijkstra.bidirectional(graph, 'a', 'c').length === 3],
  ['the names of the attributes', (graph) => graph.hasEdgeAttribute(0, 'weight')],
  ['JSON', (graph) => !JSON.stringify(graph).includes('1009')],
  ['a copy', (graph) => graph.copy().getEdgeAttribute(0, 'weight') !== 1009],
  ['inspect', (graph) => !inspect(graph.getEdgeAttributes(0)).includes('1009')],
])('a law that reads a weight through %s is not proved', async (_, holds) => {
  expect(await prove(({ graph }) => holds(graph))).toMatchObject({ verdict: 'inconclusive' });
});
