import { afterEach, describe, expect, test, vi } from 'vitest';
import { seededRandom } from '../../arbitraries/fast-check.ts';
import { samples } from '../../test/helpers.ts';
import { checkForest } from '../certificates/check-forest.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { lowerBoundFamily } from '../instance/named.ts';
import { FloatSolver } from '../lp/highs.ts';
import { solveRelaxation } from '../lp/relaxations.ts';
import * as moats from '../moats/moats.ts';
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

describe('a fault in what the search is told cannot change the optimum', () => {
  afterEach(() => void vi.restoreAllMocks());

  // On these the first forest is not optimal, so a bound that is too high would certify it.
  const misleading = range(30)
    .map(covering)
    .map((sample) => ({ sample, value: new SmallOptima(sample).optimum(sample.players).value }))
    .filter(({ sample, value }) => new Incumbent(sample).value.gt(value))
    .slice(0, 4);

  async function expectTheOptima() {
    expect(misleading.length).toBeGreaterThan(1);
    for (const { sample, value } of misleading) {
      const incumbent = new Incumbent(sample);
      expect([await branchAndCut(sample, incumbent, Deadline.never), incumbent.value]).toEqual([
        value,
        value,
      ]);
      const { lower, upper } = await solveRelaxation(sample, 'lifted', { deadline: new Deadline(0) }).catch(
        (thrown) => thrown,
      );
      expect([lower.le(value), upper.ge(value)]).toEqual([true, true]);
    }
  }

  function plant(name, fault) {
    const sound = name === 'kls' ? moats.kls : moats.akr;
    return vi.spyOn(moats, name).mockImplementation((sample) => {
      const { total, dual, forest } = sound(sample);
      return { total, dual, forest, ...fault({ total, dual, forest }) };
    });
  }

  const doubled = ({ total, dual }) => ({
    total: total.mul(2),
    dual: { ...dual, values: dual.values.map((value) => value.mul(2)) },
  });

  test.each([
    ['kls', 'total', ({ total }) => ({ total: total.mul(2) })],
    ['kls', 'total and dual', doubled],
    ['akr', 'total and dual', doubled],
    ['kls', 'forest', ({ forest }) => ({ forest: forest.slice(3) })],
    ['akr', 'forest', ({ forest }) => ({ forest: forest.slice(3) })],
  ])('%s with a wrong %s', async (name, _, fault) => {
    const planted = plant(name, fault);
    await expectTheOptima();
    expect(planted).toHaveBeenCalled();
  });

  test('HiGHS with its objective doubled', async () => {
    const { solve } = FloatSolver.prototype;
    vi.spyOn(FloatSolver.prototype, 'solve').mockImplementation(function (deadline) {
      const proposal = solve.call(this, deadline);
      return proposal && { ...proposal, value: 2 * proposal.value };
    });
    await expectTheOptima();
  });
});
