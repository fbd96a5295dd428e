import { dijkstra } from 'graphology-shortest-path';
import { expect, test } from 'vitest';
import { instance, samples, texts } from '../../../test/helpers.ts';
import { toGraphology } from '../../formats/attributed/graphology.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { Rational } from '../exact/rational.ts';
import { Dijkstra } from '../graph/shortest-paths.ts';
import { textbookDeathTimes, textbookMoats } from '../reference/textbook-moats.ts';
import { range } from '../support/lists.ts';
import { Random } from '../support/random.ts';
import { akr, kls } from './moats.ts';

test.each([
  ['kls', kls],
  ['akr', akr],
])('the engine agrees with the textbook on %s', (rule, run) => {
  for (const sample of samples(600, { vertices: 30, pairs: 10 })) {
    const fast = run(sample);
    const slow = textbookMoats(sample, rule);
    expect(texts([fast.total, ...fast.shares]), JSON.stringify(sample)).toEqual(
      texts([slow.total, ...slow.shares]),
    );
  }
});

test.each([kls, akr])('shares are the same whether or not the whole history was read first (%#)', (run) => {
  const all = samples(300);
  const whole = all.map(run);
  const alone = all.map(run);
  const totals = texts(whole.map(({ total }) => total));
  expect(texts(alone.map(({ shares }) => Rational.sum(shares)))).toEqual(totals);
  expect(whole.map(({ shares }) => texts(shares))).toEqual(alone.map(({ shares }) => texts(shares)));
});

test('shares are exact where their common denominator is beyond doubles', () => {
  const star = parseInstance({
    edges: range(60).map((leaf) => ['hub', leaf, leaf + 1]),
    pairs: range(60).map((leaf) => ['hub', leaf]),
  });
  expect(texts(kls(star).shares)).toEqual(texts(textbookMoats(star, 'kls').shares));
});

function randomGraph(vertices, pairs, seed) {
  const random = Random.seeded(seed);
  const edges = range(3 * vertices).map((edge) => [
    (edge % (vertices - 1)) + 1,
    random.below((edge % (vertices - 1)) + 1),
    random.below(50),
  ]);
  return parseInstance({
    edges,
    pairs: range(pairs).map(() => [random.below(vertices), random.below(vertices)]),
  });
}

test('death times by searches from both ends agree with Bellman and Ford', () => {
  for (const seed of range(10)) {
    const large = randomGraph(100, 20, seed);
    expect(kls(large).deathTimes).toEqual(textbookDeathTimes(large));
  }
});

test('death times by landmarks agree with one plain search a pair', () => {
  const random = Random.seeded(1);
  const edges = range(900).flatMap((vertex) =>
    [vertex + 1, vertex + 30].map((next) => [vertex, next, random.below(9)]),
  );
  const ends = random.shuffled(range(900));
  const grid = parseInstance({
    edges: [...edges, ['x', 'y', 3]],
    pairs: [...range(200).map((pair) => ends.slice(2 * pair, 2 * pair + 2)), ['x', 'y']],
  });
  const search = new Dijkstra(grid.graph);
  expect(kls(grid).deathTimes).toEqual(
    grid.pairs.map(([s, t]) => grid.graph.unscaled(search.startFrom(s).finish()[t]).div(2)),
  );
});

test('death times agree with graphology', () => {
  for (const sample of samples(200, { domain: ['simple', 'integer-costs'] })) {
    if (sample.graph.weights.infinity > 1e9) continue;
    const graph = toGraphology(sample);
    const distances = sample.draft.pairs.map(([s, t]) => {
      const path = dijkstra.bidirectional(graph, s, t, 'weight');
      return path
        .slice(1)
        .reduce(
          (sum, next, step) => sum + graph.getEdgeAttribute(graph.edges(path[step], next)[0], 'weight'),
          0,
        );
    });
    expect(kls(sample).deathTimes.map((time) => 2 * time.toNumber())).toEqual(distances);
  }
});

test('a lone pair meets as it dies, and a dangling path is pruned', () => {
  expect(kls(instance('a-b:10 a-c c-d', 'a-b')).forest).toEqual([0]);
});

test('the work is a small multiple of the edges', () => {
  const large = randomGraph(5000, 500, 1);
  for (const run of [kls, akr]) expect(run(large).history.edgeEvents).toBeLessThan(4 * large.graph.edgeCount);
});

test('a long path needs no recursion', () => {
  const path = parseInstance({
    edges: range(100_000).map((vertex) => [vertex, vertex + 1, 1]),
    pairs: [[0, 100_000]],
  });
  const { forest, shares } = kls(path);
  expect([forest.length, String(shares[0])]).toEqual([100_000, '100000']);
});
