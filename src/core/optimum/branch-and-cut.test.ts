import * as fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { anyInstance } from '../../../arbitraries/generate/instances.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { checkForest } from '../certificates/check-forest.ts';
import { lowerBoundFamily } from '../instance/named.ts';
import { FloatSolver } from '../lp/highs.ts';
import { solveRelaxation } from '../lp/relaxations.ts';
import * as moats from '../moats/moats.ts';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { Random } from '../support/random.ts';
import { branchAndCut } from './branch-and-cut.ts';
import { Incumbent } from './incumbent.ts';
import { optimaOf } from './optimum.ts';
import { SmallOptima } from './small-optima.ts';

afterEach(() => void vi.restoreAllMocks());

/** Set cover in disguise, where the relaxation has a gap and the search has to branch. */
function covering(seed) {
  const random = Random.seeded(seed);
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

async function expectProved(sample) {
  const { value } = new SmallOptima(sample).optimum(sample.players);
  const incumbent = new Incumbent(sample);
  expect(await branchAndCut(sample, incumbent, Deadline.never)).toEqual(value);
  expect(checkForest(sample, incumbent.forest)).toEqual({ valid: true, value });
}

test('branch and cut proves the optimum that the dynamic programme finds', async () => {
  await fc.assert(fc.asyncProperty(anyInstance(), expectProved), { seed: 1, numRuns: 150 });
  for (const sample of [...range(30).map(covering), lowerBoundFamily(3, 2).instance])
    await expectProved(sample);
});

const recosted =
  (cost) =>
  ({ edges, pairs }, random) => ({ edges: edges.map(([u, v]) => [u, v, cost(random)]), pairs });

test.each([
  ['differ in the twentieth digit', recosted((random) => `1.000000000000000000${random.below(10)}`)],
  ['span forty digits', recosted((random) => `1e${random.between(-20, 20)}`)],
  ['include a useless 1e20', ({ edges, pairs }) => ({ edges: [...edges, ['h0', 'h1', '1e20']], pairs })],
  [
    'include a needed 1e400',
    ({ edges, pairs }) => ({ edges: [...edges, ['r', 'far', '1e400']], pairs: [...pairs, ['far', 'r']] }),
  ],
])('it closes when the costs %s', async (_, change) => {
  for (const seed of range(8))
    await expectProved(parseInstance(change(covering(seed).toJSON(), Random.seeded(seed))));
});

test('it closes when HiGHS finds nothing', async () => {
  const failing = vi.spyOn(FloatSolver.prototype, 'solve').mockReturnValue(undefined);
  vi.spyOn(FloatSolver.prototype, 'infeasibilityRay').mockReturnValue(undefined);
  for (const seed of range(4)) await expectProved(covering(seed));
  expect(failing).toHaveBeenCalled();
});

test('an instance that is too large for both methods does not ask for more time', async () => {
  const cycle = parseInstance({
    edges: range(1000).map((vertex) => [vertex, (vertex + 1) % 1000, 1]),
    pairs: range(500).map((vertex) => [vertex, vertex + 500]),
  });
  const error = await optimaOf(cycle)(cycle.players, Deadline.never).catch((thrown) => thrown);
  expect([error.moreTimeHelps, error.message]).toEqual([false, expect.stringContaining('however long')]);
});

test('with no time left there are bounds, and no claim of an optimum', async () => {
  const { instance } = lowerBoundFamily(2, 12);
  const error = await optimaOf(instance)(instance.players, new Deadline(0)).catch((thrown) => thrown);
  expect([error.lower.lt(error.upper), error.moreTimeHelps]).toEqual([true, true]);
  expect(checkForest(instance, error.forest).value).toEqual(error.upper);
});

describe('a fault in what the search is told cannot change the optimum', () => {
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
