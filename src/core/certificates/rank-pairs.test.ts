import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparisonsIn, instance, texts } from '../../../test/notation.ts';
import { Rational } from '../exact/rational.ts';
import { Instance } from '../instance/instance.ts';
import { textbookDeathTimes } from '../reference/textbook-moats.ts';
import { filled, range } from '../support/lists.ts';
import { amountsOf, MOST_EDGES_OF_SMALL } from './amounts.ts';
import { distancesOfPairs } from './distances.ts';
import { rankPairs } from './rank-pairs.ts';

test.each([
  [5, 0],
  [25, 0],
  [25, 2 ** 60],
])('death times and ranks on %i vertices, with costs from %d, agree with Bellman and Ford', (size, least) => {
  const vertex = (count) => fc.nat(count - 1).map(String);
  const cost = fc.nat(12).map((thirds) => Rational.of(thirds, 3).add(BigInt(least)));
  const drafts = fc.record({
    edges: fc.array(fc.tuple(vertex(size), vertex(size), cost), { minLength: 2 * size, maxLength: 3 * size }),
    pairs: fc.array(fc.tuple(vertex(3), vertex(size)), { maxLength: 6 }),
  });
  fc.assert(
    fc.property(drafts, (draft) => {
      const sample = Instance.repaired(draft);
      const { deathTimes, highestFirst } = rankPairs(sample);
      const expected = textbookDeathTimes(sample);
      expect(texts(deathTimes)).toEqual(texts(expected));
      const loops = filled(MOST_EDGES_OF_SMALL, ['0', '0', Rational.ONE]);
      const large = Instance.repaired({ ...draft, edges: [...draft.edges, ...loops] });
      expect(rankPairs(large)).toEqual({ deathTimes, highestFirst });
      expect(highestFirst).toEqual(sample.players.sort((a, b) => expected[b].compare(expected[a]) || b - a));
    }),
    { seed: 1, numRuns: 40 },
  );
});

const star = (leaves) =>
  range(leaves)
    .map((leaf) => `hub-${leaf}`)
    .join(' ');

test.each([
  ['a small tree', star(15), '0-1', 0],
  ['a loop', 'a-b b-b b-c', 'a-c', 0],
  ['a triangle', 'a-b b-c a-c', 'a-c', 1],
  ['two routes of one length', 'a-b a-c b-d c-d d-e', 'a-e', 2],
  ['a path that a shorter one replaces', 'a-b a-c:3 b-c c-d', 'a-d', 1],
  ['two pairs', 'a-b b-c', 'a-b a-c', 0],
])('in a proof, %s takes only the comparisons that it needs', (_, edges, pairs, count) => {
  const sample = instance(edges, pairs);
  expect(comparisonsIn(() => distancesOfPairs(sample, amountsOf(sample)))).toBe(count);
});
