import { expect, test } from 'vitest';
import { seededRandom } from '../../arbitraries/fast-check.ts';
import { samples } from '../../test/helpers.ts';
import { checkForest } from '../certificates/check-forest.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { lowerBoundFamily } from '../instance/named.ts';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { branchAndCut } from './branch-and-cut.ts';
import { Incumbent } from './incumbent.ts';
import { optimaOf } from './optimum.ts';
import { SmallOptima } from './small-optima.ts';

/** Set cover in disguise, where the relaxation has a gap and the search has to branch. */
function covering(seed) {
  const random = seededRandom(seed);
  const edges = range(12).flatMap((hub) => [
    ['r', `h${hub}`, 2],
    ...random
      .shuffled(range(8))
      .slice(0, 3)
      .map((item) => [`h${hub}`, item, 2]),
  ]);
  const reached = [...new Set(edges.map(([, v]) => v).filter(Number.isInteger))];
  return parseInstance({
    edges,
    pairs:
      seed % 2
        ? reached.map((item) => ['r', item])
        : range(reached.length >> 1).map((pair) => reached.slice(2 * pair, 2 * pair + 2)),
  });
}

test('branch and cut proves the optimum that the dynamic programme finds', async () => {
  for (const sample of [...samples(150), ...range(30).map(covering), lowerBoundFamily(3, 2).instance]) {
    const { value } = new SmallOptima(sample).optimum(sample.players);
    const incumbent = new Incumbent(sample);
    const lower = await branchAndCut(sample, incumbent, Deadline.never);
    expect(lower.le(value), JSON.stringify(sample)).toBe(true);
    expect(checkForest(sample, incumbent.forest)).toEqual({ valid: true, value: incumbent.value });
    // Costs that span more digits than a double can leave a gap, but never a wrong bound.
    if (sample.graph.weights.infinity < 1e7)
      expect([lower, incumbent.value], JSON.stringify(sample)).toEqual([value, value]);
  }
});

test('with no time left there are bounds, and no claim of an optimum', async () => {
  const { instance } = lowerBoundFamily(2, 12);
  const error = await optimaOf(instance)(instance.players, new Deadline(0)).catch((thrown) => thrown);
  expect(error.lower.lt(error.upper)).toBe(true);
  expect(checkForest(instance, error.forest).value).toEqual(error.upper);
});
